// promptfoo's providers drop much of what a server says: status, Retry-After, finish reason, token counts.
// This listens in on one call to get it back. It changes no request, and steps in only where promptfoo
// would throw away a reply that is paid for.
import { AsyncLocalStorage } from 'node:async_hooks';
import { dig } from '../io/plain-data.js';
import { pause } from './interruption.js';
import type { Stopwatch } from './stopwatch.js';

/** The last exchange with the server during one call. */
export interface Exchange {
  origin?: string | undefined;
  status?: number | undefined;
  retryAfter?: string | undefined;
  retryAfterMs?: string | undefined;
  body?: unknown;
  /** It asked after a job that an earlier request began. */
  polled?: boolean;
  /** An SDK's exception name, or the system's code for a connection that failed. */
  errorName?: string | undefined;
}

export interface Tap {
  exchange: Exchange;
  /** A request with a shorter body is not ours: it fetches a token, say. */
  leastBody: number;
  /** The addresses at which the provider polls a job, and how long polls may go on failing. */
  polls?: RegExp | undefined;
  maxWaitMs?: number;
  /** The entries of promptfoo's cache that the call read or wrote. */
  entries: { key: string; value: unknown; hit: boolean }[];
  /** The call sent a request, of any kind. */
  sent?: boolean;
  stopwatch?: Stopwatch;
  /** The call's longest request, which is the one that holds the question, whoever's provider sent it. */
  longest?: { length: number; headers: unknown };
}

const taps = new AsyncLocalStorage<Tap>();
let installed = false;

export const currentTap = (): Tap | undefined => taps.getStore();

/** For a vendor's client that does not use `fetch`, as is `timeTry`. */
export function record(exchange: Exchange, headers?: unknown): void {
  Object.assign(currentTap() ?? {}, { exchange, sent: true, longest: { length: Infinity, headers } });
}

/** Times one of the tries that the client makes. */
export async function timeTry<T>(send: () => Promise<T>): Promise<T> {
  const stopwatch = currentTap()?.stopwatch;
  stopwatch?.sent(true);
  try {
    const result = await send();
    stopwatch?.received();
    return result;
  } catch (error) {
    stopwatch?.failed();
    throw error;
  }
}

async function listen({ stopwatch }: Tap, exchange: Exchange, response: Response): Promise<Response> {
  exchange.status = response.status;
  exchange.retryAfter = response.headers.get('retry-after') ?? undefined;
  exchange.retryAfterMs = response.headers.get('retry-after-ms') ?? undefined;
  const keep = <T>(body: T): T => {
    exchange.body = body;
    stopwatch?.received();
    return body;
  };
  const copy = (): Promise<unknown> =>
    response
      .clone()
      .text()
      .then(keep, () => undefined);
  if (!response.ok) {
    await copy();
    return response;
  }
  // An SDK reads a stream piece by piece. A copy of every other good body would cost time.
  if (response.headers.get('content-type')?.startsWith('text/event-stream')) void copy();
  const [text, json] = [response.text.bind(response), response.json.bind(response)];
  return Object.defineProperties(response, {
    text: { value: () => text().then(keep) },
    json: { value: () => json().then(keep) },
  });
}

const REMAINING = ['x-ratelimit-remaining', 'x-ratelimit-remaining-requests', 'x-ratelimit-remaining-tokens'];
const POLL_MS = 1000;

/** promptfoo takes a good reply that used up a rate limit for a 429, and asks again. */
function withoutSpentLimits(response: Response, init: RequestInit | undefined): Response {
  const spent = REMAINING.filter((name) => response.headers.get(name) === '0');
  if (response.status === 429 || spent.length === 0) return response;
  // A user's own client may pace itself by the limits.
  if (!new Headers(init?.headers).has('x-promptfoo-version')) return response;
  const headers = new Headers(response.headers);
  for (const name of spent) headers.delete(name);
  return Object.defineProperty(response, 'headers', { value: headers });
}

/** promptfoo gives a job up at the first poll that fails, and the turn's next try would buy it again. */
async function poll(send: () => Promise<Response>, maxWaitMs = 0, signal?: AbortSignal): Promise<Response> {
  for (const end = performance.now() + maxWaitMs; performance.now() < end; await pause(POLL_MS, signal)) {
    const response = await send().catch(() => undefined);
    if (response && response.status < 500 && response.status !== 429) return response;
    await response?.body?.cancel();
  }
  return send();
}

async function timed(
  { stopwatch }: Tap,
  isQuestion: boolean,
  send: () => Promise<Response>,
): Promise<Response> {
  stopwatch?.sent(isQuestion);
  let response: Response | undefined;
  try {
    response = await send();
    return response;
  } finally {
    if (!response || response.status === 429 || response.status >= (isQuestion ? 400 : 500))
      stopwatch?.failed();
  }
}

async function intercept(
  tap: Tap,
  url: string,
  init: RequestInit | undefined,
  inner: () => Promise<Response>,
): Promise<Response> {
  const send = async (): Promise<Response> => {
    const response = await inner();
    const length = typeof init?.body === 'string' ? init.body.length : 0;
    if (length > 0 && length >= (tap.longest?.length ?? 0))
      tap.longest = { length, headers: response.headers };
    return withoutSpentLimits(response, init);
  };
  tap.sent = true;
  const polled = !init?.body && tap.polls?.test(url);
  if (!polled && (typeof init?.body !== 'string' || init.body.length < tap.leastBody))
    return timed(tap, false, send);
  const exchange: Exchange = { origin: URL.canParse(url) ? new URL(url).origin : undefined, polled };
  tap.exchange = exchange;
  try {
    const request = polled ? () => poll(send, tap.maxWaitMs, init?.signal ?? undefined) : send;
    return await listen(tap, exchange, await timed(tap, !polled, request));
  } catch (error) {
    exchange.errorName = String(dig(error, 'cause', 'code') ?? '');
    throw error;
  }
}

const listeners = new WeakSet<object>();

/** For `globalThis`, and for a vendor's client that took its `fetch` before we listened to that. */
export function listenTo(owner: unknown): void {
  const inner = dig(owner, 'fetch') as typeof fetch;
  if (typeof inner !== 'function' || listeners.has(inner)) return;
  const listener: typeof fetch = (input, init) => {
    const tap = taps.getStore();
    const url = input instanceof Request ? input.url : String(input);
    return tap ? intercept(tap, url, init, () => inner(input, init)) : inner(input, init);
  };
  listeners.add(listener);
  Object.assign(owner as object, { fetch: listener });
}

export function tapped<T>(tap: Tap, call: () => Promise<T>): Promise<T> {
  if (!installed) listenTo(globalThis);
  installed = true;
  return taps.run(tap, call);
}
