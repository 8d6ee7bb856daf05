import { type Price, priceTokens } from '../scoring/prices.js';
import { sum } from '../util/lists.js';
import { extrapolate, type Tokens } from './extrapolate.js';
import type { Cost } from './plan.js';
import type { SampleRun } from './sample-run.js';

export interface PlannedModel {
  /** Null where no model is named. */
  name: string | null;
  price: Price | undefined;
  /** The provider's limit on a reply. */
  maxTokens?: number | undefined;
  sample?: SampleRun | undefined;
}

export interface Bill extends Tokens {
  /** In dollars, with no discount for caching. Null if a model has no price. */
  cost: number | null;
}

export interface Forecast extends Bill {
  /** For games that end at a miss, where no sample shows how far a model gets: if each ends on its second round. The main figures are then for every round played. */
  least?: Bill;
  /** From a sample: the ends of a 95% interval. For several models, the sums of their ends. */
  low?: Bill;
  high?: Bill;
}

function addTokens(parts: readonly Tokens[]): Tokens {
  const total = (field: keyof Tokens): number => Math.round(sum(parts.map((part) => part[field])));
  return {
    requests: total('requests'),
    inputTokens: total('inputTokens'),
    outputTokens: total('outputTokens'),
  };
}

/** What one model spends on the games. */
export function forecast(costs: readonly Cost[], { price, sample }: PlannedModel): Forecast {
  function bill(parts: readonly Tokens[]): Bill {
    const tokens = addTokens(parts);
    return { ...tokens, cost: price ? priceTokens(price, tokens.inputTokens, tokens.outputTokens) : null };
  }
  if (!sample) {
    const endsEarly = costs.some(({ least }) => least);
    return { ...bill(costs), ...(endsEarly && { least: bill(costs.map((cost) => cost.least ?? cost)) }) };
  }
  const { interval, ...tokens } = extrapolate(costs, sample);
  const [most, expected] = [addTokens(costs).requests, bill([tokens])];
  if (!interval) return expected;
  const high = { ...interval.high, requests: Math.min(most, interval.high.requests) };
  return { ...expected, low: bill([interval.low]), high: bill([high]) };
}

/** The total has no cost if a part has none, and no interval if a part has none. */
export function addForecasts(parts: readonly Forecast[]): Forecast {
  const add = (bills: readonly Bill[]): Bill => ({
    ...addTokens(bills),
    cost: bills.some(({ cost }) => cost === null) ? null : sum(bills.map(({ cost }) => Number(cost))),
  });
  const [lows, highs] = [parts.flatMap(({ low }) => low ?? []), parts.flatMap(({ high }) => high ?? [])];
  return {
    ...add(parts),
    ...(parts.some(({ least }) => least) && { least: add(parts.map((part) => part.least ?? part)) }),
    ...(lows.length === parts.length && { low: add(lows), high: add(highs) }),
  };
}
