import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError, messageOf } from './input-error.js';
import { dig } from './plain-data.js';

export const MB = 1024 * 1024;
/** Below the longest string that V8 can hold. */
export const MAX_STRING_BYTES = 500 * MB;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Our files start with ASCII, so UTF-16 shows by a NUL byte even without its byte-order mark. */
function encodingOf(head: Buffer): Encoding {
  if ((head[0] === 0xff && head[1] === 0xfe) || (head[0] !== 0 && head[1] === 0)) return 'utf-16le';
  if ((head[0] === 0xfe && head[1] === 0xff) || head[0] === 0) return 'utf-16be';
  return 'utf-8';
}

function open(path: string, maxBytes: number): number {
  let fd: number;
  try {
    fd = openSync(path, 'r');
  } catch (error) {
    const cause = dig(error, 'code') === 'ENOENT' ? 'no such file' : messageOf(error);
    throw new InputError(`Cannot read ${path}: ${cause}.`);
  }
  const stats = fstatSync(fd);
  if (!stats.isDirectory() && stats.size <= maxBytes) return fd;
  closeSync(fd);
  throw new InputError(
    stats.isDirectory()
      ? `Cannot read ${path}: it is a folder.`
      : `${path} holds ${Math.ceil(stats.size / MB)} MB; the limit for such a file is ${maxBytes / MB} MB.`,
  );
}

/** How many bytes at the end of a UTF-8 chunk may belong to a character that the next chunk finishes. */
function openTail(bytes: Buffer): number {
  let tail = 0;
  while (tail < 4 && tail < bytes.length) {
    const byte = bytes[bytes.length - 1 - tail] ?? 0;
    if (byte < 0x80) return 0;
    tail++;
    if (byte >= 0xc0) return tail;
  }
  return 0;
}

/** Decoded pieces of a file. A piece that is not valid comes with `valid: false` and U+FFFD in it. */
function* chunksOf(path: string, maxBytes: number): Generator<{ text: string; valid: boolean }> {
  const fd = open(path, maxBytes);
  try {
    const buffer = Buffer.allocUnsafe(MB);
    let size = readSync(fd, buffer);
    const encoding = encodingOf(buffer.subarray(0, size));
    const decoder = new TextDecoder(encoding);
    for (let carried = 0; size > 0; ) {
      const bytes = buffer.subarray(0, size);
      if (encoding === 'utf-8') {
        carried = size > carried ? openTail(bytes) : 0;
        const whole = bytes.subarray(0, size - carried);
        yield { text: whole.toString(), valid: isUtf8(whole) };
        buffer.copyWithin(0, size - carried, size);
      } else yield { text: decoder.decode(bytes, { stream: true }), valid: true };
      size = carried + readSync(fd, buffer, carried, MB - carried, null);
    }
  } finally {
    closeSync(fd);
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let i = text.indexOf('\n'); i >= 0 && i < offset; i = text.indexOf('\n', i + 1)) line++;
  return line;
}

function badEncoding(path: string, line: number): InputError {
  return new InputError(`${path}:${line}: not valid UTF-8. The file is cut short, or needs saving as UTF-8.`);
}

/** A whole file, from UTF-8 or UTF-16, without its byte-order mark. */
export function readText(path: string, maxBytes: number): string {
  let all = '';
  for (const { text, valid } of chunksOf(path, maxBytes)) {
    if (!valid) throw badEncoding(path, lineAt(all + text, all.length + text.indexOf('\uFFFD')));
    all += text;
  }
  return all.startsWith('\uFEFF') ? all.slice(1) : all;
}

export interface Line {
  text: string;
  number: number;
}

/** The lines of a file that are not blank, trimmed, one in memory at a time. */
export function* readLines(path: string, maxBytes: number): Generator<Line> {
  let number = 1;
  let line = '';
  for (const { text, valid } of chunksOf(path, maxBytes)) {
    if (!valid) throw badEncoding(path, number - 1 + lineAt(text, text.indexOf('\uFFFD')));
    for (const [index, piece] of text.split(/\n|\r(?=[^\r\n])/).entries()) {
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
