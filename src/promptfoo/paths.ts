import { existsSync, readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { InputError } from '../io/input-error.js';
import { flagValues, isReplay } from './flags.js';

/** Where promptfoo keeps its database, cache and logs. */
export const promptfooHome = (): string => process.env.PROMPTFOO_CONFIG_DIR || join(homedir(), '.promptfoo');

export const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** `--resume`, `--retry-errors` and `promptfoo retry` forget where the config was. */
export function configFolders(): string[] {
  const configs = isReplay() ? [] : flagValues('-c', '--config');
  return configs.length > 0 ? configs.map((path) => (isFolder(path) ? path : dirname(path))) : ['.'];
}

/** A relative path means beside the config, as elsewhere in promptfoo, or else in the working folder. */
export function besideConfig(path: string): string {
  if (isAbsolute(path)) return path;
  const places = configFolders().map((folder) => join(folder, path));
  const [first, ...others] = [...new Set(places)].filter(existsSync);
  const rival = first && others.find((other) => !readFileSync(other).equals(readFileSync(first)));
  if (rival) throw new InputError(`"${path}" could be ${first} or ${rival}. Rename one of them.`);
  if (first || existsSync(path)) return first ?? path;
  if (!isReplay()) return places[0] ?? path;
  throw new InputError(
    `Cannot read ${path}: --resume, --retry-errors and promptfoo retry look only in the working folder. Run the first command again instead; finished turns come from the cache.`,
  );
}

/** `--retry-errors` cannot find the files of a config in another folder. */
export function retryAdvice(): string {
  return configFolders().every((folder) => resolve(folder) === resolve('.'))
    ? 'Run again with --retry-errors.'
    : 'Run the same command again; finished turns come from the cache.';
}

/** The words of a command that may be paths: without their quotes, and apart from any `--flag=`. */
export function splitWords(command: string): string[] {
  return Array.from(command.matchAll(/"([^"]*)"|'([^']*)'|[^\s="']+/g), ([all, a, b]) => a ?? b ?? all);
}
