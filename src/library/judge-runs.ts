// What the command `compare` and the library's `compare` share.

import { type Comparison, compare } from '../comparison/comparison.js';
import type { Match } from '../comparison/criteria.js';
import { matchModels, noteBareLabel } from '../comparison/matching.js';
import { type CompareOptions, parseChoice, parseCriteria } from '../comparison/options.js';
import { Refusal } from '../comparison/refusal.js';
import { hasLimits } from '../comparison/spending-limits.js';
import { InputError } from '../io/input-error.js';
import { redact, redactRow } from '../promptfoo/secrets.js';
import { loadResults } from '../results/load-results.js';
import type { Source } from '../results/results-file.js';
import type { Play } from '../scoring/play.js';
import { applyPrices, checkPrices } from '../scoring/prices.js';

/** Without `newSources`, both sides are columns of `baseSources`. The comparison holds no secret. */
export async function judgeRuns(
  baseSources: readonly Source[],
  newSources: readonly Source[] | undefined,
  options: CompareOptions,
  { keepMessages = false } = {},
): Promise<{ comparison: Comparison; matches: Match[] }> {
  if (options.modeMargin !== undefined && !options.overall)
    throw new InputError('--mode-margin needs --overall. Without that, --margin holds for each mode.');
  const bareLabels = new Set<string>();
  const load = (sources: readonly Source[]): Promise<Play[]> =>
    loadResults(sources, undefined, {
      keepMessages,
      onRow: (row, play) => noteBareLabel(bareLabels, row, play),
    });
  const [base, next] = [await load(baseSources), newSources && (await load(newSources))];
  const { price } = options;
  checkPrices(
    [...base, ...(next ?? [])].map(({ model }) => model),
    price,
  );
  const criteria = parseCriteria(options);
  const matches = matchModels(applyPrices(base, price), next && applyPrices(next, price), {
    ...parseChoice(options, redact),
    bareLabels,
    needsBase:
      options.margin !== undefined || options.overall === true || !options.min || hasLimits(criteria),
  });
  if (!options.min && !matches[0]?.base)
    throw new Refusal(
      'there is one model only. Give NEW too, name the base with --base-model or --base-prompt, or check floors alone with --min.',
    );
  const comparison = compare(matches, options.overall ? criteria : { ...criteria, modeMargin: undefined });
  return { comparison: redactRow(comparison), matches };
}
