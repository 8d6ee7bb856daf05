import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import type { CheckedOptions } from '../suites/options.js';
import { gamesWithProgress } from '../suites/progress.js';
import { type Cost, estimateCost, scaled } from './plan.js';

/** Larger runs are scaled up from about this many questions. */
const SAMPLE_QUESTIONS = 6000;

export interface Counted {
  costs: Cost[];
  setups: string[];
  /** In one mode, such as its rungs. */
  strata: number;
}

/** What one model spends on the games of a config's entries. */
export function countGames(entries: readonly CheckedOptions[], replyTokens: number): Counted {
  const [setups, strata] = [new Set<string>(), new Set<unknown>()];
  function* draw(options: CheckedOptions): Generator<Game> {
    for (const game of gamesWithProgress(selectGames(options))) {
      setups.add(game.setup.label);
      strata.add(game.stratum?.value);
      yield game;
    }
  }
  const costs = entries.flatMap((options) => {
    const { size } = selectGames(options);
    const kinds = selectGames({ ...options, games: 1, shard: undefined }).size?.games;
    if (!size || !kinds) return estimateCost(draw(options), replyTokens);
    const enough = Math.max(2, Math.floor(SAMPLE_QUESTIONS / size.work / kinds));
    if (size.games <= enough * kinds) return estimateCost(draw(options), replyTokens);
    const sample = estimateCost(draw({ ...options, games: enough, shard: undefined }), replyTokens);
    return sample.map((cost) => scaled(cost, size.games / sample.length));
  });
  return { costs, setups: [...setups], strata: strata.size };
}
