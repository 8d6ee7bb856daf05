// Under `write: false`, promptfoo 0.121 streams its rows to the -o file, and then replaces that with an empty one.
// A second name for the first file keeps them.
import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tryJson } from '../../io/plain-data.js';

const streamed = (path: string): string => `${path}.streamed`;

export function prepareRowsFile(path: string): void {
  for (const old of [path, streamed(path)]) rmSync(old, { force: true });
  writeFileSync(path, '');
  try {
    linkSync(path, streamed(path));
  } catch {
    writeFileSync(streamed(path), '');
  }
}

export const readRows = (path: string): unknown[] =>
  (readFileSync(path, 'utf8') || readFileSync(streamed(path), 'utf8')).split('\n').map(tryJson);
