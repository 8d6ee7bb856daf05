import { existsSync } from 'node:fs';
import { MODES } from '../game/types.js';
import { InputError } from '../io/input-error.js';
import { numberIn, numberOption, option, parseOptions, switchOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { comparisonBlocks } from '../report/comparison-blocks.js';
import { compare, type Gate } from '../scoring/comparison.js';
import { matchModels } from '../scoring/matching.js';
import { DEFAULT_MARGIN } from '../scoring/paired.js';
import type { Play } from '../scoring/play.js';
import { loadResults } from './load-results.js';
import { OUTPUT, present, textOption } from './output.js';

/** `60` holds for every mode, and `zero=80` for one. */
function readFloors(value: unknown): Gate['floors'] | undefined {
  const floors: Gate['floors'] = {};
  for (const item of String(value).toLowerCase().split(',')) {
    const [score, name] = item
      .split(/[=:]/)
      .map((part) => part.trim())
      .reverse();
    const mode = name === undefined ? 'all' : MODES.find((known) => known === name);
    const min = numberIn(score, 0, 100);
    // 0.6 is far more likely a slip for 60 than a floor that nothing could miss.
    if (!mode || min === undefined || (min > 0 && min < 1)) return undefined;
    floors[mode] = min;
  }
  return floors;
}

const FLAGS = {
  ...OUTPUT,
  baseModel: textOption,
  newModel: textOption,
  margin: numberOption(0, 100),
  min: option('a score out of 100 like 60, or scores by mode like zero=80,finite=60', readFloors),
  maxErrors: numberOption(0, 100),
  strict: switchOption,
};

export async function run(flags: Fields, [basePath = '', newPath]: string[]): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  const { margin = DEFAULT_MARGIN, min, maxErrors = 5 } = options;
  const load = (path: string): Play[] =>
    loadResults(existsSync(path) ? [path] : path.split(','), options.out);
  const matches = matchModels(load(basePath), newPath === undefined ? undefined : load(newPath), options);
  if (!min && !matches[0]?.base) {
    throw new InputError(
      'Cannot compare: there is one model only. Give NEW too, or check floors alone with --min.',
    );
  }
  const comparison = compare(matches, { margin, floors: min ?? {}, maxErrors });
  await present(options, comparison, comparisonBlocks(comparison));
  if (comparison.outcome === 'fail') return 1;
  return comparison.outcome === 'inconclusive' && options.strict ? 3 : 0;
}
