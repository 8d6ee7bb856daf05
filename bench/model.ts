// Plays real models through promptfoo, and writes examples/results and the chart of their levels.
// Finished shards wait in the cache, so a second start goes on from there.
// Arguments name the parts to run: the runs of real-runs.ts, `chart` and `verdict`. The default is all.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unknownName } from '../src/io/input-error.js';
import { dig } from '../src/io/plain-data.js';
import { rungChartSvg } from '../src/report/html/rung-chart.js';
import { readResults } from '../src/results/results-file.js';
import { buildScorecard } from '../src/scoring/scorecard.js';
import { range } from '../src/util/lists.js';
import { CACHE } from '../tests/real-model/cache.js';
import { games, ROOT, Workspace } from '../tests/support/workspace.js';
import { LADDER, Models, RUNS, type Run } from './real-runs.js';

const FOLDER = join(CACHE, 'bench');
const RESULTS = join(ROOT, 'examples/results');
const PARTS = [...Object.keys(RUNS), 'chart', 'verdict'];
const wanted = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const unknown = wanted.find((name) => !PARTS.includes(name));
if (unknown !== undefined) throw new Error(unknownName('part', unknown, PARTS));

/** What `report` reads of a row. Our own messages follow from the game, so only the replies are kept. */
function trimmed(line: string): string {
  const row: unknown = JSON.parse(line);
  const messages: unknown[] = JSON.parse(String(dig(row, 'metadata', 'messages')));
  return `${JSON.stringify({
    provider: { id: dig(row, 'provider', 'id'), label: dig(row, 'provider', 'label') },
    score: dig(row, 'score'),
    testCase: { metadata: dig(row, 'testCase', 'metadata') },
    response: {
      tokenUsage: dig(row, 'response', 'tokenUsage'),
      metadata: { beliefHistory: dig(row, 'response', 'metadata', 'beliefHistory') },
    },
    metadata: { messages: JSON.stringify(messages.filter((turn) => dig(turn, 'role') === 'assistant')) },
  })}\n`;
}

const project = new Workspace();
const models = new Models(project);

async function playShard(name: string, { model, options, shards }: Run, part: number): Promise<string> {
  const path = join(FOLDER, `${name}-${part}-of-${shards}.jsonl`);
  if (existsSync(path)) return path;
  console.log(`${name}: shard ${part} of ${shards}`);
  project.configure({
    providers: [await models.provider(model)],
    tests: [games({ ...options, shard: `${part}/${shards}`, failOn: 'error' })],
  });
  const { code, output } = await project.eval('--no-cache', '-j', '1', '-o', 'shard.jsonl');
  if (code !== 0) throw new Error(output);
  copyFileSync(project.path('shard.jsonl'), `${path}.part`);
  renameSync(`${path}.part`, path);
  return path;
}

async function play(name: string, run: Run): Promise<void> {
  const rows: string[] = [];
  for (const index of range(run.shards)) {
    const shard = readFileSync(await playShard(name, run, index + 1), 'utf8');
    rows.push(...shard.trim().split('\n').map(trimmed));
  }
  const out = join(RESULTS, run.file);
  writeFileSync(out, rows.join(''));
  console.log((await project.cli('report', out)).output);
}

function drawChart(): void {
  const runs = Object.values(RUNS).filter(({ options }) => options === LADDER);
  const { overall } = buildScorecard(readResults(runs.map(({ file }) => join(RESULTS, file))));
  // Plot states the height twice, for old Safari, and the linter reads this file too.
  const svg = rungChartSvg(overall).replace(/\s*height: intrinsic;/g, '');
  writeFileSync(join(ROOT, 'docs/images/ladder.svg'), svg);
}

/** A real verdict for the README: SmolLM2 in place of the stored Qwen. */
async function gateSmolLm(): Promise<void> {
  project.configure({ providers: [await models.provider('smollm2-135m')], tests: [games(LADDER)] });
  // The verdict names this file as it was given.
  const base = 'qwen-ladder.jsonl';
  copyFileSync(join(RESULTS, base), project.path(base));
  const { code, output } = await project.cli(
    ...['gate', '--base', base, '--new-model', 'smollm2-135m'],
    ...['-o', join(RESULTS, 'smollm2-verdict.json'), '--', '-j', '1'],
  );
  if (code === 2) throw new Error(output);
  copyFileSync(project.path('gate-results.jsonl'), join(FOLDER, 'smollm2-gate.jsonl'));
  console.log(`${output}\nExit code ${code}`);
}

try {
  mkdirSync(FOLDER, { recursive: true });
  mkdirSync(RESULTS, { recursive: true });
  project.env.REQUEST_TIMEOUT_MS = String(60 * 60 * 1000);
  for (const [name, run] of Object.entries(RUNS)) if (wanted.includes(name)) await play(name, run);
  if (wanted.includes('chart')) drawChart();
  if (wanted.includes('verdict')) await gateSmolLm();
} finally {
  await models.stop();
  project.remove();
}
