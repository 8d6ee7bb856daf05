// promptfoo loads the package's index for every eval, so these load their code only when they are called.
import type { Results } from './results.js';
import type { ScorecardJson, ScorecardOptions } from './scorecard.js';

export type { Results, ScorecardJson, ScorecardOptions };

/** What `belief-history report RESULTS --json` prints. */
export async function scorecard(results: Results, options?: ScorecardOptions): Promise<ScorecardJson> {
  return (await import('./scorecard.js')).scorecard(results, options);
}
