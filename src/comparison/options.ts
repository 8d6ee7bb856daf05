// The options that `compare` and `gate` share.
import {
  numberOption,
  option,
  type Parsed,
  parseNumber,
  switchOption,
  textOption,
} from '../io/option-schemas.js';
import { MODES } from '../rules/modes.js';
import { PRICE } from '../scoring/prices.js';
import { DEFAULT_MARGIN, DEFAULT_MODE_MARGIN } from '../statistics/paired.js';
import type { Criteria } from './criteria.js';
import type { Choice } from './matching.js';
import { LIMITS } from './spending-limits.js';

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

export const CRITERIA_OPTIONS = {
  ...LIMITS,
  ...PRICE,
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
type Flags = Parsed<typeof CRITERIA_OPTIONS>;

export const COMPARE_OPTIONS = { ...CRITERIA_OPTIONS, overall: switchOption };
export type CompareOptions = Parsed<typeof COMPARE_OPTIONS>;

/** A mode's margin is never stricter than the overall one, unless it is asked to be. */
export function parseCriteria(flags: Flags): Criteria & { modeMargin: number } {
  const { margin = DEFAULT_MARGIN, modeMargin, min = {}, maxErrors = 5, baseServed, newServed } = flags;
  const { maxTokenRatio, maxCostRatio, maxLatencyRatio } = flags;
  return {
    maxTokenRatio,
    maxCostRatio,
    maxLatencyRatio,
    margin,
    modeMargin: modeMargin ?? Math.max(margin, DEFAULT_MODE_MARGIN),
    floors: min,
    maxErrors,
    cache: flags.cache,
    served: { base: baseServed, new: newServed },
  };
}

export function parseChoice(
  { baseModel, newModel, basePrompt, newPrompt }: Flags,
  mask: Choice['mask'],
): Choice {
  return { baseModel, newModel, basePrompt, newPrompt, mask };
}
