import jStat from 'jstat';
import { mean, sumOfSquares } from '../util/lists.js';
import type { Estimate } from './interval.js';
import type { Counting } from './lost-games.js';

/** The chance of calling equal models regressed, shared out among the comparisons of one run. */
const FALSE_ALARMS = 0.045;
/** Added to the sum of squares (half a game flipped from 0 to 100), so few equal games prove nothing. */
const PRIOR_SQUARES = 0.5 * 100 ** 2;
const MOST_GAMES = 1_000_000;

export const DEFAULT_MARGIN = 5;
export const DEFAULT_MODE_MARGIN = 15;

export interface Rule {
  /** A drop of up to this many points is tolerated. */
  margin: number;
  /** How many modes (and models) one verdict covers. */
  comparisons: number;
}

export interface Paired {
  games: number;
  difference: Estimate;
  /** The standard deviation of the per-game differences, in points. */
  spread: number;
  verdict: 'no worse' | 'regressed' | 'inconclusive';
  /** The new model is better by more than chance explains. */
  gain: boolean;
  /** For an inconclusive verdict: games in all to decide, if the difference holds. Null if too many. */
  gamesNeeded?: number | null;
  /** The finished games alone are no worse, but not once the lost ones are counted. */
  heldByErrors?: boolean;
  /** All games are no worse, but not once those are left out in which a side answered nothing. */
  heldBySilence?: boolean;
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
  { margin, comparisons }: Rule,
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

/** A paired t interval over per-game differences (new minus base, in points), and its verdict. */
export function judge(differences: readonly number[], rule: Rule): Paired {
  const games = differences.length;
  const value = mean(differences);
  const spread = Math.sqrt(sumOfSquares(differences) / Math.max(1, games - 1));
  const half = halfWidth(games, spread, rule.comparisons);
  const paired = {
    games,
    spread,
    gain: value - half > 0,
    difference: { value, low: Math.max(-100, value - half), high: Math.min(100, value + half) },
  };
  if (value - half > -rule.margin) return { ...paired, verdict: 'no worse' };
  if (value + half < 0 && value < -rule.margin - 1e-9) return { ...paired, verdict: 'regressed' };
  const needed = gamesToDecide(value, spread, 0.8, rule);
  return { ...paired, verdict: 'inconclusive', gamesNeeded: needed && Math.max(needed, games + 1) };
}

/** `judge` on the finished games, but "no worse" and a gain must also hold with the lost games counted. */
export function judgeWithLost(differences: (counting: Counting) => number[], rule: Rule): Paired {
  const paired = judge(differences('finished'), rule);
  const filled = [judge(differences('asZero'), rule), judge(differences('asFull'), rule)];
  if (paired.verdict === 'no worse' && filled.some(({ verdict }) => verdict !== 'no worse'))
    return { ...paired, verdict: 'inconclusive', gain: false, heldByErrors: true };
  return { ...paired, gain: paired.gain && filled.every(({ gain }) => gain) };
}
