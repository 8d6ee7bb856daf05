// An eval's options, as promptfoo settles them: a flag, else `commandLineOptions`, else `evaluateOptions`.
import { dig } from '../io/plain-data.js';
import { commandLineOption, rawConfigs } from './config.js';
import { flagValues } from './flags.js';

export function readEvalOption(name: string, ...flags: string[]): unknown {
  const inConfig = rawConfigs().map((config) => dig(config, 'evaluateOptions', name));
  return (
    flagValues(...flags).at(-1) ??
    commandLineOption(name) ??
    inConfig.findLast((value) => value !== undefined)
  );
}

/** A delay between requests means that too. */
export const isOneAtATime = (): boolean =>
  Number(readEvalOption('maxConcurrency', '-j', '--max-concurrency')) === 1 ||
  Number(readEvalOption('delay', '--delay')) > 0;
