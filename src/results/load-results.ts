import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { noteInput } from '../io/file-roles.js';
import { checkOutput } from '../io/write-file.js';
import { describeFailure, runPromptfoo, withScratch } from '../promptfoo/command.js';
import { promptfooHome } from '../promptfoo/paths.js';
import type { Play } from '../scoring/play.js';
import { progress } from '../suites/progress.js';
import { filesAt, type ReadOptions, readResults } from './results-file.js';

const isEval = (name: string): boolean => /^(?:latest|eval-[\w:-]+)$/.test(name) && !existsSync(name);

const database = (): string => join(promptfooHome(), 'promptfoo.db');

/** One side of a comparison is a file, a folder, or several joined by commas. */
export const splitPaths = (word: string): string[] => (existsSync(word) ? [word] : word.split(','));

/** Each name is a file, a folder, `-`, an eval's id, or `latest`. */
export async function loadResults(
  names: string[],
  out: string | undefined,
  options: ReadOptions = {},
): Promise<Play[]> {
  checkOutput(out);
  // A clash with the last file should not wait until the others are read.
  for (const name of names) (isEval(name) ? [database()] : filesAt(name)).forEach(noteInput);
  const counter = progress('rows');
  const onRow: ReadOptions['onRow'] = (row, play) => {
    counter.tick();
    options.onRow?.(row, play);
  };
  try {
    if (!names.some(isEval)) return readResults(names, { ...options, onRow });
    return await withScratch(async (folder) => {
      const paths = names.map((name) =>
        isEval(name) ? join(folder, `${name.replaceAll(':', '-')}.json`) : name,
      );
      for (const [index, name] of names.entries()) {
        if (!isEval(name)) continue;
        const path = paths[index] ?? '';
        const ran = await runPromptfoo(['export', 'eval', name, '-o', path]);
        if (!existsSync(path))
          throw describeFailure(`Cannot read ${name}: no such file, and no such eval`, ran);
      }
      return readResults(paths, { ...options, onRow });
    });
  } finally {
    counter.end();
  }
}
