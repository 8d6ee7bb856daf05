import { displayName, type Play } from '../scoring/play.js';
import { modeWeights, type Sampled, sampleGames } from '../scoring/sample.js';
import { byModel } from '../scoring/scorecard.js';
import type { Estimate } from '../statistics/interval.js';
import { judge } from '../statistics/paired.js';
import { groupBy, mean } from '../util/lists.js';

export interface Contrast {
  setup: string;
  higher: string;
  lower: string;
  difference: Estimate;
  /** The interval excludes 0. */
  clear: boolean;
}

export type Pair = [base: Sampled, next: Sampled];

/** The games that both finished. */
export function pairGames(base: readonly Sampled[], next: readonly Sampled[]): Pair[] {
  const before = new Map(base.map((sampled) => [sampled.game.key, sampled]));
  return next.flatMap((after): Pair[] => {
    const partner = before.get(after.game.key);
    return partner ? [[partner, after]] : [];
  });
}

export const estimateDifference = ([base, next]: Pair): number => 100 * (mean(next.right) - mean(base.right));

/** New minus base for each game, weighted so that their mean is the mean over modes. */
export function estimateDifferences(pairs: readonly Pair[]): number[] {
  const weights = modeWeights(pairs.map(([{ game }]) => game));
  return pairs.map((pair, index) => estimateDifference(pair) * (weights[index] ?? 1));
}

/** Every two models of a setup, paired by game, with intervals that allow for the number of pairs. */
export function findContrasts(plays: readonly Play[]): Contrast[] {
  return [...groupBy(plays, (play) => play.game.setup.label)].flatMap(([setup, own]) => {
    const models = byModel(own).map(([model, played]) => ({
      name: displayName(model),
      sample: sampleGames(played),
    }));
    const duos = models.flatMap((a, index) => models.slice(index + 1).map((b) => [a, b] as const));
    return duos.flatMap(([a, b]) => {
      const differences = estimateDifferences(pairGames(a.sample, b.sample));
      if (differences.length === 0) return [];
      const sign = mean(differences) < 0 ? -1 : 1;
      const { difference } = judge(
        differences.map((d) => sign * d),
        { margin: 0, comparisons: 2 * duos.length },
      );
      const [higher, lower] = sign > 0 ? [b.name, a.name] : [a.name, b.name];
      return { setup, higher, lower, difference, clear: difference.low > 0 };
    });
  });
}
