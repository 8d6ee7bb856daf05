import { InputError, messageOf } from '../src/io/input-error.js';
import { oneLine } from '../src/io/printable.js';
import { findAskedModel, findIgnoredModel } from '../src/model/asked-model.js';
import { findConfiguredPrice } from '../src/model/configured-price.js';
import { TooLong } from '../src/model/context-window.js';
import type { Reply } from '../src/model/reply.js';
import { TurnError } from '../src/model/turn-error.js';
import { Usage } from '../src/model/usage.js';
import { Interrupted, pause } from '../src/promptfoo/interruption.js';
import { redact } from '../src/promptfoo/secrets.js';
import type { Remarks } from '../src/scoring/remarks.js';
import { isRight } from '../src/scoring/verdict.js';
import type { Game } from '../src/suites/game.js';
import { restore } from '../src/suites/stored.js';
import { askRound } from '../src/text/conversation.js';
import { wordingWith } from '../src/text/wording.js';
import { at } from '../src/util/lists.js';
import { type Conversation, type Row, startConversation, userVars } from './conversation.js';
import { remarksOn } from './remarks.js';
import { Transcript } from './transcript.js';

export interface Played {
  game: Game;
  transcript: Transcript;
  /** How many messages a conversation's first request has. */
  opening: number;
  /** Of each conversation that had one. */
  sessionIds: string[];
  replies: Reply[];
  usage: Usage;
  remarks: Remarks;
  error?: string | undefined;
}

/** The text that a conversation has yet to send, from a round on. */
function textFrom({ rounds }: Game, texts: readonly string[], from: number): string {
  const end = rounds.findIndex((round, index) => index > from && round.newConversation);
  return texts.slice(from, end < 0 ? undefined : end).join('\n');
}

/** The reply is the model's own, so to ask until one suits the transform would hide a model that breaks its format. */
function unreadable(error: unknown): never {
  throw new TurnError(`The provider's transform failed on a reply: ${messageOf(error)}`, { lasting: true });
}

function nameAskedModel({ client: { model }, context }: Row): string | undefined {
  // A prompt's config overrides the provider's, and may name another model.
  return findAskedModel({ ...model, config: { ...model.config, ...context.prompt?.config } }, context.vars);
}

async function playRounds(row: Row, played: Played, signal: AbortSignal | undefined): Promise<void> {
  const { client, record } = row;
  const { game, replies, transcript } = played;
  const texts = game.texts();
  const many = game.rounds.some((round, index) => index > 0 && round.newConversation);
  const transform = await client.transform;
  let conversation: Conversation | undefined;
  const right: boolean[] = [];
  for (const [index, round] of game.rounds.entries()) {
    const last = replies.at(-1);
    if (last && !last.cached && last.resumedFrom === undefined) await pause(client.model.delay ?? 0, signal);
    if (conversation && !round.newConversation) {
      conversation.messages.push(askRound(game.header, at(texts, index), right.at(-1)));
      transcript.asked(conversation.messages.slice(-1));
    } else {
      client.window.check(() => textFrom(game, texts, index));
      conversation = await startConversation(row, index, at(texts, index), many);
      played.opening = conversation.messages.length;
      transcript.asked(conversation.messages);
    }
    const { messages, context } = conversation;
    const ask = (usage: Usage): Promise<Reply> =>
      client.ask(messages, {
        context,
        signal,
        usage,
        round: index,
        countBefore: messages.length > played.opening ? last?.inputTokens : undefined,
        user: round.subject,
        slots: round.choices,
        asked: at(texts, index),
        maxWaitMs: record.maxWait * 1000,
        rest: () => textFrom(game, texts, index).slice(at(texts, index).length + 1),
        transform: transform && ((output) => transform(output, context).catch(unreadable)),
      });
    const turn = [
      context.repeatIndex,
      record.id,
      index,
      row.rendered,
      messages,
      context.prompt?.config,
      userVars(context),
    ];
    const reply = await (client.journal ? client.journal.once(turn, played.usage, ask) : ask(played.usage));
    const content = reply.visible || wordingWith<'noReply'>(record.wording).noReply;
    replies.push(reply);
    client.meter?.see(reply, nameAskedModel(row));
    messages.push({ role: 'assistant', content });
    transcript.answered(content, reply.reasoning);
    if (reply.sessionId)
      conversation.context = { ...context, vars: { ...context.vars, sessionId: reply.sessionId } };
    const session = conversation.context.vars?.sessionId;
    if (typeof session === 'string' && session && !played.sessionIds.includes(session))
      played.sessionIds.push(session);
    right.push(isRight(round, reply.answer));
    if (game.isOver(right)) return;
  }
}

/** Plays one game with one model, one call a question. Throws only if the run was stopped. */
export async function playGame(row: Row, signal: AbortSignal | undefined): Promise<Played> {
  const game = restore(row.record);
  const played: Played = {
    game,
    transcript: new Transcript(),
    opening: 1,
    sessionIds: [],
    replies: [],
    usage: new Usage(),
    remarks: {},
  };
  try {
    await playRounds(row, played, signal);
  } catch (cause) {
    if (signal?.aborted) throw new Interrupted(signal);
    const stored = (text: string): string => oneLine(redact(text, row.client.model), 600);
    played.error = `Not scored: the provider failed on question ${played.replies.length + 1}. ${stored(messageOf(cause))}`;
    if (cause instanceof TurnError)
      Object.assign(played.remarks, { cause: stored(cause.cause), lasting: cause.lasting || undefined });
    if (cause instanceof InputError)
      Object.assign(played.remarks, { cause: stored(cause.message), lasting: true });
    if (cause instanceof TooLong) played.remarks.needsContext = cause.needs;
  }
  const { client, context } = row;
  Object.assign(played.remarks, remarksOn(game, played.replies, client, nameAskedModel(row)), {
    price: findConfiguredPrice(client.model, context),
    ignoredModel: findIgnoredModel(client.model, context.prompt ?? {}),
  });
  return played;
}
