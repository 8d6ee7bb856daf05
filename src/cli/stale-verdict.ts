// A job may post whatever its verdict file holds, so an earlier run's PASS must not outlast a run that has none,
// and a run that has none says why.
import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../io/input-error.js';
import { write } from '../io/write-file.js';
import { redact } from '../promptfoo/secrets.js';
import { escapeHtml } from '../report/html/markup.js';
import { chooseFormat, type OutputFlags, present } from './output.js';

const HEADLINE = 'Result: NO VERDICT.';
const VERDICT = /^\{\s*"format": 1,\s*"outcome":|^(?:### )?Result: [A-Z]{2}|<p class="verdict /m;

/** No other file is touched: the run may have failed before it knew its inputs. */
function holdsVerdict({ out }: OutputFlags): boolean {
  try {
    return out !== undefined && statSync(out).isFile() && VERDICT.test(readFileSync(out, 'latin1'));
  } catch {
    return false;
  }
}

function holdsNothing({ out }: OutputFlags): boolean {
  if (out === undefined || out === '-') return false;
  const stats = statSync(out, { throwIfNoEntry: false });
  return !stats || (stats.isFile() && stats.size === 0);
}

/** For a run that has no games to show. */
export const writePlainPage = (headline: string, text: string, out: string | undefined): Promise<void> =>
  write(
    [
      `<!doctype html><meta charset="utf-8"><title>${escapeHtml(headline)}</title><p class="verdict none">${escapeHtml(headline)}</p><p>${escapeHtml(text)}</p>\n`,
    ],
    out,
  );

async function writeNoVerdict(outputs: readonly OutputFlags[], cause: string): Promise<void> {
  for (const output of outputs) {
    if (chooseFormat(output) === 'html') await writePlainPage(HEADLINE, cause, output.out);
    else await present(output, { outcome: null, cause }, [{ title: HEADLINE, notes: [cause] }]);
  }
}

/**
 * Withdraws earlier verdicts first, since a run that is killed can say nothing. A new file waits for the end, or it
 * could be taken for an input.
 */
export async function withoutStaleVerdict<T>(
  outputs: readonly OutputFlags[],
  run: () => Promise<T>,
): Promise<T> {
  await writeNoVerdict(outputs.filter(holdsVerdict), 'The last run has not finished.');
  return run().catch(async (error) => {
    const free = outputs.filter((output) => holdsVerdict(output) || holdsNothing(output));
    await writeNoVerdict(free, redact(messageOf(error))).catch(() => undefined);
    throw error;
  });
}
