import { pause } from '../promptfoo/interruption.js';
import { loadTransform, type Transform } from '../promptfoo/transform.js';
import type { Provider } from '../promptfoo/types.js';
import type { Message } from '../text/conversation.js';
import { type Attempt, callProvider } from './call-provider.js';
import { CircuitBreaker } from './circuit-breaker.js';
import { ConcurrencyLimiter } from './concurrency-limiter.js';
import { ContextWindow } from './context-window.js';
import { yieldToEventLoop } from './event-loop.js';
import { classify } from './faults.js';
import type { Journal } from './journal.js';
import { LostGames, rejection } from './lost-games.js';
import { type Meter, sendThrough } from './meter.js';
import { promptFor } from './prompt.js';
import type { RawResponse } from './raw-response.js';
import { findDoubt, type Reply, type Turn, toReply } from './reply.js';
import { RetryBudget } from './retry-budget.js';
import { findTruncation } from './truncation.js';
import type { Usage } from './usage.js';
import { findVendor } from './vendors/index.js';
import type { Vendor } from './vendors/vendor.js';

export interface Call extends Turn, Attempt {
  usage: Usage;
  /** The turn's place in its game, from 0. */
  round: number;
  /** The server's count of input tokens for the conversation's previous request. */
  countBefore?: number | undefined;
  /** The narration that the game has yet to send. */
  rest(): string;
}

/** For a model that answers sooner, such as a baseline, yielding costs more time than it saves. */
const SLOW_REPLY_MS = 20;

/** All calls to one model in a run. A turn that fails is tried again alone. */
export class ModelClient {
  readonly window = new ContextWindow();
  readonly vendor: Vendor | undefined;
  readonly transform: Promise<Transform | undefined>;
  private readonly target: Provider;
  private readonly limiter = new ConcurrencyLimiter();
  private readonly breaker = new CircuitBreaker();
  private readonly lostGames = new Map<string | undefined, LostGames>();
  private lastReplyMs = 0;

  constructor(
    readonly model: Provider,
    readonly journal?: Journal,
    readonly meter?: Meter,
  ) {
    // Each wave of a gate is a new process, which must wait for a model as the last one would have.
    this.breaker.hasAnswered = journal?.hasAnswered ?? false;
    this.vendor = findVendor(model);
    this.transform = loadTransform(model);
    this.target = this.vendor?.view?.(model) ?? model;
  }

  /** The model's reply. Throws a `TurnError` if the provider failed. */
  async ask(messages: readonly Message[], given: Call): Promise<Reply> {
    const { breaker, limiter, window } = this;
    const call = { ...given };
    const lostGames = this.lostGamesOf(call);
    if (call.round === 0) await lostGames.begin(limiter);
    const prompt = promptFor(this.model, this.vendor, messages);
    const budget = new RetryBudget(call.maxWaitMs);
    const sent = (): string => messages.map(({ content }) => content).join('\n');
    let firstFailure: number | undefined;
    let stale = false;
    for (;;) {
      const [raw, inFlight, tookMs] = await limiter.run(() => this.send(prompt, call));
      const found = classify(raw, this.vendor);
      const reply = found.fault ? undefined : await toReply(raw, found.stop, this, call);
      const fault =
        found.fault ?? findTruncation(raw, messages, call.countBefore) ?? (reply && findDoubt(raw, reply));
      // The cache takes 100 ms a write, so only a turn after which the run may end waits for it.
      if (raw.saved && !call.rest()) await raw.saved;
      if (!fault) return this.accept(reply as Reply, messages, call);
      const { kind } = fault;
      // A user's provider may have cached steps that went well, or have a cache that we cannot see.
      const mayBeCached = this.vendor || kind === 'unknown' || !raw.response.error;
      const evicted = mayBeCached && (await raw.evict?.());
      if (mayBeCached && !evicted && !this.vendor) call.context = { ...call.context, bustCache: true };
      if (evicted && raw.response.cached && !stale) {
        stale = true;
        continue;
      }
      if (kind === 'too long' || kind === 'too large') throw window.refused(fault, sent(), call.rest());
      if (kind === 'context full' || (['transient', 'rate limit'].includes(kind) && budget.failures > 0))
        limiter.failed(inFlight);
      // Fewer requests go at once from now on, so this ends.
      if (kind === 'context full' && inFlight > 1 && call.maxWaitMs > 0) continue;

      firstFailure ??= performance.now();
      const down = messages.length >= breaker.downAt && kind !== 'empty';
      const wait = down ? undefined : budget.waitAfter(fault, breaker.hasAnswered, tookMs);
      if (wait !== undefined) await pause(wait, call.signal);
      else if (kind === 'empty') return reply as Reply;
      else if (kind === 'moderated') return toReply({ ...raw, response: {} }, 'refused', this, call);
      else if (kind === 'context full') throw window.refused({ ...fault, detail: '' }, sent(), call.rest());
      else {
        lostGames.lost(call.round, fault);
        if (kind === 'rejected') throw rejection(fault, call.round);
        throw breaker.giveUp(fault, messages.length, firstFailure);
      }
    }
  }

  /** By prompt, since a server may reject one alone: for its system message, say. */
  private lostGamesOf({ context: { prompt } }: Call): LostGames {
    const lostGames = this.lostGames.get(prompt?.label) ?? new LostGames();
    this.lostGames.set(prompt?.label, lostGames);
    return lostGames;
  }

  private accept(reply: Reply, messages: readonly Message[], call: Call): Reply {
    this.breaker.hasAnswered = true;
    if (reply.cached) return reply;
    this.breaker.succeeded(messages.length);
    this.lostGamesOf(call).succeeded(call.round);
    this.limiter.succeeded();
    this.window.answered(messages.reduce((length, { content }) => length + content.length, 0));
    return reply;
  }

  private async send(prompt: string, call: Call): Promise<[RawResponse, inFlight: number, tookMs: number]> {
    if (this.lastReplyMs >= SLOW_REPLY_MS) await yieldToEventLoop();
    const inFlight = this.limiter.inFlight;
    let tookMs = 0;
    const request = async (): Promise<RawResponse> => {
      call.signal?.throwIfAborted();
      if (this.breaker.tripped) throw this.breaker.tripped;
      const started = performance.now();
      const raw = await callProvider(this.target, this.vendor, prompt, call);
      tookMs = performance.now() - started;
      call.usage.add(raw, tookMs);
      return raw;
    };
    const raw = await (this.meter ? sendThrough(this.meter, request, prompt.length) : request());
    this.lastReplyMs = tookMs;
    return [raw, Math.max(inFlight, this.limiter.inFlight), tookMs];
  }
}
