import { describe, expect, test } from 'vitest';
import { auditGames } from '../../../src/audit/audit.ts';
import { packScript, unpackScript } from '../../../src/families/locker/packed.ts';
import { explain } from '../../../src/families/nested/explain.ts';
import { MISTAKES } from '../../../src/families/nested/mistakes.ts';
import { estimateCost } from '../../../src/planning/plan.ts';
import { believedSlot, pictures } from '../../../src/rules/oracle.ts';
import { apply, begin, listVisits } from '../../../src/rules/reducer.ts';
import { generateGames } from '../../../src/suites/games.ts';
import { mean, range, sum } from '../../../src/util/lists.ts';
import { gamesOf } from '../../support/games.ts';

const drawn = (options) => gamesOf({ suite: 'nested', ...options });
const nested = (options) => generateGames({ suite: 'nested', ...options });

describe('a game worked out on paper', () => {
  // User 0's item goes through slots 0, 1, 2, 0. Users 3 and 4 have no item.
  const events = [
    { type: 'shuffle', locker: [2, 0, 1] },
    { type: 'watch', user: 3 },
    { type: 'talk', users: [3, 1], listener: 0 },
    { type: 'shuffle', locker: [1, 2, 0] },
    { type: 'watch', user: 0 },
    { type: 'talk', users: [0, 4], listener: 1 },
    { type: 'shuffle', locker: [0, 1, 2] },
  ];
  const world = events.reduce(apply, begin({ mode: 'zero', start: [0, 1, 2], people: 5 }));

  test.each([
    [[0], 2, 'they looked'],
    [[0, 4], 2, 'they told User 4'],
    [[0, 1], 1, 'they did not notice User 1 listening'],
    [[0, 1, 0], 0, 'User 1, as pictured, did not notice them listening'],
    [[0, 4, 3], 1, 'they told User 4 what they overheard'],
    [[0, 2], 0, 'they know of nothing that User 2 did'],
    [[1, 0], 2, 'User 1 overheard them'],
  ])('chain %j gives slot %i: %s', (chain, slot) => expect(believedSlot(world, 0, chain)).toBe(slot));

  test('a miss is explained step by step, and the two mistakes about overhearing differ from gold', () => {
    const visit = { world, user: 0, chain: [0, 1] };
    expect(explain(visit)).toEqual({
      answer: 'User 0 thinks User 1 thinks slot 1',
      steps: [
        "User 0's latest news is from malfunction 2, with the item in slot 2",
        "the last that User 0 knows of User 1 is User 1's talk with User 3 after malfunction 1, when User 1's latest news was from malfunction 1, with the item in slot 1",
      ],
    });
    expect(MISTAKES.slice(-2).map(({ slots }) => slots(visit))).toEqual([[0], [2]]);
  });

  test.each([
    [{ type: 'talk', users: [1, 1] }, 'different users'],
    [{ type: 'talk', users: [1, 2], listener: 5 }, 'no User 5'],
    [{ type: 'retrieve', user: 0, believed: 2, actual: 0, locker: [2, 1, null] }, 'has a chain'],
    [
      { type: 'retrieve', user: 0, believed: 2, actual: 0, locker: [2, 1, null], chain: [4] },
      'must start with',
    ],
  ])('%j is illegal', (event, reason) => expect(() => apply(world, event)).toThrow(reason));
});

test.each(range(32).map((index) => index + 1))(
  'at order %i the tracker agrees, and neither a name nor the overhearing can be left out',
  (order) => {
    const games = drawn({ orders: order, games: order > 8 ? 1 : 15, seed: 'every order' });
    for (const { tracker, questions } of auditGames(games)) expect(tracker.agreed).toBe(questions);
    for (const game of games.map((one) => one.line())) {
      expect(unpackScript(packScript(game), game)).toMatchObject({
        people: game.people,
        events: game.events,
      });
      for (const { world, chain } of listVisits(game)) {
        const states = pictures(world, chain).map(({ state }) => state);
        const shorter =
          order > 1 ? range(order).map((left) => pictures(world, chain.toSpliced(left, 1)).at(-1).state) : [];
        expect(states).toHaveLength(order);
        expect(states.every((state, step) => step === 0 || state < states[step - 1])).toBe(true);
        expect(pictures(world, chain, 'ignored').at(-1).state).not.toBe(states.at(-1));
        expect(Math.min(...shorter)).toBeGreaterThan(states.at(-1));
      }
    }
  },
);

test('a game sends at most 30,000 characters, and does not depend on the other orders', () => {
  const games = nested({});
  expect(sum(estimateCost(drawn({}), 4).map(({ characters }) => characters)) / games.length).toBeLessThan(
    30_000,
  );
  expect(nested({ orders: '3-4', games: 2 })).toEqual(
    games.filter(({ order, index }) => [3, 4].includes(order) && index < 2),
  );
  expect(mean(games.map(({ format }) => format))).toBe(2);
});

test('a dataset gives its games back, by order, and a wording of your own can be read', () => {
  expect(generateGames({ dataset: 'datasets/nested.jsonl', orders: [2, 8], games: 1 })).toEqual(
    nested({ orders: [2, 8], games: 1 }),
  );
  const wording = { talk: '{a} und {b} reden.', link: '{user} meint,', watch: '{user} schaut.' };
  expect(auditGames(drawn({ wording, orders: 3, games: 1 })).map(({ tracker }) => tracker.agreed)).toEqual([
    5, 5,
  ]);
});

test.each([
  [{ orders: 33 }, 'from 1 to 32'],
  [{ users: 6 }, 'has no "users" option'],
  [{ modes: 'infinite' }, 'has no infinite mode'],
  [{ suite: 'core', orders: 2 }, 'use suite nested'],
  [{ wording: { task: 'Say it.' } }, 'Give "nestedTask"'],
])('%j is refused', (options, message) => expect(() => nested(options)).toThrow(message));
