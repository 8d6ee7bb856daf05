import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/src/cli/main.js');
/** .ci/run points these at a second promptfoo, and the Node that it needs. */
export const PROMPTFOO_NODE = process.env.TEST_NODE ?? process.execPath;
const PROMPTFOO_PACKAGE = process.env.TEST_PROMPTFOO ?? join(ROOT, 'node_modules/promptfoo');
export const PROMPTFOO = join(PROMPTFOO_PACKAGE, 'dist/src/entrypoint.js');

const PLUGIN = 'file://node_modules/promptfoo-belief-history/dist/index.js';
export const HOOK = `${PLUGIN}:hook`;

export const games = (config: object): object => ({ path: `${PLUGIN}:tests`, config });
export const baseline = (player: string): object => ({
  id: 'package:promptfoo-belief-history:Baseline',
  config: { player },
});

export interface Finished {
  code: number | null;
  stdout: string;
  /** Standard output and standard error. */
  output: string;
}

export type Running = Promise<Finished> & { child: ChildProcess };

const preload = (name: string): string => `--require ${JSON.stringify(join(ROOT, 'tests/support', name))}`;

/** A user's project in a temporary folder, with its own promptfoo cache and database. */
export class Workspace {
  readonly dir = mkdtempSync(join(tmpdir(), 'belief-history-'));
  readonly env: NodeJS.ProcessEnv = {
    PATH: process.env.PATH,
    HOME: this.dir,
    NO_COLOR: '1',
    NODE_OPTIONS: preload('loopback-only.cjs'),
    PROMPTFOO_CONFIG_DIR: join(this.dir, '.promptfoo'),
    PROMPTFOO_DISABLE_TELEMETRY: '1',
    PROMPTFOO_DISABLE_UPDATE: '1',
  };

  constructor() {
    mkdirSync(this.path('node_modules'));
    symlinkSync(ROOT, this.path('node_modules/promptfoo-belief-history'), 'junction');
    symlinkSync(PROMPTFOO_PACKAGE, this.path('node_modules/promptfoo'), 'junction');
    // The benchmarks use this class too, and must time promptfoo as users start it.
    if (process.env.QUICK_START) this.hastenStart();
  }

  /** Halves the CPU that a small eval takes. */
  private hastenStart(): void {
    this.env.NODE_OPTIONS += ` --max-semi-space-size=64 ${preload('quick-start.cjs')}`;
    // Node 20 ignores this.
    this.env.NODE_COMPILE_CACHE = join(ROOT, 'node_modules/.cache/compiled');
    // promptfoo looks for this file at every start, and loads a TypeScript compiler if it gets as far as redteam.cts.
    this.write('redteam.yaml', 'providers: [echo]\nprompts: [unused]\n');
  }

  path(name: string): string {
    return join(this.dir, name);
  }

  write(name: string, content: string | Uint8Array): string {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    return this.path(name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  configure(config: object, name = 'promptfooconfig.yaml'): void {
    this.write(name, JSON.stringify({ prompts: ['{{game}}'], extensions: [HOOK], ...config }));
  }

  run(program: string, args: string[], input = ''): Running {
    const child = spawn(program, args, { cwd: this.dir, env: this.env });
    const result: Finished = { code: null, stdout: '', output: '' };
    child.stdin.on('error', () => {}).end(input);
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      result.stdout += text;
      result.output += text;
    });
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      result.output += text;
    });
    const finished = new Promise<Finished>((done, fail) =>
      child.on('error', fail).on('close', (code) => done({ ...result, code })),
    );
    return Object.assign(finished, { child });
  }

  cli(...args: string[]): Running {
    return this.run(process.execPath, [CLI, ...args]);
  }

  /** Runs the real `promptfoo eval`, into results.json unless `-o` is given. */
  eval(...args: string[]): Running {
    const out = args.includes('-o') ? [] : ['-o', 'results.json'];
    return this.run(PROMPTFOO_NODE, [PROMPTFOO, 'eval', '--no-table', ...out, ...args]);
  }

  rows(name = 'results.json'): unknown[] {
    return JSON.parse(this.read(name)).results.results;
  }

  /** The `entries` that `report --json` gives, without the start of a process. */
  async entries(...files: string[]): Promise<unknown[]> {
    const { readResults } = await import('../../src/results/results-file.js');
    const { buildScorecard } = await import('../../src/scoring/scorecard.js');
    const paths = (files.length > 0 ? files : ['results.json']).map((name) => resolve(this.dir, name));
    return JSON.parse(JSON.stringify(buildScorecard(readResults(paths)).entries));
  }

  remove(): void {
    rmSync(this.dir, { recursive: true, force: true });
  }
}
