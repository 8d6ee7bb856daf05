// Turns of an unfinished gate are reused, but new weights may since have gone behind the same name and settings.
import { scorePlay } from '../comparison/pairing.js';
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { WAVE_GAMES } from '../statistics/sequential.js';
import { groupBy, mean, sumOfSquares } from '../util/lists.js';

/** Standard errors. A model that is as it was seldom gets this far, and then only costs its reused turns again. */
const CLEAR_SHIFT = 3.3;
/** For one mode alone, since each is a further chance of a false alarm. */
const CLEAR_SHIFT_IN_MODE = 4.5;
/** Keeps a few games that all score alike from proving a shift. */
const LEAST_VARIANCE = 10 ** 2;

const isReused = (play: Play): boolean => Boolean(play.provenance?.resumed);

const byMode = (plays: readonly Play[]): Play[][] => [...groupBy(plays, ({ game }) => game.mode).values()];

/** A mode with reused turns must also have a wave's worth of games without any, to show that nothing has changed. */
export function needsFreshGames(plays: readonly Play[]): boolean {
  return byMode(plays).some((own) => {
    if (!own.some(isReused)) return false;
    const fresh = new Set(
      own.filter((play) => isScored(play) && !isReused(play)).map(({ game }) => game.key),
    );
    return fresh.size < WAVE_GAMES;
  });
}

/** In standard errors: how far the games that were played now score from the reused ones of their mode and stratum. */
function measureShift(plays: readonly Play[]): number {
  const strata = groupBy(plays.filter(isScored), ({ game }) => `${game.mode} ${game.stratum?.value}`);
  let [shift, weight, squares, freedom] = [0, 0, 0, 0];
  for (const own of strata.values()) {
    const listScores = (test: (play: Play) => boolean): number[] =>
      Array.from(groupBy(own.filter(test), ({ game }) => game.key).values(), (repeats) =>
        mean(repeats.map((play) => scorePlay(play) ?? 0)),
      );
    // Half-played games count as reused. Without them, the climbs of a wave that was cut would be only its short ones.
    const groups = [listScores(isReused), listScores((play) => !isReused(play))];
    const [then = [], now = []] = groups;
    if (then.length === 0 || now.length === 0) continue;
    const precision = 1 / (1 / then.length + 1 / now.length);
    shift += precision * (mean(now) - mean(then));
    weight += precision;
    for (const scores of groups) {
      squares += sumOfSquares(scores);
      freedom += scores.length - 1;
    }
  }
  const variance = Math.max(LEAST_VARIANCE, squares / freedom);
  return 2 * freedom < WAVE_GAMES ? 0 : Math.abs(shift) / Math.sqrt(weight * variance);
}

export const hasShifted = (plays: readonly Play[]): boolean =>
  measureShift(plays) > CLEAR_SHIFT || byMode(plays).some((own) => measureShift(own) > CLEAR_SHIFT_IN_MODE);
