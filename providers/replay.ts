import { fingerprint } from '../src/io/fingerprint.js';
import { ModelClient } from '../src/model/client.js';
import type { Journal } from '../src/model/journal.js';
import type { Meter } from '../src/model/meter.js';
import { nameOf } from '../src/promptfoo/selectors.js';
import { mayStoreVars } from '../src/promptfoo/storage.js';
import type { CallContext, CallOptions, Provider, ProviderResponse } from '../src/promptfoo/types.js';
import { type PromptMark, readMark } from '../src/results/prompt-mark.js';
import { gameRecordOf, type PlayRecord } from '../src/results/records.js';
import { describeCell } from '../src/scoring/verdict.js';
import { Baseline } from './baseline.js';
import { type Played, playGame } from './play-game.js';
import type { MakeVars } from './sessions.js';
import { isBare } from './wrapper.js';

export interface Run {
  providers: readonly Provider[];
  journalOf?: ((model: Provider) => Journal) | undefined;
  meterFor?: ((model: Provider, prompt: PromptMark | undefined) => Meter | undefined) | undefined;
  makeVars?: MakeVars | undefined;
}

function markOf({ prompt, test }: CallContext): PromptMark | undefined {
  const mark = readMark(test, prompt?.label);
  if (mark || !prompt || isBare(prompt)) return mark;
  // An extension after ours has changed the prompt.
  const id = fingerprint(prompt.raw, 8);
  return { label: `prompt ${id}`, id };
}

/** Plays a whole game with the provider of the column. */
export class ReplayProvider implements Provider {
  /** Turns off promptfoo's own retries, which would wait without bound or replay finished turns. */
  readonly config = { maxRetries: 0 };
  readonly #clients = new Map<Provider, Map<unknown, ModelClient>>();
  readonly #run: Run;
  readonly #date = new Date().toISOString().slice(0, 10);

  constructor(run: Run) {
    this.#run = run;
  }

  id(): string {
    return 'belief-history';
  }

  async callApi(rendered: string, context?: CallContext, options?: CallOptions): Promise<ProviderResponse> {
    const record = gameRecordOf(context?.test);
    const model = context?.originalProvider;
    if (!record || !model)
      return { error: 'The replay provider runs only the test cases that belief-history generates.' };
    const mark = markOf(context);
    const client = this.#clientOf(model, mark);
    const row = {
      client,
      record,
      context,
      rendered,
      promptLabel: mark?.label ?? '',
      makeVars: this.#run.makeVars,
    };
    return this.#responseOf(await playGame(row, options?.abortSignal), model, context, mark);
  }

  /** One for each column: a prompt's `config` may name another model, and a server may reject one prompt alone. */
  #clientOf(model: Provider, mark: PromptMark | undefined): ModelClient {
    const clients = this.#clients.get(model) ?? new Map<unknown, ModelClient>();
    const client =
      clients.get(mark?.id) ??
      new ModelClient(model, this.#run.journalOf?.(model), this.#run.meterFor?.(model, mark));
    this.#clients.set(model, clients.set(mark?.id, client));
    return client;
  }

  #responseOf(
    played: Played,
    model: Provider,
    context: CallContext,
    prompt: PromptMark | undefined,
  ): ProviderResponse {
    const { game, transcript, opening, sessionIds, replies, usage, remarks, error } = played;
    const twins = this.#run.providers.filter(
      (other) => nameOf(other) === nameOf(model) && other.id() === model.id(),
    );
    const twin = twins.indexOf(model) + 1;
    const answers = replies.map((reply) => reply.answer);
    const play: PlayRecord = {
      format: game.family.format,
      answers,
      run: context.evaluationId,
      date: this.#date,
      repeat: context.repeatIndex ?? 0,
      ...(twin > 1 && { twin }),
      ...(prompt && { prompt }),
      ...(opening > 1 && { opening }),
      ...(model instanceof Baseline && { baseline: true }),
      ...Object.fromEntries(Object.entries(remarks).filter(([, value]) => value !== undefined)),
    };
    const metadata = {
      beliefHistory: play,
      ...transcript.metadata(model),
      ...(sessionIds.length > 0 && mayStoreVars() && { sessionIds }),
    };
    // "quota" keeps promptfoo's scheduler from slowing every model for one model's rate limit.
    if (error) return { ...usage.totals(), error, metadata: { ...metadata, rateLimitKind: 'quota' } };
    const cell = describeCell(game, answers);
    if (!model.transform) return { ...usage.totals(), output: cell, metadata };
    // promptfoo runs the provider's transform on this output, so it gets a real reply, and the cell follows.
    const readable = replies.findLast((reply) => typeof reply.answer === 'number') ?? replies.at(-1);
    return { ...usage.totals(), output: readable?.output ?? '', metadata: { ...metadata, cell } };
  }
}
