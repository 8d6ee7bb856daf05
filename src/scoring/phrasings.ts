// Whether a score depends on the words in which its games were presented.
import type { Estimate } from '../statistics/interval.js';
import { meansDiffer } from '../statistics/welch.js';
import { at, groupBy, mean } from '../util/lists.js';
import { estimateScore, nameCluster, type Sampled } from './sample.js';

/** The chance of saying that the score depends on the phrasing when it does not, shared among the pairs. */
const FALSE_ALARMS = 0.04;

export interface Phrasings {
  byPhrasing: { phrasing: number; games: number; score: Estimate | null }[];
  /** Two phrasings differ beyond chance. */
  dependsOnPhrasing: boolean;
}

/** `rungs` is how many the setup has. */
export function scorePhrasings(sample: readonly Sampled[], rungs: number): Phrasings {
  const groups = [...groupBy(sample, ({ game }) => game.phrasing ?? 1)].sort(([a], [b]) => a - b);
  // A mode can be harder, and the phrasings fall unevenly on the modes, so each game is held against its own mode.
  const usual = new Map(
    Array.from(
      groupBy(sample, ({ game }) => game.mode),
      ([mode, own]) => [mode, mean(own.flatMap(({ right }) => right))],
    ),
  );
  const inRungs = groups.map(([, own]) =>
    Array.from(
      groupBy(own, ({ game }) => nameCluster(game)).values(),
      (cluster) =>
        rungs * (mean(cluster.flatMap(({ right }) => right)) - (usual.get(at(cluster, 0).game.mode) ?? 0)),
    ),
  );
  const pairs = inRungs.flatMap((a, index) => inRungs.slice(index + 1).map((b) => [a, b] as const));
  return {
    byPhrasing: groups.map(([phrasing, own]) => ({ phrasing, games: own.length, score: estimateScore(own) })),
    dependsOnPhrasing: pairs.some(([a, b]) => meansDiffer(a, b, FALSE_ALARMS / pairs.length, 1)),
  };
}
