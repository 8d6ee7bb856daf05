import { dig, isFields } from '../io/plain-data.js';
import { interpretError, type Meaning } from './error-kind.js';
import { findHeaders, type RawResponse } from './raw-response.js';
import { listFinishReasons, readStopReason } from './stop-reason.js';
import { countOutputTokens } from './usage.js';
import { mayHaveAnswered } from './vendors/index.js';
import type { Vendor } from './vendors/vendor.js';

export type FaultKind =
  | Exclude<Meaning, 'cut off' | 'refused'>
  /** A reply with nothing in it, and no count to show that the model wrote it. */
  | 'empty'
  /** The provider is set up so that it cannot get at the reply. The message is the remedy. */
  | 'misconfigured';

export interface Fault {
  kind: FaultKind;
  message: string;
  /** All that the server said, which may hold figures. */
  detail: string;
  retryAfterMs?: number | undefined;
}

/** A model may end a reply early, and that is no fault. */
export type Classified = { fault: Fault } | { stop?: 'cut off' | 'refused'; fault?: undefined };

/** As promptfoo, the vendors' SDKs and Python's `requests` quote a status. */
const STATUS =
  /(?:\b(?:HTTP|status|error)(?:[ _]code)?["':= ]{1,3}|"code":\s*"?|\b(?=\d+ (?:Client|Server) Error))([45]\d\d)\b/i;
const WEB_PAGE = /^\s*<(?:!doctype html|html)\b/i;

const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : (JSON.stringify(value) ?? '');

function retryAfterMs({ response, exchange }: RawResponse, detail: string): number | undefined {
  const headers = findHeaders(response);
  const header = String(exchange.retryAfter ?? dig(headers, 'retry-after') ?? dig(headers, 'Retry-After'));
  const waits = [
    Number(exchange.retryAfterMs ?? dig(headers, 'retry-after-ms')),
    Number(header) * 1000,
    Date.parse(header) - Date.now(),
    Number(/(?:retry(?: after| in|Delay":)|try again in) ?"?(\d+(?:\.\d+)?) ?s/i.exec(detail)?.[1]) * 1000,
  ];
  return waits.find(Number.isFinite);
}

/** A server's own words for an error, without the JSON around them. */
function wordsOf(body: unknown): string {
  const error = dig(body, 'error') ?? dig(body, 0, 'error') ?? body;
  const words = dig(error, 'message') ?? dig(error, 'detail');
  if (words === undefined) return textOf(error);
  const code = [dig(error, 'code'), dig(error, 'type')].find(
    (name) => typeof name === 'string' && /\D/.test(name),
  );
  return `${code ? `${code}: ` : ''}${textOf(words)}`;
}

/** Some providers return an outage as if it were a reply. */
function readFailure(
  { response, exchange, body, parsed, stream }: RawResponse,
  status: number,
): string | undefined {
  const { error, output, tokenUsage } = response;
  if (status >= 400 && (body !== undefined || !error))
    return `HTTP ${status}: ${exchange.errorName ? `${exchange.errorName}: ` : ''}${wordsOf(body ?? output)}`;
  if (error && stream && parsed.error)
    return `The server's stream ended in an error: ${textOf(parsed.error)}`;
  // Azure's provider quotes our own request after the error.
  if (error) return textOf(error).split('\n\nRequest body:')[0];
  const completed =
    parsed.finishReason !== undefined || response.finishReason !== undefined || Number(tokenUsage?.total) > 0;
  const reported = parsed.error || (!completed && (dig(body, 'error') || (isFields(output) && output.error)));
  if (reported) return `The server answered with an error: ${textOf(reported)}`;
  if (completed) return undefined;
  if (typeof output === 'string' && WEB_PAGE.test(output)) return `The server is unavailable: ${output}`;
  if (output === '' && body === '') return 'The connection closed before any reply.';
  return output === undefined || output === null ? 'The provider returned no output.' : undefined;
}

/** A model that ran has read its prompt. Gateways send such a reply for an upstream that gave them none. */
function neverRan({ response: { output, tokenUsage }, parsed }: RawResponse): boolean {
  const input = parsed.inputTokens ?? tokenUsage?.prompt ?? tokenUsage?.total;
  const text = parsed.text ?? output ?? '';
  const blank = typeof text === 'string' && !text.trim() && !parsed.reasoning && !parsed.error;
  return blank && input === 0 && !countOutputTokens({ response: { tokenUsage }, parsed });
}

const toFault = (kind: FaultKind, message: string): Classified => ({
  fault: { kind, message, detail: message },
});

const STREAMS =
  'The server streams its reply, and the provider cannot read that. Set "stream: false": in the body of an http provider, or else under passthrough.';
const QUEUES =
  'The server queues its reply, and this provider does not poll for it. Set "background: false", or use openai:responses.';

export function classify(raw: RawResponse, vendor?: Vendor): Classified {
  const { response, exchange, body } = raw;
  const finishReasons = listFinishReasons(raw);
  const stopReason = readStopReason(finishReasons);
  const pending = /^(?:queued|in_progress)$/.test(String(raw.parsed.finishReason)) && dig(body, 'background');
  if (pending && !exchange.polled && !raw.stream) return toFault('misconfigured', QUEUES);
  if (stopReason === 'failed' && !raw.parsed.error)
    return toFault('transient', `The server gave up on its reply, with finish reason "${finishReasons[0]}".`);
  const given = exchange.status ?? Number(dig(response.metadata, 'http', 'status'));
  // A filter on the prompt answers with a 400. Under a higher status, nothing is the model's own reply.
  if (!(given > 400)) {
    if (raw.stream === 'unread' && !raw.parsed.error && given !== 400)
      return toFault('misconfigured', STREAMS);
    if (stopReason === 'refused' || response.isRefusal) return { stop: 'refused' };
    if ((stopReason || !response.error) && neverRan(raw))
      return toFault('transient', 'The server sent an empty reply, and counted no tokens.');
    if (stopReason === 'cut off' && !raw.parsed.error) return { stop: 'cut off' };
  }

  const message = readFailure(raw, given)?.slice(0, 4000);
  if (message === undefined) return {};
  const detail = `${message} ${exchange.errorName ?? ''} ${textOf(given >= 400 ? body : dig(body, 'error')).slice(0, 4000)}`;
  const status = given >= 400 ? given : Number(STATUS.exec(detail)?.[1]);
  const found = interpretError(status, detail, mayHaveAnswered(vendor, exchange.origin));
  if (found === 'cut off' || found === 'refused') return { stop: found };
  // A server that began its reply took the request, whatever it says went wrong.
  const kind = stopReason === 'failed' && ['unknown', 'rejected'].includes(found) ? 'transient' : found;
  const address =
    exchange.origin ?? /ECONNREFUSED ([\w.:[\]]+)/.exec(detail)?.[1] ?? "the provider's address";
  return {
    fault: {
      kind,
      message: kind === 'unreachable' ? address : message,
      detail,
      retryAfterMs: retryAfterMs(raw, detail),
    },
  };
}
