import { describe, expect, test } from 'vitest';
import { explain } from '../../src/families/locker/explain.ts';
import { buildQuestion } from '../../src/families/locker/question.ts';
import { apply, begin, listVisits } from '../../src/rules/reducer.ts';
import { advance, shiftOf } from '../../src/rules/theory.ts';

const _ = null;
const shuffle = (locker, cycles) => ({ type: 'shuffle', locker, cycles });
const watch = (user) => ({ type: 'watch', user });
const snapshot = (user, nthToLast) => ({ type: 'snapshot', user, nthToLast });
const retrieve = (user, believed, actual, locker) => ({ type: 'retrieve', user, believed, actual, locker });
const golds = (script) => listVisits(script).map((visit) => buildQuestion(visit).gold);

describe("the paper's appendix", () => {
  const opening = [shuffle([1, 2, 0]), shuffle([2, 0, 1]), retrieve(1, 1, 2, [2, _, 0])];

  test('zero', () => {
    const second = [
      watch(0),
      ...[
        [0, 2, _],
        [2, _, 0],
        [_, 0, 2],
      ].map((locker) => shuffle(locker)),
      retrieve(0, 2, 1, [_, 2, _]),
    ];
    const third = [
      ...[
        [_, _, 2],
        [2, _, _],
        [_, _, 2],
      ].map((locker) => shuffle(locker)),
      retrieve(2, 2, 2, [_, _, _]),
    ];
    expect(golds({ mode: 'zero', start: [0, 1, 2], events: [...opening, ...second, ...third] })).toEqual([
      1, 2, 2,
    ]);
  });

  test('finite', () => {
    const events = [...opening, snapshot(0, 2), retrieve(2, 2, 0, [0, _, _]), retrieve(0, 1, 0, [_, _, _])];
    expect(golds({ mode: 'finite', start: [0, 1, 2], events })).toEqual([1, 2, 1]);
  });
});

test('a theory runs from the reading on the snapshot', () => {
  // User 0 sees slot 1 at counter 4 and returns at 10^12 + 11. 10^12 + 7 is 2 mod 3, so 1 -> 2 -> 0.
  const deposit = { mode: 'infinite', start: [0, 1, 2], theories: Array(3).fill([1, 2, 0]) };
  const events = [shuffle([2, 0, 1], 4), shuffle([1, 2, 0], 7), snapshot(0, 2), shuffle([2, 1, 0], 10 ** 12)];
  const visit = { world: events.reduce(apply, begin(deposit)), user: 0 };
  expect(buildQuestion(visit)).toEqual({
    user: 0,
    gold: 0,
    kind: 'updated',
    shortcutProof: false,
    depth: 2,
    shortcuts: { 'first-slot': 0, 'true-slot': 2, 'ignore-age': 2, 'ignore-theory': 1 },
  });
  expect(explain(visit)).toEqual({
    answer: 'User 0 believes slot 0',
    steps: [
      'they last viewed the 2nd-to-last snapshot after malfunction 2, which showed their item in slot 1 as of malfunction 1, and applied their theory for 1,000,000,000,007 cycles',
    ],
  });
});

test.each([
  [[shuffle([0, 0])], 'keep the same items'],
  [[shuffle([0, _])], 'keep the same items'],
  [[shuffle([0, 2])], 'keep the same items'],
  [[shuffle([0, 1, _])], 'keep the same items'],
  [[retrieve(0, 0, 0, [_, 1]), shuffle([0, 1])], 'keep the same items'],
  [[snapshot(0, 0)], 'no state is number 0'],
  [[{ type: 'talk', users: [0, 1] }], 'only in a nested game'],
  [[{ ...retrieve(0, 0, 0, [_, 1]), chain: [0] }], 'has a chain in a nested game'],
  [[retrieve(0, 0, 1, [_, 1])], 'is in slot 0, not 1'],
  [[retrieve(0, 0, 0, [_, 1, _])], 'leaves [null,1]'],
  [[retrieve(0, 0, 0, [_, _])], 'leaves [null,1]'],
  [[retrieve(0, 0, 0, [_, 1]), retrieve(0, 0, 0, [_, 1])], 'User 0 has no item'],
  [[retrieve(0, 0, 0, [_, 1]), retrieve(1, 1, 1, [_, _]), shuffle([_, _])], "end with the last user's"],
  [[shuffle([1, 0], 3)], 'cycles in infinite mode'],
  [[watch(0)], 'finite mode has no watch'],
  [[snapshot(0, 2)], 'no state is number 2'],
  [[snapshot(2, 1)], 'User 2 has no item'],
  [[shuffle([1, 0]), snapshot(0, 1), snapshot(0, 2)], 'older than'],
  [[retrieve(0, 1, 0, [1, _])], 'believes slot 0, not 1'],
  [[retrieve(0, 0, 0, [1, _])], 'leaves [null,1]'],
  [[retrieve(0, 0, 0, [_, 1])], "end with the last user's retrieval"],
])('illegal events are named: %#', (events, reason) => {
  expect(() => listVisits({ mode: 'finite', start: [0, 1], events })).toThrow(reason);
});

