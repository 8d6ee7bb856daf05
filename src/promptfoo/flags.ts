// promptfoo tells a plugin nothing of how it was started, so these read its command line.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dig, tryJson } from '../io/plain-data.js';

/** False under the Node API, where the command line is the user's own program's, or a test runner's. */
export function isCommand(): boolean {
  const program = process.argv[1] ?? '';
  if (/[\\/](?:promptfoo|pf|promptfoo[\\/]dist[\\/].*)$/.test(program)) return true;
  // Its folder has another name in its Docker image, and under an npm alias.
  const folder = /^(.*)[\\/]dist[\\/]src[\\/]main\.js$/.exec(program)?.[1];
  const manifest = folder && join(folder, 'package.json');
  return (
    !!manifest && existsSync(manifest) && dig(tryJson(readFileSync(manifest, 'utf8')), 'name') === 'promptfoo'
  );
}

/** `-j1` is `-j 1`. */
const listWords = (): string[] =>
  isCommand() ? process.argv.slice(2).flatMap((word) => /^(-j)(\d+)$/.exec(word)?.slice(1) ?? word) : [];

/** A flag takes the words up to the next flag. */
export function flagValues(...names: string[]): string[] {
  let taking = false;
  return listWords().flatMap((word) => {
    if (!word.startsWith('-')) return taking ? word : [];
    const [name = '', ...value] = word.split('=');
    taking = names.includes(name);
    return taking && value.length > 0 ? value.join('=') : [];
  });
}

export const hasFlag = (...names: string[]): boolean =>
  listWords().some((word) => names.includes(word.split('=')[0] ?? ''));

/** Flags may come before the command, and a later word may be a flag's value. */
const findRunCommand = (): string | undefined =>
  listWords().find((word) => word === 'eval' || word === 'retry');

/** The run goes on from a stored eval's config. `promptfoo retry -c` reads a config afresh. */
export const isReplay = (): boolean =>
  findRunCommand() === 'retry' ? !hasFlag('-c', '--config') : hasFlag('--resume', '--retry-errors');

export const isSingleEval = (): boolean => findRunCommand() !== undefined && !hasFlag('--watch', '-w');
