import jStat from 'jstat';
import { sum } from '../util/lists.js';
import type { Estimate } from './interval.js';

/** What two sides spent on one game. Neither is negative. */
export type Amounts = readonly [base: number, next: number];

/** Fewer games show next to nothing of their own spread. */
export const LEAST_RATIO_GAMES = 3;

/**
 * Reply lengths are so skewed that a sample usually lacks the longest, and the delta method alone then covers the truth
 * too seldom. So each end also allows for this many more games like the one that pulls hardest that way.
 * `npm run bench ratios` gives the coverage.
 */
const UNSEEN_GAMES = 3;

/**
 * The ratio of the totals, new over base, with a 95% interval: the delta method on its logarithm, paired by game.
 * Null if the games are too few, or the base spent nothing.
 */
export function estimateRatio(games: readonly Amounts[]): Estimate | null {
  const base = sum(games.map(([amount]) => amount));
  const next = sum(games.map(([, amount]) => amount));
  if (games.length < LEAST_RATIO_GAMES || base === 0) return null;
  const value = next / base;
  if (next === 0) return { value, low: 0, high: 0 };
  // How far each game moves the logarithm of the ratio. They add up to 0.
  const pulls = games.map(([before, after]) => after / next - before / base);
  const degrees = games.length - 1;
  const error = Math.sqrt((sum(pulls.map((pull) => pull ** 2)) * games.length) / degrees);
  const half = jStat.studentt.inv(0.975, Math.min(degrees, 10_000)) * error;
  const down = pulls.reduce((least, pull) => Math.min(least, pull), 0);
  const up = pulls.reduce((most, pull) => Math.max(most, pull), 0);
  return {
    value,
    low: value * Math.exp(-half + UNSEEN_GAMES * down),
    high: value * Math.exp(half + UNSEEN_GAMES * up),
  };
}
