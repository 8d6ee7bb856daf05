import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { noteInput } from '../io/file-roles.js';
import { checkOutput } from '../io/write-file.js';
import { describeFailure, runPromptfoo, withScratch } from '../promptfoo/command.js';
import { promptfooHome } from '../promptfoo/paths.js';
import type { Play } from '../scoring/play.js';
import { progress } from '../suites/progress.js';
import { filesAt, type ReadOptions, readResults, type Source } from './results-file.js';

const isEval = (name: string): boolean => /^(?:latest|eval-[\w:-]+)$/.test(name) && !existsSync(name);

const database = (): string => join(promptfooHome(), 'promptfoo.db');

/** One side of a comparison is a file, a folder, or several joined by commas. */
export const splitPaths = (word: string): string[] => (existsSync(word) ? [word] : word.split(','));

/**
 * Each name is a file, a folder, `-`, an eval's id, or `latest`. While `use` runs, `locate` gives the path of each,
 * which for an eval is that of its export.
 */
export async function withResultFiles<T>(
  names: readonly string[],
  use: (locate: (name: string) => string) => T,
): Promise<T> {
  // A clash with the last file should not wait until the others are read.
  for (const name of names) (isEval(name) ? [database()] : filesAt(name)).forEach(noteInput);
  const evals = new Set(names.filter(isEval));
  if (evals.size === 0) return use((name) => name);
  return withScratch(async (folder) => {
    const locate = (name: string): string =>
      evals.has(name) ? join(folder, `${name.replaceAll(':', '-')}.json`) : name;
    for (const name of evals) {
      const ran = await runPromptfoo(['export', 'eval', name, '-o', locate(name)]);
      if (!existsSync(locate(name)))
        throw describeFailure(`Cannot read ${name}: no such file, and no such eval`, ran);
    }
    return use(locate);
  });
}

export async function loadResults(
  sources: readonly Source[],
  out: string | undefined,
  options: ReadOptions = {},
): Promise<Play[]> {
  checkOutput(out);
  const counter = progress('rows');
  const onRow: ReadOptions['onRow'] = (row, play) => {
    counter.tick();
    options.onRow?.(row, play);
  };
  const names = sources.filter((source) => typeof source === 'string');
  return withResultFiles(names, (locate) =>
    readResults(
      sources.map((source) => (typeof source === 'string' ? locate(source) : source)),
      { ...options, onRow },
    ),
  ).finally(counter.end);
}
