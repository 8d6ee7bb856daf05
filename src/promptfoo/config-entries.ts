import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../io/input-error.js';
import type { CheckedOptions } from '../suites/options.js';
import { describeFailure, type Launch, type Ran, runPromptfoo, withScratch } from './command.js';
import { privateHome } from './private-home.js';

/** Names a file that gets a line for each of our entries in the config. No game is made. */
export const PROBE = 'BELIEF_HISTORY_PROBE';

export const configArgs = (config: string | undefined): string[] => (config ? ['-c', config] : []);

export function launchFor(config: string | undefined): Launch {
  return {
    near: config && (statSync(config, { throwIfNoEntry: false })?.isDirectory() ? config : dirname(config)),
  };
}

export const pickEnvFlags = (words: readonly string[]): string[] =>
  words.filter(
    (word, index) =>
      /^--env-(?:file|path)/.test(word) || /^--env-(?:file|path)$/.test(words[index - 1] ?? ''),
  );

export function checkConfig(config: string | undefined): void {
  if (config && !existsSync(config) && !/[*?{[]/.test(config))
    throw new InputError(`Cannot read ${config}: no such file.`);
}

/** What the plugin noted in `path`, in a run of promptfoo that had it as `PROBE`. */
export function readEntries(path: string, config: string | undefined, ran: Ran): CheckedOptions[] {
  if (!existsSync(path))
    throw describeFailure(
      `${config ?? 'The config'} has no belief-history entry under "tests", or cannot be read`,
      ran,
    );
  return readFileSync(path, 'utf8')
    .trim()
    .split('\n')
    .map((line) => {
      const { options, error } = JSON.parse(line);
      if (error) throw new InputError(error);
      return options;
    });
}

/** The options of our entries in a config, as promptfoo itself reads it. No request is sent, and no key is needed. */
export function parseEntries(config: string): Promise<CheckedOptions[]> {
  checkConfig(config);
  return withScratch(async (folder) => {
    const path = join(folder, 'entries.jsonl');
    const ran = await runPromptfoo(['validate', 'config', ...configArgs(config)], {
      ...launchFor(config),
      env: { ...privateHome(folder), [PROBE]: path },
    });
    return readEntries(path, config, ran);
  });
}
