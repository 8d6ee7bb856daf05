// Testing by betting. A claim is backed game by game, with stakes set from earlier games alone. If it is false, the
// winnings ever reach 1/a with chance at most a (Ville's inequality), whatever the players are like and however
// often we look.
import { at } from '../util/lists.js';

/** Until games tell otherwise, values are taken to vary as the differences between two models that score 70. */
const PRIOR = { games: 10, variance: 30 ** 2 };
/** The most that one game can cost, as a share of the winnings. */
const MOST_AT_STAKE = 0.9;
const LEAST_EDGE = 2;

/** A claim that the mean of `sign` x value is above `line`. Values lie between -100 and 100. */
export interface Bet {
  sign: 1 | -1;
  line: number;
  /** Stakes are best for a mean this far above the line, or for the mean so far if that is clearly higher. */
  gap: number;
}

/**
 * Kelly's stake if all the variance comes from games that flip by 100 points. Where it is large, this is about
 * edge / variance. Where it is small, that would stake so much that one slip of a strong model undid many games.
 */
const kellyStake = (edge: number, variance: number): number =>
  (2 * edge) / (variance + Math.hypot(variance, 200 * edge));

/**
 * Whether the claim has been shown at any time, with that chance of being wrong. One game of each series is played
 * at one stake, so series with different means keep the bet fair. A series is shorter only if games were lost, and
 * then the verdict also takes the whole series, with those games filled in.
 */
export function winsBet(
  all: readonly (readonly number[])[],
  { sign, line, gap }: Bet,
  risk: number,
): boolean {
  const rounds = Math.max(...all.map((series) => series.length));
  let [games, total, squares, winnings] = [0, 0, 0, 1];
  for (let round = 0; round < rounds && winnings * risk < 1; round++) {
    const seen = Math.max(1, games);
    const average = total / seen;
    const variance = (PRIOR.games * PRIOR.variance + squares - total * average) / (PRIOR.games + games);
    const edge = Math.max(gap, LEAST_EDGE, average - line - 1.5 * Math.sqrt(variance / seen));
    const stake = Math.min(kellyStake(edge, variance), MOST_AT_STAKE / Math.max(1, 100 + line));
    for (const series of all) {
      if (round >= series.length) continue;
      const value = sign * at(series, round);
      winnings *= 1 + stake * (value - line);
      games++;
      total += value;
      squares += value ** 2;
    }
  }
  return winnings * risk >= 1;
}
