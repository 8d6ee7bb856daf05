import { describe, expect, test } from 'vitest';
import { auditGames } from '../../src/audit/audit.ts';
import { paperStream } from '../../src/families/locker/paper-stream.ts';
import { fingerprint } from '../../src/io/fingerprint.ts';
import { tests } from '../../src/plugin/tests.ts';
import { generateGames } from '../../src/suites/games.ts';
import { gamesOf } from '../support/games.ts';

test("the paper's stream starts with its known words", () => {
  const stream = paperStream(1n);
  expect([stream.coin(), stream.coin()]).toEqual([4184349284 < 2 ** 31, 2968834341 < 2 ** 31]);
  expect(paperStream(1n).below(2 ** 20 - 1)).toBe(Math.floor((3543144545 * (2 ** 20 - 1)) / 2 ** 32));
});

test("the paper's games have their known make-up", () => {
  const figures = auditGames(gamesOf({ suite: 'paper' })).map(({ shortcuts, shortcutProof }) =>
    [...Object.values(shortcuts), 3 * shortcutProof].map((figure) => figure.toFixed(1)).join(' '),
  );
  expect(figures).toEqual(['74.0 35.7 42.0', '79.3 28.0 82.3 32.0']);
});

test("always answering slot 0 gets its known scores on the paper's games", () => {
  const zeros = (modes) =>
    generateGames({ suite: 'paper', modes }).flatMap(({ rounds }) => rounds.filter(({ gold }) => gold === 0));
  expect(['zero', 'finite'].map((mode) => (zeros(mode).length / 3).toFixed(2))).toEqual(['18.67', '22.67']);
});

// What a seed yields is public API. If one of these fails, add a suite version; never edit the hash.
test.each([
  [{ suite: 'paper@1' }, '51c2bb76fa693269'],
  [{ suite: 'paper@1', seed: 'word', users: 3, feedback: false }, '72b5e2ef66777421'],
  [{ suite: 'core@1' }, '94fc0a4a283b093c'],
  [
    { suite: 'core@1', seed: 'word', users: 2, shuffles: 1, looks: 2, depth: 3, feedback: false },
    '367e57e43e58809e',
  ],
  [{ suite: 'hard@1' }, '874a28b87fc820dd'],
  [{ suite: 'nested@1' }, 'f4bec21169e7f7eb'],
  [{ suite: 'nested@1', seed: 'word', orders: '5,9,32', games: 1, feedback: false }, 'ae7bfacf3353d076'],
])('%j is pinned', (options, hash) => {
  expect(fingerprint(JSON.stringify(generateGames(options)), 16)).toBe(hash);
});

test('hard has 40 states or more, deep snapshots, and counters up to 10^12', () => {
  const games = generateGames({ suite: 'hard', modes: 'infinite' });
  const counters = games.map(({ events }) => events.reduce((total, event) => total + (event.cycles ?? 0), 0));
  expect(
    Math.min(...games.map(({ events }) => events.filter((event) => event.locker).length)),
  ).toBeGreaterThanOrEqual(40);
  expect(Math.max(...games.flatMap(({ rounds }) => rounds.map((round) => round.depth)))).toBe(25);
  expect(Math.ceil(Math.log10(Math.max(...counters)))).toBe(12);
});

describe.each(['paper', 'core', 'hard'])('runs of %s', (suite) => {
  const all = generateGames({ suite, games: 11 });
  const byId = (a, b) => a.id.localeCompare(b.id);

  test('more games keep the earlier ones', () => {
    expect(generateGames({ suite, games: 4, modes: 'finite' })).toEqual(
      all.filter(({ index, mode }) => index < 4 && mode === 'finite'),
    );
  });

  test('shards partition a run', () => {
    const shards = [1, 2, 3].flatMap((part) => generateGames({ suite, games: 11, shard: `${part}/3` }));
    expect(shards.sort(byId)).toEqual(all.toSorted(byId));
  });

  test('neighbouring seeds share no game', () => {
    const scripts = [1, 2, 3, 11, '01'].flatMap((seed) =>
      gamesOf({ suite, seed, games: 30, modes: 'finite' }).map(({ packed }) => packed),
    );
    expect(new Set(scripts).size).toBe(150);
  });
});

test('options are taken as people type them', () => {
  const typed = {
    suite: ' Core ',
    modes: 'Finite, ZERO',
    games: '2',
    seed: '7',
    users: '4',
    feedback: 'False',
    shard: '1 / 1',
  };
  expect(generateGames(typed)).toEqual(
    generateGames({ modes: ['zero', 'finite'], games: 2, seed: 7, users: 4, feedback: false }),
  );
});

test.each([
  [{ mode: 'zero' }, 'Unknown option "mode". Did you mean "modes"?'],
  [{ users: 51 }, 'Option "users" must be a whole number from 2 to 50, got 51.'],
  [{ games: 1.5 }, '"games" must be a whole number'],
  [{ games: 30_000 }, 'can hold 20000 games'],
  [{ modes: ['zero', 'fnite'] }, 'one or more of zero, finite, infinite, got ["zero","fnite"]'],
  [{ modes: [] }, 'one or more of'],
  [{ suite: 'paper', modes: 'infinite' }, 'Suite "paper" has no infinite mode. Remove it'],
  [{ suite: 'paper', looks: 2 }, 'has no "looks" option'],
  [{ suite: 'core@2' }, 'Allowed: paper@1, core@1, hard@1'],
  [{ shard: '0/2' }, 'counted from 1'],
  [{ shard: '3/3', games: 2 }, 'Shard 3/3 holds no game'],
  [{ passAt: 101 }, 'from 0 to 100'],
  [{ dataset: 'datasets/core.jsonl', seed: 2 }, 'cannot change the games of a dataset'],
  [{ dataset: 'datasets/paper.jsonl', modes: 'infinite' }, 'has no infinite game'],
  [{ dataset: 'datasets/paper.jsonl', games: 61 }, 'has 60 zero games'],
  [{ dataset: 'absent.jsonl' }, 'Cannot read absent.jsonl: no such file'],
])('%j is refused', (options, message) => expect(() => tests(options)).toThrow(message));

test('more games than fit in memory are refused at once', () => {
  expect(() => generateGames({ games: 1_000_000 })).toThrow('do not fit in memory');
});
