import type { Round } from '../families/family.js';
import { measureDesignEffect, widen } from '../statistics/clusters.js';
import { type Estimate, estimate } from '../statistics/interval.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, sum } from '../util/lists.js';
import type { Play } from './play.js';

/** One game as one model played it, with its repeats averaged. */
export interface Sampled {
  game: Game;
  /** For each round, the share of repeats that were right. */
  right: number[];
}

export function isScored(play: Play): boolean {
  return play.error === undefined;
}

/** The finished games among one model's plays, in an order that does not depend on the files'. */
export function sampleGames(plays: readonly Play[]): Sampled[] {
  const games = groupBy(plays.filter(isScored), (play) => play.game);
  return Array.from(games, ([game, repeats]) => ({
    game,
    right: game.rounds.map((_, round) => repeats.filter((play) => play.right[round]).length / repeats.length),
  })).sort((a, b) => (a.game.key < b.game.key ? -1 : 1));
}

/** For each game, the weight that makes every mode count the same, however many games it has. */
export function modeWeights(games: readonly Game[]): number[] {
  const modes = groupBy(games, (game) => game.mode);
  return games.map(({ mode }) => games.length / modes.size / (modes.get(mode)?.length ?? 1));
}

/** The single questions of one seed, mode and index have stories of their own, but share a phrasing. */
export const nameCluster = ({ isSingleQuestion, header, key }: Game): string =>
  isSingleQuestion ? `${header.mode} ${header.index} ${header.seed}` : key;

/** Widens an interval that took single questions as independent, by as much as their clusters show that they are not. */
function allowForClusters(score: Estimate | null, sample: readonly Sampled[]): Estimate | null {
  if (!score || !at(sample, 0).game.isSingleQuestion) return score;
  const modes = Array.from(groupBy(sample, ({ game }) => game.mode).values(), (own) =>
    Array.from(groupBy(own, ({ game }) => nameCluster(game)).values(), (cluster) =>
      cluster.flatMap(({ right }) => right),
    ),
  );
  return widen(score, measureDesignEffect(modes));
}

/** The mean of the modes' scores. */
export function estimateOverallScore(sample: readonly Sampled[]): Estimate | null {
  const weights = modeWeights(sample.map(({ game }) => game));
  const score = estimate(
    sample.map(({ right }, index) => ({
      right: at(weights, index) * sum(right),
      asked: at(weights, index) * right.length,
    })),
  );
  return allowForClusters(score, sample);
}

/** A mean over the questions of games whose provider counted them; null if none did. */
export function meanOutputTokens(plays: readonly Play[]): number | null {
  const counted = plays.filter((play) => isScored(play) && play.remarks.outputTokens !== undefined);
  const questions = sum(counted.map((play) => play.answers.length));
  return questions > 0 ? sum(counted.map((play) => play.remarks.outputTokens ?? 0)) / questions : null;
}

export function estimateScore(
  sample: readonly Sampled[],
  counts: (round: Round) => boolean = () => true,
): Estimate | null {
  const score = estimate(
    sample.map(({ game, right }) => {
      const tally = { right: 0, asked: 0 };
      game.rounds.forEach((round, index) => {
        if (!counts(round)) return;
        tally.asked++;
        tally.right += right[index] ?? 0;
      });
      return tally;
    }),
  );
  return allowForClusters(score, sample);
}
