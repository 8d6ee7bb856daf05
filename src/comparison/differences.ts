import { type Play, rightAnswers } from '../scoring/play.js';
import { isScored, modeWeights } from '../scoring/sample.js';
import { type Counting, counted, type Difference, subtractScores } from '../statistics/lost-games.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, mean } from '../util/lists.js';

/** In points. Undefined if the game was lost to an error. */
const scoreOfPlay = (play: Play): number | undefined =>
  isScored(play) ? (100 * rightAnswers(play)) / play.game.roundCount : undefined;

/** By game's key: the mean over its repeats, with a lost one as 0. */
export function scoresByGame(plays: readonly Play[]): Map<string, number> {
  const games = groupBy(plays, ({ game }) => game.key);
  return new Map(
    Array.from(games, ([key, repeats]) => [key, mean(repeats.map((play) => scoreOfPlay(play) ?? 0))]),
  );
}

/** New minus base for each game that both sides tried, in an order that does not depend on the files'. */
export function differencesByGame(
  base: readonly Play[],
  next: readonly Play[],
): { game: Game; difference: Difference }[] {
  const before = groupBy(base, ({ game }) => game.key);
  return [...groupBy(next, ({ game }) => game.key)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([key, plays]) => {
      const partners = before.get(key);
      if (!partners) return [];
      return {
        game: at(plays, 0).game,
        difference: subtractScores(partners.map(scoreOfPlay), plays.map(scoreOfPlay)),
      };
    });
}

/** Weighted so that their mean is the mean over modes. */
export function weighted(differences: ReturnType<typeof differencesByGame>, counting: Counting): number[] {
  const known = differences.filter(({ difference }) => counted(difference, counting) !== undefined);
  const weights = modeWeights(known.map(({ game }) => game));
  return known.map(({ difference }, index) => (counted(difference, counting) ?? 0) * at(weights, index));
}
