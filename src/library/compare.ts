import type { Comparison } from '../comparison/comparison.js';
import { COMPARE_OPTIONS } from '../comparison/options.js';
import { parseOptions } from '../io/option-schemas.js';
import { dig, isFields } from '../io/plain-data.js';
import { findRows } from '../results/row-shapes.js';
import type { Mode } from '../rules/modes.js';
import { asJson } from './json.js';
import { judgeRuns } from './judge-runs.js';
import { listSources, type Results } from './results.js';
import type { ScorecardOptions } from './scorecard.js';

/** The flags of `belief-history compare`, in camel case. */
export interface CompareOptions extends ScorecardOptions {
  /** A model's label or id. */
  baseModel?: string;
  newModel?: string;
  /** A prompt's label, where several hold `{{game}}`. */
  basePrompt?: string;
  newPrompt?: string;
  /** Names that the server may give the model. */
  baseServed?: string | readonly string[];
  newServed?: string | readonly string[];
  /** The drop to tolerate, in points. Default 5. */
  margin?: number;
  /** Let the overall score decide, and not each mode. */
  overall?: boolean;
  /** With `overall`: the drop to tolerate in one mode. Default 15. */
  modeMargin?: number;
  /** The lowest score to accept: `60` in every mode, `{ zero: 80 }` or `'zero=80,finite=60'`. */
  min?: number | string | Partial<Record<Mode, number>>;
  /** The share of a mode's games that errors may take, in percent. Default 5. */
  maxErrors?: number;
  /** Accept the new side's replies from a cache. */
  cache?: boolean;
  /** The most that the new model may take, as a multiple of the base. */
  maxTokenRatio?: number;
  maxCostRatio?: number;
  maxLatencyRatio?: number;
}

export type ComparisonJson = { format: 1 } & Comparison;

/** Results are a text, a list, an instance of a class, or an object that holds rows. */
const isOptions = (value: unknown): value is CompareOptions =>
  Object.prototype.toString.call(value) === '[object Object]' &&
  !dig(value, 'toEvaluateSummary') &&
  !findRows(value);

function spellFloors(options: CompareOptions | undefined): CompareOptions | undefined {
  if (!isFields(options?.min)) return options;
  return {
    ...options,
    min: Object.entries(options.min)
      .map((floor) => floor.join('='))
      .join(),
  };
}

export async function compare(
  base: Results,
  second?: Results | CompareOptions,
  third?: CompareOptions,
): Promise<ComparisonJson> {
  const [next, options] =
    isOptions(second) && !third ? [undefined, second] : [second as Results | undefined, third];
  const checked = parseOptions(COMPARE_OPTIONS, spellFloors(options));
  const sources = [await listSources(base), next === undefined ? next : await listSources(next)] as const;
  return JSON.parse(asJson((await judgeRuns(...sources, checked)).comparison));
}
