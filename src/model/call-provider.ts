import { messageOf } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import {
  cachedBody,
  evict,
  isBareDigest,
  keepBody,
  keepReceipt,
  receiptOf,
  watchCache,
} from '../promptfoo/cache-entry.js';
import { tappedShared } from '../promptfoo/shared-call.js';
import { Stopwatch } from '../promptfoo/stopwatch.js';
import type { CallContext, Provider, ProviderResponse } from '../promptfoo/types.js';
import { type Tap, tapped } from '../promptfoo/wire.js';
import { findConfiguredPrice, withCost } from './configured-price.js';
import { readRouting } from './gateways.js';
import { findHeaders, findServersBody, type RawResponse, toRawResponse } from './raw-response.js';
import type { Vendor } from './vendors/vendor.js';

export interface Attempt {
  context: CallContext;
  signal: AbortSignal | undefined;
  /** How long one turn may go on trying after it first fails. */
  maxWaitMs: number;
}

/** More than one, since another column may write the entry again meanwhile. */
const EVICTIONS = 3;

async function respond(model: Provider, prompt: string, attempt: Attempt): Promise<ProviderResponse> {
  const { context, signal } = attempt;
  try {
    return (await model.callApi(prompt, context, signal && { abortSignal: signal })) ?? {};
  } catch (error) {
    signal?.throwIfAborted();
    const http = { status: dig(error, 'status'), headers: dig(error, 'headers') };
    return { error: messageOf(error), metadata: { http } };
  }
}

/** Some providers do not say that a reply came from the cache. A user's own may keep other things there. */
function cameFromCache({ entries, sent }: Tap, vendor: Vendor | undefined, prompt: string): boolean {
  const entry = entries.at(-1);
  if (sent || !entry?.hit) return false;
  return vendor !== undefined || /\bfetch:/.test(entry.key) || entry.key.includes(prompt);
}

/** One call to a provider. */
export async function callProvider(
  model: Provider,
  vendor: Vendor | undefined,
  prompt: string,
  attempt: Attempt,
  evictions = EVICTIONS,
): Promise<RawResponse> {
  // The requests of a provider that we have never met may be steps of its own.
  const listened = vendor !== undefined && !vendor.runsScript;
  const leastBody = listened ? Math.min(prompt.length / 2, 100) : Infinity;
  const { maxWaitMs, context } = attempt;
  const cache = watchCache(context);
  const stopwatch = new Stopwatch();
  const tap: Tap = { exchange: {}, entries: [], leastBody, polls: vendor?.polls, maxWaitMs, stopwatch };
  const call = (): Promise<ProviderResponse> => respond(model, prompt, attempt);
  const [response, sender] = listened
    ? await tappedShared(model, prompt, tap, call)
    : [await tapped(tap, call)];
  const ms = stopwatch.read();
  if (sender) {
    tap.exchange = sender.tap.exchange;
    tap.longest = sender.tap.longest;
    tap.entries.unshift(...sender.tap.entries);
  }

  const digest = vendor?.cachesDigest ?? false;
  if (digest && evictions > 0 && (await isBareDigest(cache, tap))) {
    // It cannot tell a reply that was cut off from a finished one.
    await evict(cache, tap);
    return callProvider(model, vendor, prompt, attempt, evictions - 1);
  }
  if (digest) await keepBody(cache, tap);
  const body = listened ? (tap.exchange.body ?? (await cachedBody(cache, tap, digest))) : undefined;
  const cached = response.cached || sender !== undefined || cameFromCache(tap, vendor, prompt);
  const { cost, tokenUsage } = sender?.response ?? response;
  // Without a receipt, a cost of 0 only says that the cache is free.
  const spent = cached && { cost: cost || undefined, tokenUsage, ...(await receiptOf(cache, tap)) };
  const raw = toRawResponse({ ...response, ...spent, cached }, { ...tap.exchange, body });
  const headers = tap.longest?.headers ?? findHeaders(response);
  const routing = readRouting(headers, findServersBody(raw), cached ? Infinity : ms);
  // promptfoo's cache would pass such a reply off as the model's own, even after the gateway is mended.
  if (routing.cached || routing.fellBack) await evict(cache, tap);
  else if (!cached && (cost !== undefined || (tokenUsage?.total && raw.parsed.outputTokens === undefined)))
    raw.saved = keepReceipt(cache, tap, { cost, tokenUsage }).catch(() => undefined);
  const priced = withCost(raw, findConfiguredPrice(model, context));
  const live = !cached && !routing.cached;
  return {
    ...priced,
    response: { ...priced.response, cached: !live },
    routing,
    ms: live && !routing.retried ? ms : undefined,
    evict: () => evict(cache, tap),
  };
}
