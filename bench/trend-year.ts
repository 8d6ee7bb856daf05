import { gzipSync } from 'node:zlib';
import type { Block } from '../src/report/blocks.js';
import { at, range } from '../src/util/lists.js';
import { Random } from '../src/util/random.js';
import { gamesOf } from '../tests/support/games.js';
import { miss, nameNight, type Turn, writeNight } from '../tests/support/nights.js';
import { EDGES, gentle } from '../tests/support/trend-simulation.js';
import { CLI, type Workspace } from '../tests/support/workspace.js';

const NIGHTS = [1, 30, 90, 365];
/** Node lets garbage pile up where memory is plentiful, so only a small heap shows what is really kept. */
const HEAP_MB = 48;
const RECORD_USAGE =
  "process.on('exit', () => require('fs').writeFileSync('usage.json', JSON.stringify(process.resourceUsage())));";

/** The command's time and memory as the nights add up. */
export async function trendYear(project: Workspace): Promise<Block> {
  const games = gamesOf({ suite: 'ladder', climb: false });
  const chances = gentle(EDGES.knowsNine);
  const random = new Random('year');
  const turn: Turn = (round, { stratum }) =>
    random.chance(at(chances, (stratum?.value ?? 1) - 1)) ? round.gold : miss(round);
  const week = range(7).map(() => writeNight(games, 0, turn, { messages: true }));
  const files = range(at(NIGHTS, -1)).map((night) => {
    const text = at(week, night % 7).replaceAll(nameNight(0), nameNight(night));
    return project.write(`nights/${night}.jsonl.gz`, gzipSync(text, { level: 1 }));
  });
  const node = [
    `--max-old-space-size=${HEAP_MB}`,
    '--require',
    project.write('usage.cjs', RECORD_USAGE),
    CLI,
  ];
  const rows: string[][] = [];
  for (const nights of NIGHTS) {
    const { code, output } = await project.run(process.execPath, [
      ...node,
      'trend',
      ...files.slice(0, nights),
    ]);
    if (code !== 0) throw new Error(`exit code ${code}\n${output}`);
    const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(
      project.read('usage.json'),
    );
    rows.push([String(nights), ((userCPUTime + systemCPUTime) / 1e6).toFixed(1), (maxRSS / 1024).toFixed(0)]);
  }
  return {
    table: { head: ['Nights', 'Seconds of CPU', 'Peak MB'], rows },
    notes: [
      `Each night is a gzipped file of the default 360 single questions, from a simulated model of level 9. Node's heap is limited to ${HEAP_MB} MB.`,
    ],
  };
}
