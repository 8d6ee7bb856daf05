import { InputError } from '../io/input-error.js';
import { printable } from '../io/printable.js';
import { setting } from './config.js';
import { isSingleEval } from './flags.js';

/** Runs after promptfoo's own table and summary, where a reader looks; at once in a process that lives on. */
export function atEnd(action: () => void): void {
  if (isSingleEval()) process.once('exit', action);
  else action();
}

let failed = false;

/** A lowered pass threshold must not let a run that could not be played exit 0. */
export function failAtEnd(): void {
  if (!isSingleEval()) return;
  failed = true;
  process.once('exit', (code) => {
    if (code === 0) process.exitCode = 100;
  });
}

/** Takes back the exit code that promptfoo gives for failed tests, and no other. */
export function passAtEnd(): void {
  if (!isSingleEval()) return;
  const forFailures = setting('PROMPTFOO_FAILED_TEST_EXIT_CODE') ?? 100;
  process.once('exit', (code) => {
    if (code === Number(forFailures) && !failed) process.exitCode = 0;
  });
}

/** promptfoo's command lets an error from a plugin escape, and Node then prints it among source lines. */
export function stopWith(error: unknown): never {
  if (!(error instanceof InputError) || !isSingleEval()) throw error;
  console.error(printable(`belief-history: ${error.message}`));
  process.exit(1);
}

export const WARNING = 'belief-history warning: ';

export function warn(message: string): void {
  console.error(printable(WARNING + message));
}
