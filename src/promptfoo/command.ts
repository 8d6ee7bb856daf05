// Starts the user's own promptfoo.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { InputError } from '../io/input-error.js';
import { packageFile } from '../io/package-file.js';
import { dig } from '../io/plain-data.js';
import { printable } from '../io/printable.js';
import { redact } from './secrets.js';

const KEPT_OUTPUT = 20_000;

function upwards(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...upwards(dirname(folder))];
}

/** The command that starts the promptfoo installed in one of `folders`. */
function findInstalled(folders: string[]): string[] | undefined {
  for (const modules of folders
    .flatMap((folder) => upwards(resolve(folder)))
    .map((folder) => join(folder, 'node_modules'))) {
    const manifest = join(modules, 'promptfoo/package.json');
    const entry = existsSync(manifest) && dig(JSON.parse(readFileSync(manifest, 'utf8')), 'bin', 'promptfoo');
    if (entry) return [process.execPath, join(dirname(manifest), String(entry))];
  }
  return undefined;
}

function onPath(): string[] | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  // Windows cannot start a .cmd file without a shell, but npm keeps the package beside it.
  if (process.platform === 'win32')
    return findInstalled(folders.filter((folder) => existsSync(join(folder, 'promptfoo.cmd'))));
  const program = folders.map((folder) => join(folder, 'promptfoo')).find(existsSync);
  return program ? [program] : undefined;
}

export interface Ran {
  code: number | null;
  /** The end of standard output and standard error. */
  output: string;
}

export interface Launch {
  /** Where to look first for an installed promptfoo. */
  near?: string | undefined;
  env?: Record<string, string>;
  signal?: AbortSignal;
  /** Gets each line of standard error as it comes. */
  onLine?: (line: string) => void;
}

export function runPromptfoo(args: string[], { near = '.', env, signal, onLine }: Launch = {}): Promise<Ran> {
  const [program, ...first] =
    findInstalled([near, '.']) ?? onPath() ?? findInstalled([packageFile('.')]) ?? [];
  if (!program)
    throw new InputError(
      'Cannot find promptfoo, in node_modules or on the PATH. Install it: npm install promptfoo',
    );
  const child = spawn(program, [...first, ...args], {
    env: { ...process.env, PROMPTFOO_DISABLE_UPDATE: '1', FORCE_COLOR: '0', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
    killSignal: 'SIGINT',
    // The caller decides when to stop it, so the terminal's Ctrl-C must not reach it.
    detached: signal !== undefined && process.platform !== 'win32',
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text: string) => {
      output = (output + text).slice(-KEPT_OUTPUT);
    });
  }
  if (onLine) createInterface({ input: child.stderr }).on('line', onLine);
  return new Promise((done, fail) => {
    child.on(
      'error',
      (error) => signal?.aborted || fail(new InputError(`Cannot start promptfoo: ${error.message}`)),
    );
    child.on('close', (code) => done({ code, output }));
  });
}

/** Our own message if the plugin gave one, or else promptfoo's last words. */
export function describeFailure(what: string, { output }: Ran): InputError {
  const own = /^belief-history: (.*)/m.exec(output)?.[1];
  const lines = output
    .split('\n')
    .filter((line) => line.trim() && !/^\s+at |^Node\.js|trace-warnings|^\(node:/.test(line))
    // A private home is about to go, but its logs are those of the user's own.
    .map((line) => line.replace(/(?<= log: ).+/, (path) => (existsSync(path) ? realpathSync(path) : path)));
  return new InputError(redact(own ?? `${what}. promptfoo said:\n${printable(lines.slice(-15).join('\n'))}`));
}

/** A private temporary folder, for as long as `use` runs. */
export async function withScratch<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'belief-history-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
