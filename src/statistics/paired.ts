import jStat from 'jstat';
import { mean, sum, sumOfSquares } from '../util/lists.js';
import type { Estimate } from './interval.js';
import { type Rule, reachVerdict, type Verdict } from './verdict.js';

/** The chance of calling equal models regressed, shared out among the comparisons of one run. */
const FALSE_ALARMS = 0.045;
/** A prior variance. It is added to the sum of squares (half a game flipped from 0 to 100), so few equal games prove nothing. */
const PRIOR_SQUARES = 0.5 * 100 ** 2;
const MOST_GAMES = 1_000_000;

export const DEFAULT_MARGIN = 5;
export const DEFAULT_MODE_MARGIN = 15;

export interface Tolerance {
  /** A drop of up to this many points is tolerated. */
  margin: number;
  /** How many modes (and models) one verdict covers. */
  comparisons: number;
}

export interface Paired extends Verdict {
  games: number;
  difference: Estimate;
  /** The standard deviation of the per-game differences, in points. */
  spread: number;
  /** For an inconclusive verdict: games in all to decide, if the difference holds. Null if too many. */
  gamesNeeded?: number | null;
}

function tailRisk(comparisons: number): number {
  return Math.min(0.025, FALSE_ALARMS / comparisons);
}

export function confidenceLevel(comparisons: number): number {
  return 100 - 200 * tailRisk(comparisons);
}

function halfWidth(games: number, spread: number, comparisons: number): number {
  if (games < 2) return Infinity;
  const variance = spread ** 2 + PRIOR_SQUARES / (games - 1);
  return (
    jStat.studentt.inv(1 - tailRisk(comparisons), Math.min(games - 1, 10_000)) * Math.sqrt(variance / games)
  );
}

/** The fewest games at which a true `change` gets its due verdict with chance `power`; null if too many. */
export function gamesToDecide(
  change: number,
  spread: number,
  power: number,
  { margin, comparisons }: Tolerance,
): number | null {
  const enough = (games: number): boolean => {
    // The spread that a run observes varies too, so this allows for a little more.
    const slack = (jStat.studentt.inv(power, Math.min(games - 1, 10_000)) * 1.1 * spread) / Math.sqrt(games);
    const half = halfWidth(games, spread, comparisons);
    return change < -margin ? change + slack < -Math.max(half, margin) : change - slack - half > -margin;
  };
  if (!enough(MOST_GAMES)) return null;
  let [tooFew, sufficient] = [1, MOST_GAMES];
  while (sufficient - tooFew > 1) {
    const middle = (tooFew + sufficient) >> 1;
    if (enough(middle)) sufficient = middle;
    else tooFew = middle;
  }
  return sufficient;
}

type Series = readonly (readonly number[])[];

/** A paired t interval over per-game differences, weighted so that each series counts the same. */
function estimateDifference(series: Series, comparisons: number): Omit<Paired, keyof Verdict> {
  const played = series.filter((own) => own.length > 0);
  const games = sum(played.map((own) => own.length));
  const weighted = played.flatMap((own) => own.map((one) => one * (games / played.length / own.length)));
  const value = mean(weighted);
  const spread = Math.sqrt(sumOfSquares(weighted) / Math.max(1, games - 1));
  const half = halfWidth(games, spread, comparisons);
  const difference = { value, low: Math.max(-100, value - half), high: Math.min(100, value + half) };
  return { games, spread, difference };
}

/** The rule for runs whose size was set beforehand. One verdict covers that many rows. */
export const fixedRule =
  (comparisons: number): Rule =>
  ({ margin }) =>
  (series) => {
    const { value, low, high } = estimateDifference(series, comparisons).difference;
    return {
      within: () => low > -margin,
      worse: () => high < 0,
      far: () => value < -margin - 1e-9,
      better: () => low > 0,
    };
  };

/** The figures that go with a verdict on these differences. */
export function describeVerdict(series: Series, verdict: Verdict, tolerance: Tolerance): Paired {
  const paired = { ...estimateDifference(series, tolerance.comparisons), ...verdict };
  if (verdict.verdict !== 'inconclusive' || verdict.heldByErrors || verdict.heldBySilence) return paired;
  const needed = gamesToDecide(paired.difference.value, paired.spread, 0.8, tolerance);
  return { ...paired, gamesNeeded: needed && Math.max(needed, paired.games + 1) };
}

/** The interval and verdict of per-game differences: new minus base, in points. */
export function judge(differences: readonly number[], tolerance: Tolerance): Paired {
  const test = fixedRule(tolerance.comparisons)({ margin: tolerance.margin, overall: true, modes: 1 });
  return describeVerdict([differences], reachVerdict([differences], test), tolerance);
}
