// promptfoo loads the package's index for every eval, so these load their code only when they are called.
import type { CompareOptions, ComparisonJson } from './compare.js';
import type { Results } from './results.js';
import type { ScorecardJson, ScorecardOptions } from './scorecard.js';

export type { CompareOptions, ComparisonJson, Results, ScorecardJson, ScorecardOptions };

/** What `belief-history report RESULTS --json` prints. */
export async function scorecard(results: Results, options?: ScorecardOptions): Promise<ScorecardJson> {
  return (await import('./scorecard.js')).scorecard(results, options);
}

/**
 * What `belief-history compare BASE NEW --json` prints. A regression is the `outcome` "fail". Where the command
 * exits 2, because the runs cannot be compared, this throws an error that names the cause.
 */
export function compare(base: Results, next: Results, options?: CompareOptions): Promise<ComparisonJson>;
/** The same for two columns of one eval, or for one model against `min`. */
export function compare(results: Results, options?: CompareOptions): Promise<ComparisonJson>;
export async function compare(
  base: Results,
  second?: Results | CompareOptions,
  third?: CompareOptions,
): Promise<ComparisonJson> {
  return (await import('./compare.js')).compare(base, second, third);
}
