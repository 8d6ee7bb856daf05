// Sums over runs of the same games, and the two ways in which one set of runs is held against another.
import jStat from 'jstat';
import type { Estimate } from './interval.js';
import { judge } from './paired.js';

/** One run: each game's score in points, or NaN where the game was not measured. */
export type Scores = ArrayLike<number>;

/** For each game: the number of its scores, and the sums of their first three powers. */
export class RunTotals {
  private constructor(private readonly sums: Float64Array) {}

  static of(games: number, runs: readonly Scores[] = []): RunTotals {
    const totals = new RunTotals(new Float64Array(4 * games));
    for (const run of runs) totals.add(run);
    return totals;
  }

  get games(): number {
    return this.sums.length / 4;
  }

  copy(): RunTotals {
    return new RunTotals(this.sums.slice());
  }

  /** A `times` of -1 takes the run out again. */
  add(run: Scores, times = 1): void {
    const { sums } = this;
    for (let game = 0; game < run.length; game++) {
      const score = run[game] ?? NaN;
      if (Number.isNaN(score)) continue;
      for (let power = 0, term = times; power < 4; power++, term *= score)
        sums[4 * game + power] = (sums[4 * game + power] ?? 0) + term;
    }
  }

  /** Power 0 counts the scores. */
  sum(game: number, power: 0 | 1 | 2 | 3): number {
    return this.sums[4 * game + power] ?? 0;
  }

  /** NaN for a game without a score. */
  mean(game: number): number {
    return this.sum(game, 0) > 0 ? this.sum(game, 1) / this.sum(game, 0) : NaN;
  }
}

/** How far the later runs' scores lie from what they would be if the order of the runs did not matter. */
export interface Shift {
  /** In standard deviations. It is negative for a drop. */
  z: number;
  /** Of `z`, over all orders of the runs. */
  skew: number;
}

/**
 * The Cochran-Mantel-Haenszel statistic with each game as a stratum. Its variance and skew are exact for scores that
 * are shuffled among the runs within each game, so a game that always gets the same score adds no noise.
 */
export function measureShift(before: RunTotals, after: RunTotals): Shift {
  let [excess, variance, third] = [0, 0, 0];
  for (let game = 0; game < before.games; game++) {
    const earlier = before.sum(game, 0);
    const later = after.sum(game, 0);
    if (earlier === 0 || later === 0) continue;
    const runs = earlier + later;
    const mean = (before.sum(game, 1) + after.sum(game, 1)) / runs;
    const squares = before.sum(game, 2) + after.sum(game, 2) - runs * mean * mean;
    const cubes = before.sum(game, 3) + after.sum(game, 3) - mean * (3 * squares + runs * mean * mean);
    const share = (earlier * later) / (runs * (runs - 1));
    excess += after.sum(game, 1) - later * mean;
    variance += share * squares;
    if (runs > 2) third += (share * cubes * (earlier - later)) / (runs - 2);
  }
  // Rounding leaves a trace of variance where no score differs.
  return variance < 1e-3
    ? { z: 0, skew: 0 }
    : { z: excess / Math.sqrt(variance), skew: third / variance ** 1.5 };
}

/**
 * The z that chance passes with that risk. A model near the ceiling has a long tail of bad runs, for which the
 * Cornish-Fisher term raises the limit.
 */
export function findLimit(risk: number, skew = 0): number {
  const z = jStat.normal.inv(1 - risk, 0, 1);
  return z + (Math.max(0, skew) * (z * z - 1)) / 6;
}

/** Later minus earlier, with the paired interval of `compare`, which takes the games as a sample. */
export function estimateChange(
  before: RunTotals,
  after: RunTotals,
  games: Iterable<number> = Array(before.games).keys(),
): Estimate | null {
  const differences = Array.from(games, (game) => after.mean(game) - before.mean(game)).filter(
    Number.isFinite,
  );
  return differences.length > 0 ? judge(differences, { margin: 100, comparisons: 1 }).difference : null;
}
