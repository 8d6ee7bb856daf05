import { rmSync, statSync } from 'node:fs';
import { at, range } from '../src/game/lists.js';
import { type Block, count } from '../src/report/blocks.js';
import { games, type Workspace } from '../tests/support/workspace.js';
import { type Measured, measure, median, medians, show } from './measure.js';

const GAMES = 1800;
const REPLY = "{ output: 'Answer: 0', tokenUsage: { total: 1 } }";

const INSTANT = `export default class { id() { return 'instant'; } async callApi() { return ${REPLY}; } }`;
const FIVE_CALLS = `import Instant from './instant.mjs';
export default class extends Instant {
  async callApi() { for (let i = 0; i < 4; i++) await super.callApi(); return super.callApi(); }
}`;
const TRIVIAL_TESTS = `export default () => Array.from({ length: ${GAMES} }, (_, i) => ({
  vars: { game: 'game ' + i },
  assert: Array.from({ length: 5 }, () => ({ type: 'javascript', value: 'true', metric: 'score' })),
}));`;
const TIME_IMPORT =
  "const t = performance.now(); await import('promptfoo-belief-history'); console.log(performance.now() - t)";

export async function overhead(project: Workspace): Promise<Block> {
  project.write('instant.mjs', INSTANT);
  project.write('five.mjs', FIVE_CALLS);
  project.write('trivial.mjs', TRIVIAL_TESTS);
  project.configure(
    { providers: ['file://five.mjs'], extensions: [], tests: ['file://trivial.mjs'] },
    'floor.yaml',
  );
  project.configure(
    { providers: ['file://instant.mjs'], tests: [games({ games: GAMES / 3, passAt: 0 })] },
    'plugin.yaml',
  );
  const run = (name: string) => (): Promise<Measured> => {
    rmSync(project.path('.promptfoo'), { recursive: true, force: true });
    return measure(project, () => project.eval('-c', `${name}.yaml`, '--no-cache', '-o', `${name}.jsonl`));
  };
  const results = await medians(3, [run('floor'), run('plugin')]);
  const [floor, plugin] = [at(results, 0), at(results, 1)];
  const rowSize = (name: string): string =>
    `${count(statSync(project.path(`${name}.jsonl`)).size / GAMES)} bytes`;
  const loads: number[] = [];
  for (const _ of range(9))
    loads.push(
      Number((await project.run(process.execPath, ['--input-type=module', '-e', TIME_IMPORT])).stdout),
    );
  const rows = [
    ['promptfoo alone', show(floor), rowSize('floor')],
    ['with the plugin', show(plugin), rowSize('plugin')],
    [
      'ratio',
      `${(plugin.seconds / floor.seconds).toFixed(2)}, ${(plugin.megabytes / floor.megabytes).toFixed(2)}`,
      '',
    ],
  ];
  return {
    table: { head: ['Run', 'Time, peak memory', 'A row'], rows },
    notes: [`Importing the plugin takes ${count(median(loads))} ms.`],
  };
}
