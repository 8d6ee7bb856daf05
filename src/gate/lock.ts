// Two gates with one results file would replace each other's rows, and share their kept turns.
import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { InputError } from '../io/input-error.js';
import { dig, tryJson } from '../io/plain-data.js';
import { isAlive } from '../plugin/wind-down.js';

const TOUCH_MS = 5000;
/** A process id may be another machine's, or be used again, so a lock that nobody touches is given up. */
const STALE_MS = 60_000;

function isHeld(path: string): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats || Date.now() - stats.mtimeMs > STALE_MS) return false;
  const holder = tryJson(readFileSync(path, 'utf8'));
  const pid = Number(dig(holder, 'pid'));
  return dig(holder, 'host') !== hostname() || (pid !== process.pid && isAlive(pid));
}

export async function withLock<T>(results: string, run: () => Promise<T>): Promise<T> {
  const path = `${results}.lock`;
  mkdirSync(dirname(path), { recursive: true });
  for (;;) {
    try {
      writeFileSync(path, JSON.stringify({ pid: process.pid, host: hostname() }), { flag: 'wx' });
      break;
    } catch (error) {
      if (dig(error, 'code') !== 'EEXIST') throw error;
      if (isHeld(path))
        throw new InputError(
          `Another gate is writing to ${results}. Wait for it to end, or give this one its own file with --results.`,
        );
      rmSync(path, { force: true });
    }
  }
  const touch = setInterval(() => {
    if (statSync(path, { throwIfNoEntry: false })) utimesSync(path, new Date(), new Date());
  }, TOUCH_MS).unref();
  try {
    return await run();
  } finally {
    clearInterval(touch);
    rmSync(path, { force: true });
  }
}
