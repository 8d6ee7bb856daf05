import { dig } from '../io/plain-data.js';
import { isSingleEval } from '../promptfoo/flags.js';
import { explainInJunit } from '../promptfoo/junit.js';
import { mayStoreGrading } from '../promptfoo/storage.js';
import type { TestCase } from '../promptfoo/types.js';
import { findPrompt } from '../results/prompt-mark.js';
import { gameRecordOf } from '../results/records.js';
import { BARE_PROMPT } from '../scoring/play.js';

/** Says in each JUnit file of the run what a failed game missed, or why it was not played. */
export function explainMisses(rows: readonly unknown[], outputs: readonly string[]): void {
  const paths = outputs.filter((path) => /\.junit\.xml$/i.test(path));
  if (paths.length === 0 || !isSingleEval() || !mayStoreGrading()) return;
  const failures = rows
    .filter((row) => gameRecordOf(dig(row, 'testCase') as TestCase) && !dig(row, 'success'))
    .map((row) => ({
      row,
      reason: String(dig(row, 'gradingResult', 'reason') ?? dig(row, 'error')),
      column: findPrompt(row)?.label ?? BARE_PROMPT,
    }));
  process.once('exit', () => {
    for (const path of paths) explainInJunit(path, failures);
  });
}
