import { dig, isFields, tryJson } from '../io/plain-data.js';
import type { ProviderResponse } from '../promptfoo/types.js';
import type { Exchange } from '../promptfoo/wire.js';
import type { Routing } from './gateways.js';
import { parseChunks, readStream } from './stream.js';
import { readBody } from './vendors/index.js';
import type { ParsedBody } from './vendors/vendor.js';

/** All that one call gave: promptfoo's response, and what the server itself said. */
export interface RawResponse {
  response: ProviderResponse;
  exchange: Exchange;
  body: unknown;
  parsed: ParsedBody;
  /** For a reply that came as a stream: whether the provider, or else we, could put it together. */
  stream?: 'read' | 'unread';
  /** How long the request that answered took. Undefined for a reply from a cache, or after a gateway's own retries. */
  ms?: number | undefined;
  routing?: Routing;
  /** Settles once what the reply cost is in the cache beside it. */
  saved?: Promise<void>;
  /** Drops the response from promptfoo's cache. False if we know of no entry. */
  evict?(): Promise<boolean>;
}

/** The headers that a provider passes on with its response. */
export const findHeaders = ({ metadata }: ProviderResponse): unknown =>
  dig(metadata, 'http', 'headers') ?? metadata?.headers;

/** A body that is only the output, and in no vendor's protocol, may be the model's own words. */
export function findServersBody({ body, parsed, response, exchange }: RawResponse): unknown {
  if ((exchange.body ?? response.raw ?? parsed.finishReason) === undefined) return undefined;
  return Array.isArray(body) ? body.at(-1) : body;
}

const CANNOT_PARSE = /pars(?:e|ing)|JSON|Cannot read|is not (?:a function|iterable)|transform/i;

/** A script may print its server's body as it came. Any other text is the model's own. */
function findBody(output: unknown): unknown {
  if (typeof output !== 'string') return isFields(output) ? output : undefined;
  const [whole, chunks] = [output.startsWith('{') && tryJson(output), parseChunks(output)];
  const parsed = chunks ? readStream(chunks).parsed : readBody(whole);
  return parsed?.finishReason || dig(whole, 'error', 'message') ? output : undefined;
}

export function toRawResponse(response: ProviderResponse, exchange: Exchange = {}): RawResponse {
  const given = exchange.body ?? response.raw ?? findBody(response.output);
  const body = typeof given === 'string' ? (tryJson(given) ?? given) : given;
  const chunks = typeof body === 'string' ? parseChunks(body) : undefined;
  if (!chunks) return { response, exchange, body, parsed: readBody(body) ?? {} };
  const raw = { response, exchange, ...readStream(chunks) };
  if (response.error) return { ...raw, stream: CANNOT_PARSE.test(response.error) ? 'unread' : 'read' };
  const { output = given } = response;
  const passedOn = output === null || (typeof output === 'string' && output.trim() === String(given).trim());
  if (raw.parsed.text === undefined) return { ...raw, stream: passedOn ? 'unread' : 'read' };
  return {
    ...raw,
    stream: 'read',
    ...((passedOn || output === '') && { response: { ...response, output: raw.parsed.text } }),
  };
}
