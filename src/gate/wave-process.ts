// One `promptfoo eval` for the gate. It may be started before its wave is known, since promptfoo takes seconds to load.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { WAVE, type Wave, waitingMark } from '../plugin/gate-wave.js';
import { GRACE_MS } from '../plugin/wind-down.js';
import { type Launch, type Ran, runPromptfoo } from '../promptfoo/command.js';
import { privateHome } from '../promptfoo/private-home.js';
import { prepareRowsFile, readRows } from '../promptfoo/v0.121/unwritten-rows.js';

/** A folder and a home, for one eval at a time. */
export interface Place {
  folder: string;
  env: Record<string, string>;
}

export function makePlace(folder: string): Place {
  mkdirSync(folder);
  return { folder, env: privateHome(folder) };
}

export class WaveProcess {
  private readonly wavePath: string;
  private readonly rowsPath: string;
  private readonly force = new AbortController();
  private readonly ran: Promise<Ran>;

  constructor(
    readonly place: Place,
    args: string[],
    launch: Launch,
  ) {
    this.wavePath = join(place.folder, 'wave.json');
    this.rowsPath = join(place.folder, 'rows.jsonl');
    rmSync(this.wavePath, { force: true });
    writeFileSync(waitingMark(this.wavePath), String(process.pid));
    prepareRowsFile(this.rowsPath);
    // Every eval is given -o, or promptfoo would write to the config's `outputPath`.
    this.ran = runPromptfoo(['eval', '-o', this.rowsPath, ...args], {
      ...launch,
      env: { ...place.env, ...launch.env, [WAVE]: this.wavePath },
      signal: this.force.signal,
    });
    // `play` reports a failure to start.
    this.ran.catch(() => undefined);
  }

  /** On `signal` the wave is asked to wind down, and is interrupted only if it does not. */
  async play(wave: Omit<Wave, 'pid'>, signal: AbortSignal): Promise<Ran & { rows: unknown[] }> {
    const ask = (): void => {
      rmSync(this.wavePath, { force: true });
      setTimeout(() => this.force.abort(), GRACE_MS + 2000).unref();
    };
    signal.addEventListener('abort', ask);
    writeFileSync(this.wavePath, JSON.stringify({ ...wave, pid: process.pid } satisfies Wave));
    rmSync(waitingMark(this.wavePath));
    const ran = await this.ran.finally(() => signal.removeEventListener('abort', ask));
    signal.throwIfAborted();
    return { ...ran, rows: readRows(this.rowsPath) };
  }

  /** For one that has been given no wave. */
  async cancel(): Promise<void> {
    rmSync(waitingMark(this.wavePath));
    this.force.abort();
    await this.ran.catch(() => undefined);
  }
}
