// The order at which a score falls halfway from 100 to chance.
import jStat from 'jstat';
import { at, groupBy, mean, range, sum, sumOfSquares } from '../util/lists.js';

/** An order, or a side of the orders played. */
export type Reach = number | { above: number } | { below: number };

export interface Horizon {
  value: Reach;
  low: Reach;
  high: Reach;
}

export interface OrderedGame {
  order: number;
  /** The share of its questions that were right. */
  score: number;
  questions: number;
}

const CANDIDATES = 120;
const STEEPNESS = [0.4, 0.6, 0.8, 1, 1.3, 1.7, 2.2, 3, 4, 6, 9, 14, 40];
/** A model may miss some questions at any order. */
const CEILINGS = [1, 0.94, 0.85, 0.72];

/**
 * The share of skill that is left at `ratio` times the horizon, where it is `level`. Nobody knows the true
 * shape, so three are tried: logistic in the order, logistic in its logarithm, and a constant risk at each step.
 */
const SHAPES: ((ratio: number, steepness: number, level: number) => number)[] = [
  (ratio, steepness, level) => 1 / (1 + (1 / level - 1) * Math.exp(steepness * (ratio - 1))),
  (ratio, steepness, level) => 1 / (1 + (1 / level - 1) * ratio ** steepness),
  (ratio, steepness, level) => level ** (ratio ** steepness),
];

/** How much more the games of one order vary than independent questions would. At least 1. */
function estimateDispersion(orders: OrderedGame[][]): { factor: number; degrees: number } {
  let [found, expected] = [0, 0];
  for (const games of orders) {
    const scores = games.map((game) => game.score);
    const score = mean(scores);
    found += sumOfSquares(scores);
    expected += ((games.length - 1) * score * (1 - score)) / at(games, 0).questions;
  }
  const degrees = sum(orders.map((games) => games.length - 1));
  // Too few games cannot show it, so each counts as one question.
  const factor = degrees < 5 ? at(at(orders, 0), 0).questions : Math.max(1, found / expected || 1);
  return { factor, degrees: Math.max(5, degrees) };
}

/** A profile-likelihood fit with its 95% interval. `chance` is a share. Null if no game was scored. */
export function fitHorizon(games: readonly OrderedGame[], chance: number): Horizon | null {
  const orders = [...groupBy(games, (game) => game.order).values()];
  if (orders.length === 0) return null;
  const counts = orders.map((own) => ({
    order: at(own, 0).order,
    right: sum(own.map((game) => game.score * game.questions)),
    asked: sum(own.map((game) => game.questions)),
  }));
  const [least, most] = [
    Math.min(...counts.map(({ order }) => order)),
    Math.max(...counts.map(({ order }) => order)),
  ];

  function bestFitAt(horizon: number): number {
    let best = -Infinity;
    for (const shape of SHAPES)
      for (const steepness of STEEPNESS)
        for (const ceiling of CEILINGS) {
          let fit = 0;
          for (const { order, right, asked } of counts) {
            const p = Math.min(
              0.999,
              chance + (1 - chance) * ceiling * shape(order / horizon, steepness, 0.5 / ceiling),
            );
            fit += right * Math.log(p) + (asked - right) * Math.log(1 - p);
          }
          best = Math.max(best, fit);
        }
    return best;
  }

  const within = range(CANDIDATES + 1).map((step) => least * (most / least) ** (step / CANDIDATES));
  const candidates = [
    ...[0.1, 0.3, 0.5, 0.7, 0.85, 0.95].map((part) => part * least),
    ...within,
    ...[1.05, 1.15, 1.4, 2, 4, 10].map((times) => times * most),
  ];
  const fits = candidates.map(bestFitAt);
  const top = Math.max(...fits);
  const near = (slack: number): number[] => candidates.filter((_, index) => at(fits, index) >= top - slack);
  const { factor, degrees } = estimateDispersion(orders);
  const plausible = near((factor * jStat.studentt.inv(0.975, Math.min(degrees, 10_000)) ** 2) / 2);
  // Where many fit equally well, as between two orders that score 100 and chance, take the middle.
  const best = near(0.05);
  const reach = (order: number): Reach =>
    order > most + 1e-9 ? { above: most } : order < least ? { below: least } : order;
  return {
    value: reach(at(best, best.length >> 1)),
    low: reach(at(plausible, 0)),
    high: reach(at(plausible, -1)),
  };
}
