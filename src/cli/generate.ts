import { parseOptions } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import { OPTIONS } from '../suites/options.js';
import { textOption, write } from './output.js';
import { gamesWithProgress } from './progress.js';

const BATCH_CHARACTERS = 1 << 18;

function* batchesOf(games: Iterable<Game>): Generator<string> {
  let batch = '';
  for (const game of games) {
    batch += `${JSON.stringify(game)}\n`;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

export async function run(flags: Fields): Promise<number> {
  const options = parseOptions({ ...OPTIONS, out: textOption }, flags);
  await write(batchesOf(gamesWithProgress(selectGames(options))), options.out);
  return 0;
}
