// Simulated reply lengths. No model is involved.
import { type Amounts, estimateRatio } from '../../src/statistics/ratio.js';
import { range, sum } from '../../src/util/lists.js';
import { Random } from '../../src/util/random.js';

/** By Box and Muller's method. */
export const drawNormal = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());

/** A log-normal factor whose mean is 1, from a standard normal draw. */
export const toFactor = (normal: number, sigma: number): number => Math.exp(sigma * normal - sigma ** 2 / 2);

export interface Lengths {
  /** The standard deviation of the logarithm of a reply's length, for the base and for the new model. */
  sigmas: [number, number];
  /** The share of that variance that belongs to the game, and so to both models and all of its questions. */
  shared?: number;
  questions?: number;
}

const TRUE_RATIO = 3;

/** The percentage of runs whose interval holds the true ratio, and the median of its upper end over its lower. */
export function ratioCoverage(
  { sigmas, shared = 0, questions = 1 }: Lengths,
  games: number,
  runs: number,
): { covered: number; width: number } {
  const random = new Random('ratios', ...sigmas, shared, questions, games);
  function drawGame(): Amounts {
    const ofGame = Math.sqrt(shared) * drawNormal(random);
    const total = (sigma: number): number =>
      sum(range(questions).map(() => toFactor(ofGame + Math.sqrt(1 - shared) * drawNormal(random), sigma)));
    return [total(sigmas[0]), TRUE_RATIO * total(sigmas[1])];
  }
  const found = range(runs).flatMap(() => estimateRatio(range(games).map(drawGame)) ?? []);
  const widths = found.map(({ low, high }) => high / low).sort((a, b) => a - b);
  return {
    covered: (100 * found.filter(({ low, high }) => low <= TRUE_RATIO && TRUE_RATIO <= high).length) / runs,
    width: widths[runs >> 1] ?? Number.NaN,
  };
}
