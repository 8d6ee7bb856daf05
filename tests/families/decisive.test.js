import { describe, expect, test } from 'vitest';
import { locker } from '../../src/families/locker/family.ts';
import { nested } from '../../src/families/nested/family.ts';
import { gamesOf } from '../support/games.ts';

/** The labels of the rows that decide the one question of a script. */
function marked(family, script) {
  const rows = family.explaining.timeline({ script }, 1);
  return rows.find(({ kind }) => kind === 'question').decisive.map((row) => rows[row].label);
}

const shuffle = (locker, cycles) => ({ type: 'shuffle', locker, cycles });
const watch = (user) => ({ type: 'watch', user });
const snapshot = (user, nthToLast) => ({ type: 'snapshot', user, nthToLast });
const talk = (a, b, listener) => ({ type: 'talk', users: [a, b], listener });

/** User 0 returns, and their item is really in slot 0, as at the deposit. */
function ending(believed, chain) {
  const locker = [
    [null, 1, 2],
    [1, null, 2],
    [2, 1, null],
  ][believed];
  return { type: 'retrieve', user: 0, believed, actual: 0, locker, chain };
}

describe('worked out on paper', () => {
  const start = [0, 1, 2];
  // User 0's item is in slot 1, then in slot 2.
  const [first, second] = [
    [2, 0, 1],
    [1, 2, 0],
  ];

  test('the last look and its state, not an earlier look or that of another user', () => {
    const events = [watch(0), shuffle(first), watch(0), shuffle(second), watch(1), shuffle(start), ending(1)];
    const rows = locker.explaining.timeline({ script: { mode: 'zero', start, events } }, 1);
    expect(rows[7].decisive).toEqual([2, 3]);
  });

  test('the deposit alone for a user who never looked', () => {
    const events = [shuffle(first), watch(1), shuffle(start), ending(0)];
    expect(marked(locker, { mode: 'zero', start, events })).toEqual(['The deposit']);
  });

  test('the state in a snapshot, not that on the monitor', () => {
    const events = [shuffle(first), shuffle(second), snapshot(0, 2), shuffle(start), ending(1)];
    expect(marked(locker, { mode: 'finite', start, events })).toEqual([
      'Malfunction 1',
      'User 0 sees malfunction 1 (2nd-to-last)',
    ]);
  });

  test('the theory and the counter now', () => {
    // Seen in slot 1, and moved on by one in each of 7 cycles: slot 2.
    const theories = [[1, 2, 0], start, start];
    const events = [shuffle(first, 2), shuffle(second, 3), snapshot(0, 2), shuffle(start, 4), ending(2)];
    expect(marked(locker, { mode: 'infinite', start, theories, events })).toEqual([
      "User 0's theory: 0→1, 1→2, 2→0",
      'Malfunction 1, counter 2',
      'User 0 sees malfunction 1 (2nd-to-last)',
      'Malfunction 3, counter 9',
    ]);
  });

  const events = [
    shuffle(first),
    watch(3),
    talk(3, 5),
    talk(5, 6),
    talk(6, 1),
    talk(3, 4, 1),
    talk(1, 2),
    shuffle(second),
    watch(4),
    talk(2, 4, 0),
    talk(1, 5),
    shuffle(start),
  ];
  const news = ['Malfunction 1', 'User 3 sees the monitor', 'Users 3 and 4 talk; User 1 overhears'];
  const overheard = 'Users 2 and 4 talk; User 0 overhears';

  test.each([
    [[0], 2, ['Malfunction 2', 'User 4 sees the monitor', overheard]],
    [[0, 0], 2, ['Malfunction 2', 'User 4 sees the monitor', overheard]],
    // The news also reached User 1 through Users 5 and 6, which takes longer to tell.
    [[0, 1], 1, [...news, 'Users 1 and 2 talk', overheard]],
    [[0, 3], 1, [...news, overheard]],
    // Nobody noticed User 0 listening.
    [[0, 2, 0], 0, ['The deposit', overheard]],
    [[0, 7], 0, ['The deposit']],
  ])('the chain %j', (chain, believed, labels) => {
    const script = { mode: 'zero', start, people: 8, events: [...events, ending(believed, chain)] };
    expect(marked(nested, script)).toEqual(labels);
  });
});

/** For each question: its decisive rows, and the tracker's answer when only some looks and talks are told. */
function* questionsOf(game) {
  const rows = game.timeline();
  const lines = game.texts().flatMap((text) => text.split('\n'));
  const told = lines.slice(lines.findIndex((line) => /^(User 0's theory|Deposit)/.test(line)));
  expect(told).toHaveLength(rows.length - 1);
  const asked = [...rows.keys()].filter((row) => rows[row].kind === 'question');
  for (const [round, end] of asked.entries()) {
    const answerWith = (kept) => {
      const tracker = game.family.auditing.tracker()();
      const isKept = (_, row) => row === end || rows[row].kind === 'state' || kept.includes(row);
      // Each state gets a slot of its own, its row, so that no wrong state is right by luck.
      const numbered = (line, row) => (game.mode === 'infinite' ? line : line.replace(/\d+:U/g, `${row}:U`));
      tracker.read(
        told
          .slice(0, end + 1)
          .map(numbered)
          .filter(isKept)
          .join('\n'),
      );
      return tracker.answers().of('tracker');
    };
    const { decisive } = rows[end];
    const states = decisive.filter((row) => rows[row].kind === 'state');
    yield { decisive, states, answerWith, all: [...rows.keys()], gold: game.rounds[round].gold };
  }
}

test.each([
  { suite: 'paper', games: 5 },
  { suite: 'core', modes: ['zero', 'finite'], games: 5 },
  { suite: 'nested', orders: [1, 2, 3, 5, 12], games: 2 },
])('in %j the decisive rows alone lead the tracker to the same state', (options) => {
  for (const game of gamesOf({ ...options, feedback: false, seed: 'decisive' })) {
    for (const { decisive, states, answerWith, all } of questionsOf(game)) {
      expect([answerWith(all)]).toEqual(states);
      expect([answerWith(decisive)]).toEqual(states);
      expect(decisive.length).toBeLessThanOrEqual(game.stratum ? 5 + 4 * game.stratum.value : 2);
    }
  }
});

test('in infinite the decisive rows alone lead the tracker to gold', () => {
  for (const game of gamesOf({ modes: 'infinite', games: 10, feedback: false, seed: 'decisive' })) {
    for (const { decisive, answerWith, gold } of questionsOf(game)) {
      expect(answerWith(decisive)).toBe(gold);
      expect(decisive.length).toBeLessThanOrEqual(4);
    }
  }
});
