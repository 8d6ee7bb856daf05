import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { visit } from 'jsonc-parser';
import { readStart } from '../io/file-start.js';
import { InputError } from '../io/input-error.js';
import { tryJson } from '../io/plain-data.js';
import {
  lineAt,
  MAX_STRING_BYTES,
  MB,
  parseJsonLine,
  readChunks,
  readLines,
  readText,
} from '../io/text-file.js';
import type { Play } from '../scoring/play.js';
import { readIndentedRows } from './indented-rows.js';
import { PlayCollector } from './play-collector.js';
import { findRows } from './row-shapes.js';

const MAX_JSONL_BYTES = 8192 * MB;

type AddRow = (row: unknown, place: () => string) => void;

const OTHER_FORMATS = /\.(csv|html?|xml|ya?ml|txt|xlsx?)(?::\d+)?$/i;

function notResults(place: string): InputError {
  const ending = OTHER_FORMATS.exec(place)?.[1];
  return new InputError(
    ending
      ? `${place}: a .${ending} file is not read. Give the eval's id or "latest" instead, or a .jsonl file from "promptfoo eval -o".`
      : `${place}: not promptfoo results. Give the .jsonl or .json file from "promptfoo eval -o".`,
  );
}

/** JSON.parse gives no position for some errors, and none for a row, so a slower parser finds them. */
function findLine(text: string, row?: number): number {
  let offset: number | undefined;
  visit(
    text,
    {
      onError: (_error, at) => {
        offset ??= at;
      },
      onObjectBegin: (at, _length, _line, _column, pathOf) => {
        if (
          row !== undefined &&
          [`results,results,${row}`, `results,${row}`, `${row}`].includes(pathOf().join())
        )
          offset ??= at;
      },
    },
    { disallowComments: true },
  );
  return lineAt(text, offset ?? 0);
}

function readWhole(path: string, add: AddRow): void {
  const addAt = (row: unknown, index: number): void =>
    add(row, () => `${path}:${findLine(readText(path, MAX_STRING_BYTES), index)}`);
  if (readIndentedRows(readChunks(path, MAX_STRING_BYTES), addAt)) return;
  const text = readText(path, MAX_STRING_BYTES);
  const output = tryJson(text);
  if (output === undefined) {
    if (!/^\s*(?:\{|\[\s*\{)/.test(text)) throw notResults(`${path}:1`);
    throw new InputError(`${path}:${findLine(text)}: not valid JSON. Was the file cut short or edited?`);
  }
  const rows = findRows(output);
  if (!rows) throw notResults(`${path}:1`);
  rows.forEach(addAt);
}

export function readFile(path: string, add: AddRow): void {
  let first = true;
  for (const line of readLines(path, MAX_JSONL_BYTES)) {
    const opens = /^[{[]$/.test(line.text);
    if (first && (opens || (!/\.jsonl(?:\.gz)?$/i.test(path) && !/^\{.*\}$/s.test(line.text)))) {
      readWhole(path, add);
      return;
    }
    first = false;
    const value = parseJsonLine(path, line);
    const place = (): string => `${path}:${line.number}`;
    const rows = findRows(value);
    if (!rows) throw notResults(place());
    for (const row of rows) add(row, place);
  }
}

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;

/** A scorecard, verdict or trend. A file that cannot be opened is left for the reader, which names the cause. */
function isOwnOutput(path: string): boolean {
  try {
    return statSync(path).isFile() && /^\{\s*"format": ?\d+,\s/.test(readStart(path));
  } catch {
    return false;
  }
}

/** A folder stands for the .json and .jsonl files below it, apart from hidden ones, packages and our own output. */
export function filesAt(path: string): string[] {
  if (!isFolder(path)) return [path];
  return readdirSync(path)
    .filter((name) => !/^(?:\.|node_modules$|package(?:-lock)?\.json$)/.test(name))
    .sort()
    .map((name) => join(path, name))
    .filter((inner) => isFolder(inner) || (/\.jsonl?(?:\.gz)?$/i.test(inner) && !isOwnOutput(inner)))
    .flatMap(filesAt);
}

export interface ReadOptions {
  keepMessages?: boolean;
  /** `play` is undefined for another test's row. */
  onRow?: (row: unknown, play: Play | undefined) => void;
}

/** A path, or rows that are already in memory. */
export type Source = string | { rows: readonly unknown[] };

const GIVEN_ROWS = 'the results given';

export const noGames = (place: string): InputError =>
  new InputError(`${place}: empty: no belief-history game is in there.`);

/** The plays in promptfoo's `-o` files. */
export function readResults(
  sources: readonly Source[],
  { keepMessages = false, onRow }: ReadOptions = {},
): Play[] {
  const collector = new PlayCollector({ keepMessages });
  const add: AddRow = (row, place) => {
    const play = collector.add(row, place);
    onRow?.(row, play);
  };
  for (const source of sources.flatMap((one): Source[] => (typeof one === 'string' ? filesAt(one) : [one]))) {
    if (typeof source === 'string') readFile(source, add);
    else
      for (const [index, row] of source.rows.entries()) add(row, () => `row ${index + 1} of ${GIVEN_ROWS}`);
    collector.endFile();
  }
  const plays = collector.plays();
  if (plays.length === 0)
    throw noGames(sources.map((one) => (typeof one === 'string' ? one : GIVEN_ROWS)).join(', '));
  return plays;
}
