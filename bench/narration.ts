import { estimateCost } from '../src/planning/plan.js';
import { type Block, count } from '../src/report/blocks.js';
import { isShortcutProof } from '../src/scoring/verdict.js';
import { findSuite } from '../src/suites/catalogue.js';
import { at } from '../src/util/lists.js';
import { gamesOf } from '../tests/support/games.js';

export async function narration(): Promise<Block> {
  const rows = ['paper', 'core', 'hard', 'nested'].flatMap((suite) =>
    findSuite(suite).modes.map((mode) => {
      const games = gamesOf({ suite, modes: mode, games: { paper: 60, nested: 100 }[suite] ?? 1000 });
      const { characters, inputTokens, repeatedTokens, cacheable } = at(estimateCost(games, 4), 0);
      const proof = games.flatMap((game) => game.rounds).filter(isShortcutProof).length;
      return [
        suite,
        mode,
        count(characters / games.length),
        count((1e6 * proof) / characters),
        ...[repeatedTokens, ...Object.values(cacheable)].map(
          (tokens) => `${count((100 * tokens) / inputTokens)}%`,
        ),
      ];
    }),
  );
  return {
    table: {
      head: [
        'Suite',
        'Mode',
        'Characters a game',
        'Shortcut-proof questions per million',
        'Repeated',
        'Cacheable from 1,024',
        '2,048',
        '4,096',
      ],
      rows,
    },
  };
}
