// What models spent, as the scorecard words it.
import type { Latency } from '../scoring/latency.js';
import { totalCost } from '../scoring/play.js';
import type { Entry } from '../scoring/scorecard.js';
import { groupBy } from '../util/lists.js';

export const LATENCY = 'Latency, median / p95';

export const listWords = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);

/** 85 ms, 2.4 s, 31 s. */
export function formatTime(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 9950 ? 1 : 0)} s`;
}

/** For the column `LATENCY`. */
export const formatLatency = (latency: Latency | null | undefined): string | undefined =>
  latency ? `${formatTime(latency.median.value)} / ${formatTime(latency.p95.value)}` : undefined;

export const describeLatency = ({ median, p95 }: Latency): string =>
  `median latency ${formatTime(median.value)}, 95th percentile ${formatTime(p95.value)}`;

export const describeUnpriced = (models: readonly string[]): string =>
  `No price is known for ${listWords(models)}. For costs, pass --price LABEL=IN/OUT in dollars per million tokens, or set the provider's inputCost and outputCost.`;

/** Names the models that used tokens and have no cost. */
export function priceNotes(entries: readonly Entry[]): string[] {
  const unpriced = [...groupBy(entries, ({ model }) => model)].flatMap(([model, own]) =>
    own.some(({ tokens }) => tokens > 0) && totalCost(own) === null ? model : [],
  );
  return unpriced.length > 0 ? [describeUnpriced(unpriced)] : [];
}
