// How `compare` and `gate` hand over a verdict.
import type { Comparison } from '../comparison/comparison.js';
import type { Match } from '../comparison/criteria.js';
import type { Parsed } from '../io/option-schemas.js';
import { write } from '../io/write-file.js';
import { redact, redactRow } from '../promptfoo/secrets.js';
import { comparisonBlocks } from '../report/comparison-blocks.js';
import { writeConclusion } from '../report/conclusion.js';
import type { Play } from '../scoring/play.js';
import { buildScorecard } from '../scoring/scorecard.js';
import { chooseFormat, listOutputs, type OUTPUTS, present } from './output.js';
import { writePlainPage } from './stale-verdict.js';

/** Both sides as the columns of one report. */
function labelSides(matches: readonly Match[]): Play[] {
  return matches.flatMap(({ base = [], new: next }) => {
    const clash = base[0]?.model.name === next[0]?.model.name;
    return [base, next].flatMap((side, column) => {
      const [first] = side;
      const name = ['base', 'new'][column];
      const model = first && {
        ...first.model,
        column,
        key: `${first.model.key} ${name}`,
        id: redact(first.model.id),
        label: redact(first.model.label),
        name: redact(clash ? `${first.model.name} (${name})` : first.model.name),
      };
      return model ? side.map((play) => ({ ...play, model })) : [];
    });
  });
}

/** A verdict that goes to a file is printed too, so that a failed job's log says why. */
export async function presentVerdict(
  flags: Parsed<typeof OUTPUTS>,
  given: Comparison,
  matches: readonly Match[],
): Promise<void> {
  const comparison = redactRow(given);
  const outputs = listOutputs(flags);
  const printed = outputs.some(({ out }) => out === undefined || out === '-');
  for (const output of printed ? outputs : [{}, ...outputs]) {
    const format = chooseFormat(output);
    if (format === 'html' && comparison.overall.length === 0) {
      await writePlainPage(writeConclusion(comparison), '', output.out);
    } else if (format === 'html') {
      const { pagePieces } = await import('../report/html/page.js');
      const plays = labelSides(matches);
      await write(pagePieces(buildScorecard(plays), plays, comparison), output.out);
    } else {
      // A terminal or a log is read from its end.
      const again =
        format === 'text' && comparison.overall.length > 0 ? [{ notes: [writeConclusion(comparison)] }] : [];
      await present(output, comparison, [...comparisonBlocks(comparison), ...again]);
    }
  }
}
