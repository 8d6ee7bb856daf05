import { dig, isFields, tryJson } from '../io/plain-data.js';
import { readBody, VENDORS } from './vendors/index.js';
import type { ParsedBody } from './vendors/vendor.js';

const EVENTS = /^\s*(?:data|event|id|retry)?:/;

/** The pieces of a stream of server-sent events or JSON Lines; undefined for any other text. */
export function parseChunks(text: string): unknown[] | undefined {
  const lines = text.split(/\r?\n/).filter((line) => line.trim());
  if (EVENTS.test(text)) {
    const data = lines.filter((line) => line.startsWith('data:')).map((line) => line.slice(5).trim());
    return data.length > 0 ? data.map((piece) => tryJson(piece) ?? piece) : undefined;
  }
  // The last line may have broken off.
  const chunks = text.startsWith('{') ? lines.map(tryJson) : [];
  return chunks.length > 1 && chunks.slice(0, -1).every(isFields) ? chunks : undefined;
}

/** The body that the server would have sent whole, and what it tells. */
export function readStream(chunks: readonly unknown[]): { body: unknown; parsed: ParsedBody } {
  const body = VENDORS.map(({ join }) => join?.(chunks)).find(Boolean) ?? chunks;
  const error = chunks.map((chunk) => dig(chunk, 'error')).find(Boolean);
  return { body, parsed: { ...readBody(body), ...(error ? { error } : {}) } };
}
