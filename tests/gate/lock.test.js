import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { withLock } from '../../src/gate/lock.ts';

const folder = mkdtempSync(join(tmpdir(), 'belief-history-'));
afterAll(() => rmSync(folder, { recursive: true }));
const DEAD = spawnSync(process.execPath, ['--version']).pid;

test.each([
  ['a running gate', { pid: process.ppid, host: hostname() }, 0, true],
  ['a gate that was killed', { pid: DEAD, host: hostname() }, 0, false],
  ['an earlier container with our process id', { pid: process.pid, host: hostname() }, 0, false],
  ['another machine, 50 seconds ago', { pid: DEAD, host: 'elsewhere' }, 50, true],
  ['another machine, 70 seconds ago', { pid: DEAD, host: 'elsewhere' }, 70, false],
])('the lock of %s', async (name, holder, age, holds) => {
  const results = join(folder, name);
  const touched = new Date(Date.now() - 1000 * age);
  writeFileSync(`${results}.lock`, JSON.stringify(holder));
  utimesSync(`${results}.lock`, touched, touched);
  const outcome = await withLock(results, async () => 'ran').catch(({ message }) => message);
  expect(outcome).toMatch(holds ? /Another gate.*--results/ : /^ran$/);
  expect(existsSync(`${results}.lock`)).toBe(holds);
});

test('the lock lasts as long as the run, also one that fails', async () => {
  const results = join(folder, 'new/results.jsonl');
  const failing = () => Promise.reject(new Error(`locked: ${existsSync(`${results}.lock`)}`));
  await expect(withLock(results, failing)).rejects.toThrow('locked: true');
  expect(existsSync(`${results}.lock`)).toBe(false);
});
