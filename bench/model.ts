// Plays real models through promptfoo, and writes examples/results and the charts of their levels.
// Finished shards wait in the cache, so a second start goes on from there.
//
//   npm run bench:model -- [PART ...] [--shards N] [--gguf FILE]
//
// The parts are the runs of real-runs.ts, `chart`, `verdict` and `latency`. The default is all.
// --shards plays only the first N shards of each run.
// --gguf plays that file as Qwen was played. Its parts are `paper`, `core`, `ladder` and `control`.
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, unknownName } from '../src/io/input-error.js';
import { dig } from '../src/io/plain-data.js';
import { range } from '../src/util/lists.js';
import { games, Workspace } from '../tests/support/workspace.js';
import { drawCharts } from './model-charts.js';
import { compareLatency } from './real-latency.js';
import { CLIMBS, listGgufRuns, Models, RESULTS, RUNS, type Run, SCRATCH } from './real-runs.js';

/** What `report` reads of a row. Our own messages follow from the game, so only the replies are kept. */
function trimRow(line: string): string {
  const row: unknown = JSON.parse(line);
  const messages: unknown[] = JSON.parse(String(dig(row, 'metadata', 'messages')));
  // The times are left out, since they depend on what else the machine was doing.
  const record = { ...(dig(row, 'response', 'metadata', 'beliefHistory') as object), questionMs: undefined };
  return `${JSON.stringify({
    provider: { id: dig(row, 'provider', 'id'), label: dig(row, 'provider', 'label') },
    score: dig(row, 'score'),
    testCase: { metadata: dig(row, 'testCase', 'metadata') },
    response: {
      tokenUsage: dig(row, 'response', 'tokenUsage'),
      metadata: { beliefHistory: record },
    },
    metadata: { messages: JSON.stringify(messages.filter((turn) => dig(turn, 'role') === 'assistant')) },
  })}\n`;
}

const project = new Workspace();
const models = new Models(project);

async function playShard({ model, options, shards, file }: Run, part: number): Promise<string> {
  const name = basename(file, '.jsonl');
  const path = join(SCRATCH, `${name}-${part}-of-${shards}.jsonl`);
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

async function play(run: Run, mostShards: number): Promise<void> {
  const rows: string[] = [];
  for (const index of range(Math.min(run.shards, mostShards))) {
    const shard = readFileSync(await playShard(run, index + 1), 'utf8');
    rows.push(...shard.trim().split('\n').map(trimRow));
  }
  writeFileSync(run.file, rows.join(''));
  console.log(`${(await project.cli('report', run.file)).output}\nThe results are in ${run.file}`);
}

/** A real verdict for the manual: the smallest SmolLM2 in place of Qwen, whose stored run is the base. */
async function gateSmolLm(): Promise<void> {
  const { model } = RUNS['smollm2-135m'];
  const stored = join(RESULTS, 'qwen-ladder.jsonl');
  project.configure({ providers: [await models.provider(model)], tests: [games(CLIMBS)] });
  // The verdict names this file as it was given.
  const base = basename(stored);
  copyFileSync(stored, project.path(base));
  const { code, output } = await project.cli(
    ...['gate', '--base', base, '--new-model', model.label],
    ...['-o', join(RESULTS, 'smollm2-verdict.json'), '--', '-j', '1'],
  );
  if (code === 2) throw new Error(output);
  copyFileSync(project.path('gate-results.jsonl'), join(SCRATCH, 'smollm2-gate.jsonl'));
  console.log(`${output}\nExit code ${code}`);
}

/** What each part does, in the order in which they run. */
async function listParts(gguf?: string, shards?: string): Promise<Map<string, () => unknown>> {
  if (shards !== undefined && !/^[1-9]\d*$/.test(shards))
    throw new InputError(`--shards must be a whole number of 1 or more, not "${shards}".`);
  // npm runs a script in the package's folder, and says in INIT_CWD where the user was.
  const runs = gguf === undefined ? RUNS : await listGgufRuns(resolve(process.env.INIT_CWD ?? '', gguf));
  const parts = new Map<string, () => unknown>(
    Object.entries(runs).map(([name, run]) => [name, () => play(run, Number(shards ?? Infinity))]),
  );
  return gguf === undefined
    ? parts
        .set('chart', drawCharts)
        .set('verdict', gateSmolLm)
        .set('latency', () => compareLatency(project))
    : parts;
}

try {
  const { values, positionals } = parseArgs({
    options: { gguf: { type: 'string' }, shards: { type: 'string' } },
    allowPositionals: true,
  });
  const parts = await listParts(values.gguf, values.shards);
  const unknown = positionals.find((name) => !parts.has(name));
  if (unknown !== undefined) throw new InputError(unknownName('part', unknown, [...parts.keys()]));
  mkdirSync(SCRATCH, { recursive: true });
  project.env.REQUEST_TIMEOUT_MS = String(60 * 60 * 1000);
  for (const [name, run] of parts) if (positionals.length === 0 || positionals.includes(name)) await run();
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  console.error(error.message);
  process.exitCode = 2;
} finally {
  await models.stop();
  project.remove();
}
