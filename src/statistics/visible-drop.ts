import { mean, range, sum, sumOfSquares } from '../util/lists.js';
import { DROP_RISK } from './change-point.js';
import { findLimit, RunTotals, type Scores } from './run-totals.js';

const POWER = 0.9;

/** A game's variance between runs. One run cannot show it, but the variance between its games is no less. */
function estimateNoise(totals: RunTotals, games: readonly number[]): number {
  const degrees = sum(games.map((game) => totals.sum(game, 0) - 1));
  if (degrees === 0) return sumOfSquares(games.map((game) => totals.mean(game))) / games.length;
  const squares = sum(games.map((game) => totals.sum(game, 2) - totals.sum(game, 1) * totals.mean(game)));
  return Math.max(0, squares) / degrees;
}

/**
 * The smallest drop, in whole points, that `findChanges` sees in one run 9 times in 10, after `earlier` runs like
 * these. It supposes that whole games are lost at random, which is the noisiest way to drop. Null if it would see none.
 */
export function findVisibleDrop(runs: readonly Scores[], earlier: number, series = 1): number | null {
  const totals = RunTotals.of(runs[0]?.length ?? 0, runs);
  const games = range(totals.games).filter((game) => totals.sum(game, 0) > 0);
  if (games.length < 2) return null;
  const noise = estimateNoise(totals, games);
  const score = mean(games.map((game) => totals.mean(game)));
  const square = mean(games.map((game) => totals.sum(game, 2) / totals.sum(game, 0))) - noise;
  const isVisible = (drop: number): boolean => {
    const lost = drop / score;
    const after = (1 - lost) * (noise + lost * square);
    const pooled = (earlier * noise + after + lost * lost * square) / (earlier + 1);
    const shuffled = Math.sqrt((pooled * (1 + 1 / earlier)) / games.length);
    const actual = Math.sqrt((after + noise / earlier) / games.length);
    // As if each game that differs did so by 100 points in one run, which gives the most skew.
    const skew = (100 * (earlier - 1)) / earlier / games.length / shuffled;
    const limit = Math.max(findLimit(DROP_RISK / series, skew) * shuffled, findLimit(0.025) * actual);
    return drop - findLimit(1 - POWER) * actual > limit;
  };
  return (
    range(Math.floor(score))
      .map((drop) => drop + 1)
      .find(isVisible) ?? null
  );
}
