import { rmSync, statSync } from 'node:fs';
import { at, mean, range } from '../src/game/lists.js';
import { type Block, count } from '../src/report/blocks.js';
import { generateGames } from '../src/suites/games.js';
import { serve } from '../tests/support/server.js';
import { providerFor } from '../tests/support/vendors.js';
import { games, type Workspace } from '../tests/support/workspace.js';
import { type Measured, measure, median, medians, show } from './measure.js';

const GAMES = 1800;
const SAMPLE = generateGames();
const TURN_LENGTHS = range(5).map((round) =>
  Math.round(mean(SAMPLE.map((game) => at(game.rounds, round).text.length))),
);

const FILES = {
  'instant.mjs':
    "export default class { id() { return 'instant'; } async callApi() { return { output: 'Answer: 0' }; } }",
  'five-calls.mjs': `export default class {
    id() { return 'five-calls'; }
    async callApi(_, context) {
      const messages = [];
      let response;
      for (const length of ${JSON.stringify(TURN_LENGTHS)}) {
        messages.push({ role: 'user', content: ''.padEnd(length, 'Some text. ') });
        response = await context.originalProvider.callApi(JSON.stringify(messages), context);
        messages.push({ role: 'assistant', content: response.output });
      }
      return response;
    }
  }`,
  'pass.mjs': 'export default () => true;',
  'trivial.mjs': `export default ({ value }) => Array.from({ length: ${GAMES} }, (_, i) => ({
    vars: { game: 'game ' + i },
    assert: Array.from({ length: 5 }, () => ({ type: 'javascript', value, metric: 'score' })),
  }));`,
};
const TIME_IMPORT =
  "const t = performance.now(); await import('promptfoo-belief-history'); console.log(performance.now() - t)";

/** The floor has no extension, no transcript and no game: five calls of filler text, five assertions that pass. */
async function againstFloors(project: Workspace, model: string, provider: unknown): Promise<string[][]> {
  const floor = (value: string): object => ({
    extensions: [],
    defaultTest: { provider: 'file://five-calls.mjs' },
    tests: [{ path: 'file://trivial.mjs', config: { value, type: 'javascript' } }],
  });
  const configs = {
    plugin: { tests: [games({ games: GAMES / 3, passAt: 0 })] },
    module: floor('file://pass.mjs'),
    inline: floor('true'),
  };
  const jobs = Object.entries(configs).map(([name, config]) => (): Promise<Measured> => {
    project.configure({ providers: [provider], ...config });
    rmSync(project.path('.promptfoo'), { recursive: true, force: true });
    return measure(project, () => project.eval('--no-cache', '-o', `${name}.jsonl`));
  });
  const [plugin, ...floors] = await medians(3, jobs);
  return floors.flatMap((measured, index) => {
    if (!plugin) return [];
    const ratios = [plugin.seconds / measured.seconds, plugin.megabytes / measured.megabytes].map((ratio) =>
      ratio.toFixed(2),
    );
    return [[model, at(['from a module', 'inline'], index), show(measured), show(plugin), ...ratios]];
  });
}

export async function overhead(project: Workspace): Promise<Block> {
  for (const [name, content] of Object.entries(FILES)) project.write(name, content);
  const server = await serve(() => {
    server.requests.length = 0;
    return { text: 'Answer: 0' };
  });
  const rows = [
    ...(await againstFloors(project, 'loopback OpenAI', providerFor('chat', server.url))),
    ...(await againstFloors(project, 'in process', 'file://instant.mjs')),
  ];
  server.close();
  const loads: number[] = [];
  for (const _ of range(9))
    loads.push(
      Number((await project.run(process.execPath, ['--input-type=module', '-e', TIME_IMPORT])).stdout),
    );
  const rowSize = (name: string): string => count(statSync(project.path(`${name}.jsonl`)).size / GAMES);
  return {
    table: {
      head: ['Instant model', "Floor's assertions", 'Floor', 'Plugin', 'Time ratio', 'Memory ratio'],
      rows,
    },
    notes: [
      `A row takes ${rowSize('plugin')} bytes (the floor's: ${rowSize('inline')}). Importing the plugin takes ${count(median(loads))} ms.`,
    ],
  };
}