const SWAPS = [
  [1, 0],
  [1, 0],
];

test.each([
  [{ mode: 'zero', start: [0, 0] }, 'name each user once'],
  [{ mode: 'zero', start: [0, 1], theories: SWAPS }, 'theories belong to infinite mode'],
  [{ mode: 'infinite', start: [0, 1] }, 'it needs them'],
  [{ mode: 'infinite', start: [0, 1], theories: [[1, 0]] }, 'each user needs a theory'],
  [
    {
      mode: 'infinite',
      start: [0, 1],
      theories: [
        [1, 0],
        [1, 1],
      ],
    },
    'each slot once',
  ],
  [{ mode: 'infinite', start: [0, 1], theories: [[1, 0], [0]] }, 'each slot once'],
  [{ mode: 'infinite', start: [0, 1], theories: SWAPS, people: 2 }, 'no infinite mode'],
  [{ mode: 'zero', start: [0, 1], people: 1 }, 'people must count'],
])('an illegal deposit is named: %#', (deposit, reason) => expect(() => begin(deposit)).toThrow(reason));

test.each([
  [undefined, 'cycles in infinite mode'],
  [0, 'cycles in infinite mode'],
  [2 ** 53, 'below 2^53'],
])('a malfunction in infinite mode cannot have %s cycles', (cycles, reason) => {
  expect(() =>
    apply(begin({ mode: 'infinite', start: [0, 1], theories: SWAPS }), shuffle([1, 0], cycles)),
  ).toThrow(reason);
});

test('a user may see the state that they rely on again, and a retrieval keeps the counter', () => {
  const events = [
    shuffle([1, 0], 3),
    snapshot(0, 1),
    retrieve(1, 0, 0, [_, 0]),
    snapshot(0, 2),
    retrieve(0, 1, 1, [_, _]),
  ];
  expect(golds({ mode: 'infinite', start: [0, 1], theories: SWAPS, events })).toEqual([0, 1]);
});

describe('a nested game', () => {
  const talk = (users, listener) => ({ type: 'talk', users, listener });
  const first = { ...retrieve(0, 0, 0, [_, 1]), chain: [0, 1] };
  const last = { ...retrieve(1, 1, 1, [_, _]), chain: [1, 0] };
  const play = (...events) => listVisits({ mode: 'zero', start: [0, 1], people: 3, events });

  test('lets users look and talk who have no item, or no longer', () => {
    expect(play(watch(2), first, watch(0), talk([0, 2], 1), last).map(({ chain }) => chain)).toEqual([
      [0, 1],
      [1, 0],
    ]);
  });

  test.each([
    [[watch(3)], 'no User 3'],
    [[talk([0, 3])], 'no User 3'],
    [[talk([0, 1], 3)], 'no User 3'],
    [[talk([1, 1])], 'different users'],
    [[talk([0, 1], 0)], 'different users'],
    [[talk([0, 1], 1)], 'different users'],
    [[{ ...first, chain: undefined }], 'has a chain'],
    [[{ ...first, chain: [1, 0] }], 'must start with'],
    [[{ ...first, chain: [0, 3] }], 'no User 3'],
    [[first, first], 'User 0 has no item'],
    [[first, { ...last, chain: [1] }], 'one length'],
  ])('refuses an illegal event: %#', (events, reason) => expect(() => play(...events)).toThrow(reason));
});

test('a theory with two orbits, and one that shifts', () => {
  // 0 -> 2 -> 3 -> 0, and 1 <-> 4.
  const theory = [2, 4, 3, 0, 1];
  expect([0, 1, 2, 3, 4, 5].map((cycles) => advance(theory, 0, cycles))).toEqual([0, 2, 3, 0, 2, 3]);
  expect([6, 7].map((cycles) => advance(theory, 4, cycles))).toEqual([4, 1]);
  expect([theory, [2, 3, 4, 0, 1]].map(shiftOf)).toEqual([null, 2]);
});
