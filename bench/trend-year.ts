import { gzipSync } from 'node:zlib';
import type { Block } from '../src/report/blocks.js';
import { at, range } from '../src/util/lists.js';
import { Random } from '../src/util/random.js';
import { gamesOf } from '../tests/support/games.js';
import { miss, writeNight } from '../tests/support/nights.js';
import { EDGES, gentle } from '../tests/support/trend-simulation.js';
import { CLI, type Workspace } from '../tests/support/workspace.js';
import { measure } from './measure.js';

const NIGHTS = [1, 30, 90, 365];
/** Node lets garbage grow where memory is plentiful, so a small heap shows what is really kept. */
const HEAP_MB = 48;

/** The command's time and memory as the nights add up. */
export async function trendYear(project: Workspace): Promise<Block> {
  const games = gamesOf({ suite: 'ladder', climb: false });
  const chances = gentle(EDGES.knowsNine);
  const random = new Random('year');
  const files = range(at(NIGHTS, -1)).map((night) => {
    const rows = writeNight(
      games,
      night,
      (round, { stratum }) =>
        random.chance(at(chances, (stratum?.value ?? 1) - 1)) ? round.gold : miss(round),
      { messages: true },
    );
    return project.write(`nights/${night}.jsonl.gz`, gzipSync(rows, { level: 1 }));
  });
  const rows: string[][] = [];
  for (const nights of NIGHTS) {
    const args = [CLI, 'trend', ...files.slice(0, nights), '-o', 'trend.md'];
    const { seconds, megabytes } = await measure(project, () => project.run(process.execPath, args));
    const capped = await project.run(process.execPath, [`--max-old-space-size=${HEAP_MB}`, ...args]);
    rows.push([String(nights), seconds.toFixed(1), megabytes.toFixed(0), capped.code === 0 ? 'yes' : 'no']);
  }
  return {
    table: { head: ['Nights', 'Seconds', 'Peak MB', `Finishes in a heap of ${HEAP_MB} MB`], rows },
    notes: [
      'Each night is a gzipped file of the default 360 single questions, from a simulated model of level 9.',
    ],
  };
}
