import { expect, test } from 'vitest';
import { MISTAKES } from '../../../src/families/locker/mistakes.ts';
import { buildQuestion } from '../../../src/families/locker/question.ts';
import { lockerWith, roundAt, worldAfter } from '../../support/paper-games.js';

// Worked out on paper. There are ten slots, so that no two mistakes meet. User 9's theory adds 1 a cycle.
//
//   state                        0  1  2  3  4  5  6
//   slot of User 9's item        0  3  6  1  2  5  4
//   counter                      0  1  3  4  6  7  10
//   slot + 10 - counter, mod 10  0  2  3  7  6  8  4
const MOVES = [
  [3, 1],
  [6, 2],
  [1, 1],
  [2, 2],
  [5, 1],
  [4, 3],
];
const STILL = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
const THEORIES = [...Array(9).fill(STILL), [1, 2, 3, 4, 5, 6, 7, 8, 9, 0]];

/** `looks` gives, by the state on the monitor, how far back User 9 looks then. */
function round(mode, looks) {
  const infinite = mode === 'infinite';
  const events = MOVES.flatMap(([slot, cycles], index) => {
    const shuffle = { type: 'shuffle', locker: lockerWith(10, slot), ...(infinite && { cycles }) };
    const look = { type: mode === 'zero' ? 'watch' : 'snapshot', user: 9, nthToLast: looks[index + 1] };
    return look.nthToLast ? [shuffle, look] : [shuffle];
  });
  const world = worldAfter(
    { mode, start: lockerWith(10, 0), ...(infinite && { theories: THEORIES }) },
    events,
  );
  return {
    ...roundAt({ world, user: 9 }, buildQuestion, MISTAKES),
    question: buildQuestion({ world, user: 9 }),
  };
}

const ALWAYS = { 'real slot': [4], 'deposit slot': [0], "the user's number": [9] };

test('zero: they look at states 1 and 3', () => {
  const { gold, real, choices, subject, kind, facets, shortcuts, mistakes } = round('zero', { 1: 1, 3: 1 });
  expect([gold, real, choices, subject, kind, facets]).toEqual([1, 4, 10, 9, 'updated', { round: 1 }]);
  expect(shortcuts).toEqual({ 'first-slot': 0, 'true-slot': 4 });
  expect(mistakes).toEqual({
    ...ALWAYS,
    'an earlier look': [3],
    'snapshot age ignored': [],
    'off by one state': [2, 6],
    'theory ignored': [],
  });
});

test('finite: they see state 1, and state 3 while state 5 is on the monitor', () => {
  const { gold, facets, shortcuts, mistakes, question } = round('finite', { 1: 1, 5: 3 });
  expect([gold, facets.depth, question.shortcutProof]).toEqual([1, 3, true]);
  expect(shortcuts).toEqual({ 'first-slot': 0, 'true-slot': 4, 'ignore-age': 5 });
  expect(mistakes).toEqual({
    ...ALWAYS,
    'an earlier look': [3],
    'snapshot age ignored': [5],
    'off by one state': [2, 6],
    'theory ignored': [],
  });
});

test('infinite: the same looks, and the theory', () => {
  const { gold, shortcuts, mistakes } = round('infinite', { 1: 1, 5: 3 });
  expect(gold).toBe(7);
  expect(shortcuts).toEqual({ 'first-slot': 0, 'true-slot': 4, 'ignore-age': 5, 'ignore-theory': 1 });
  expect(mistakes).toEqual({
    ...ALWAYS,
    'an earlier look': [2],
    'snapshot age ignored': [5, 8],
    'off by one state': [3, 6],
    'theory ignored': [1],
  });
});

test('an earlier look counts by the state that it showed, and there may be several', () => {
  expect(round('finite', { 2: 2, 4: 3, 5: 3 }).mistakes['an earlier look']).toEqual([3, 6]);
});

test('a user who never looked has no state before theirs', () => {
  const { gold, kind, facets, shortcuts, mistakes, question } = round('infinite', {});
  expect([gold, kind, facets.depth, question.shortcutProof]).toEqual([0, 'never-looked', undefined, false]);
  expect(shortcuts).toEqual({ 'first-slot': 0, 'true-slot': 4, 'ignore-age': 0, 'ignore-theory': 0 });
  expect(mistakes).toMatchObject({ 'an earlier look': [], 'off by one state': [2], 'theory ignored': [0] });
});

test('a user who saw the last state has none after theirs, and is right', () => {
  const { gold, kind, mistakes } = round('zero', { 6: 1 });
  expect([gold, kind, mistakes['off by one state']]).toEqual([4, 'true-belief', [5]]);
});
