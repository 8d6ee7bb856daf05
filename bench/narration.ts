import { at } from '../src/game/lists.js';
import { type Block, count, points } from '../src/report/blocks.js';
import { costOf } from '../src/scoring/plan.js';
import { generateGames } from '../src/suites/games.js';
import { findSuite } from '../src/suites/registry.js';

export async function narration(): Promise<Block> {
  const rows = ['paper', 'core', 'hard'].flatMap((suite) =>
    findSuite(suite).modes.map((mode) => {
      const games = generateGames({ suite, modes: mode, games: suite === 'paper' ? 60 : 1000 });
      const { characters, inputTokens, repeatedTokens } = at(costOf(games, 4), 0);
      const proof = games.flatMap((game) => game.rounds).filter((round) => round.shortcutProof).length;
      return [
        suite,
        mode,
        count(characters / games.length),
        count((1e6 * proof) / characters),
        `${points((100 * repeatedTokens) / inputTokens)}%`,
      ];
    }),
  );
  return {
    table: {
      head: ['Suite', 'Mode', 'Characters a game', 'Shortcut-proof questions per million', 'Cacheable'],
      rows,
    },
  };
}
