import { parseOptions, textOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput, write } from '../io/write-file.js';
import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import { OPTIONS } from '../suites/options.js';
import { gamesWithProgress } from '../suites/progress.js';

const BATCH_BYTES = 1 << 18;
const MAX_BYTES_A_CHARACTER = 3;

/** Encodes each line straight into a buffer: joining the strings first takes a quarter longer. */
function* batchLines(games: Iterable<Game>): Generator<Buffer> {
  let batch = Buffer.alloc(0);
  let used = 0;
  for (const game of games) {
    const line = `${JSON.stringify(game.line())}\n`;
    const room = line.length * MAX_BYTES_A_CHARACTER;
    if (used + room > batch.length) {
      if (used > 0) yield batch.subarray(0, used);
      batch = Buffer.allocUnsafe(Math.max(BATCH_BYTES, room));
      used = 0;
    }
    used += batch.write(line, used);
  }
  yield batch.subarray(0, used);
}

export async function run(flags: Fields): Promise<number> {
  const options = parseOptions({ ...OPTIONS, out: textOption }, flags);
  checkOutput(options.out);
  await write(batchLines(gamesWithProgress(selectGames(options))), options.out);
  return 0;
}
