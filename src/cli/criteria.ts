// What `compare` and `gate` share: their flags, and how they hand over a verdict.

import type { Comparison } from '../comparison/comparison.js';
import type { Criteria, Match } from '../comparison/criteria.js';
import type { Choice } from '../comparison/matching.js';
import {
  numberOption,
  option,
  type Parsed,
  parseNumber,
  switchOption,
  textOption,
} from '../io/option-schemas.js';
import { write } from '../io/write-file.js';
import { redact, redactRow } from '../promptfoo/secrets.js';
import { comparisonBlocks, writeConclusion } from '../report/comparison-blocks.js';
import { MODES } from '../rules/modes.js';
import type { Play } from '../scoring/play.js';
import { buildScorecard } from '../scoring/scorecard.js';
import { DEFAULT_MARGIN, DEFAULT_MODE_MARGIN } from '../statistics/paired.js';
import { chooseFormat, OUTPUT, type OutputFlags, present } from './output.js';

/** `60` holds for every mode, and `zero=80` for one. */
function readFloors(value: unknown): Criteria['floors'] | undefined {
  const floors: Criteria['floors'] = {};
  for (const item of String(value).toLowerCase().split(',')) {
    const [score, name] = item
      .split(/[=:]/)
      .map((part) => part.trim())
      .reverse();
    const mode = name === undefined ? 'all' : MODES.find((known) => known === name);
    const min = parseNumber(score, 0, 100);
    // 0.6 is far more likely a slip for 60 than a floor that nothing could miss.
    if (!mode || min === undefined || (min > 0 && min < 1)) return undefined;
    floors[mode] = min;
  }
  return floors;
}

function parseList(items: unknown[]): string[] | undefined {
  const texts = items.map((item) => String(item).trim());
  return texts.every(Boolean) ? [...new Set(texts)] : undefined;
}

const namesOption = option('names, with commas between', (value) => parseList(String(value).split(',')));

export const CRITERIA_FLAGS = {
  ...OUTPUT,
  out: option('the name of a file', (value) => parseList([value].flat())),
  baseModel: textOption,
  newModel: textOption,
  basePrompt: textOption,
  newPrompt: textOption,
  baseServed: namesOption,
  newServed: namesOption,
  margin: numberOption(0, 100),
  modeMargin: numberOption(0, 100),
  min: option('a score out of 100 like 60, or scores by mode like zero=80,finite=60', readFloors),
  maxErrors: numberOption(0, 100),
  cache: switchOption,
};
type Flags = Parsed<typeof CRITERIA_FLAGS>;

/** A mode's margin is never stricter than the overall one, unless it is asked to be. */
export function parseCriteria(flags: Flags): Criteria & { modeMargin: number } {
  const { margin = DEFAULT_MARGIN, modeMargin, min = {}, maxErrors = 5, baseServed, newServed } = flags;
  return {
    margin,
    modeMargin: modeMargin ?? Math.max(margin, DEFAULT_MODE_MARGIN),
    floors: min,
    maxErrors,
    cache: flags.cache,
    served: { base: baseServed, new: newServed },
  };
}

export function parseChoice({ baseModel, newModel, basePrompt, newPrompt }: Flags): Choice {
  return { baseModel, newModel, basePrompt, newPrompt, mask: redact };
}

/** Among several files, an ending that names a format wins over `--format`. */
export function listOutputs({ out = [], format, json }: Flags): OutputFlags[] {
  if (out.length < 2) return [{ out: out[0], format, json }];
  return out.map((path) =>
    chooseFormat({ out: path }) === 'text' ? { out: path, format, json } : { out: path },
  );
}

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
  flags: Flags,
  given: Comparison,
  matches: readonly Match[],
): Promise<void> {
  const comparison = redactRow(given);
  const outputs = listOutputs(flags);
  const printed = outputs.some(({ out }) => out === undefined || out === '-');
  for (const output of printed ? outputs : [{}, ...outputs]) {
    const format = chooseFormat(output);
    if (format === 'html') {
      const { pagePieces } = await import('../report/html/page.js');
      const plays = labelSides(matches);
      await write(pagePieces(buildScorecard(plays), plays, comparison), output.out);
    } else {
      // A terminal or a log is read from its end.
      const again = format === 'text' ? [{ notes: [writeConclusion(comparison)] }] : [];
      await present(output, comparison, [...comparisonBlocks(comparison), ...again]);
    }
  }
}
