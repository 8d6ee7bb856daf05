import { MB, openBytes } from './byte-source.js';
import { InputError } from './input-error.js';
import { dig } from './plain-data.js';

export { MB };
/** Below the longest string that V8 can hold. */
export const MAX_STRING_BYTES = 500 * MB;

/** Small enough that a chunk's text is short-lived garbage. */
const CHUNK_BYTES = 32 * 1024;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Our files start with ASCII, so UTF-16 shows by a NUL byte even without its byte-order mark. */
function detectEncoding(head: Buffer): Encoding {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || head[0] === 0) return 'utf-16be';
  return 'utf-8';
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let i = text.indexOf('\n'); i >= 0 && i < offset; i = text.indexOf('\n', i + 1)) line++;
  return line;
}

function* decode(path: string, maxBytes: number, strict: boolean): Generator<string> {
  const source = openBytes(path, maxBytes);
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    let size = source.read(buffer);
    const encoding = detectEncoding(buffer.subarray(0, size));
    const decoder = new TextDecoder(encoding, { fatal: strict && encoding === 'utf-8' });
    for (; size > 0; size = source.read(buffer))
      yield decoder.decode(buffer.subarray(0, size), { stream: true });
    if (encoding === 'utf-8') yield decoder.decode();
  } finally {
    source.close();
  }
}

/** A file in pieces, from UTF-8 or UTF-16, without its byte-order mark. */
export function* readChunks(path: string, maxBytes: number): Generator<string> {
  let sound = 0;
  try {
    for (const text of decode(path, maxBytes, true)) {
      yield text;
      sound++;
    }
  } catch (error) {
    if (dig(error, 'code') !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error;
    // The file is read again to count lines, so that a sound file never pays for it.
    let line = 1;
    for (const text of decode(path, maxBytes, false)) {
      line += lineAt(text, sound > 0 ? text.length : text.indexOf('\uFFFD')) - 1;
      if (sound-- === 0) break;
    }
    throw new InputError(
      `${path}:${line}: not valid UTF-8. The file is cut short, or needs saving as UTF-8.`,
    );
  }
}

export function readText(path: string, maxBytes: number): string {
  return [...readChunks(path, maxBytes)].join('');
}

export interface Line {
  text: string;
  number: number;
}

/** The lines of a file that are not blank, trimmed, one in memory at a time. */
export function* readLines(path: string, maxBytes: number): Generator<Line> {
  let number = 1;
  let line = '';
  for (const text of readChunks(path, maxBytes)) {
    for (const [index, piece] of text.split(text.includes('\r') ? /\n|\r(?=[^\r\n])/ : '\n').entries()) {
      if (index > 0) {
        // trim() also drops a byte-order mark, which joined files carry in the middle.
        if (line.trim()) yield { text: line.trim(), number };
        number++;
        line = '';
      }
      line += piece;
    }
    if (line.length > MAX_STRING_BYTES) {
      throw new InputError(`${path}:${number}: the line is over the limit of ${MAX_STRING_BYTES / MB} MB.`);
    }
  }
  if (line.trim()) yield { text: line.trim(), number };
}

export function parseJsonLine(path: string, { text, number }: Line): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InputError(`${path}:${number}: not a whole line of JSON. Was the file cut short or edited?`);
  }
}
