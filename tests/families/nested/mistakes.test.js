import { expect, test } from 'vitest';
import { MISTAKES } from '../../../src/families/nested/mistakes.ts';
import { buildQuestion, SHORTCUTS } from '../../../src/families/nested/question.ts';
import { lockerWith, roundAt, worldAfter } from '../../support/paper-games.js';

// Worked out on paper. A's item is in slot n in state n, so each answer also names the state behind it.
const [A, B, C, D, E, F, G] = [11, 1, 2, 3, 4, 5, 6];
const move = (slot) => ({ type: 'shuffle', locker: lockerWith(12, slot) });
const look = (user, nthToLast = 1) => ({ type: 'snapshot', user, nthToLast });
const talk = (a, b, listener) => ({ type: 'talk', users: [a, b], listener });

const DEPOSIT = { mode: 'finite', start: lockerWith(12, 0), people: 12 };
const EVENTS = [
  // News of state 1 goes from D to A.
  ...[move(1), look(D), talk(D, C), talk(C, B), talk(B, A)],
  // D sees state 3 while state 5 is on the monitor, and tells C.
  ...[move(2), move(3), move(4), move(5), look(D, 3), talk(D, C)],
  ...[move(6), look(C), talk(C, B)],
  // A learns of all that only by overhearing.
  ...[move(7), look(B), talk(B, E, A)],
  ...[move(8), look(A), talk(A, F, G)],
  ...[move(9), look(B), look(D)],
  move(10),
];
const round = (...chain) =>
  roundAt({ world: worldAfter(DEPOSIT, EVENTS), user: chain[0], chain }, buildQuestion, MISTAKES);

const ALWAYS = { 'real slot': [10], 'deposit slot': [0], "the user's number": [11] };
const PLAIN = { 'first-slot': 0, 'true-slot': 10 };

test('A thinks B thinks C thinks D thinks', () => {
  const { gold, kind, prefixes, shortcuts, mistakes } = round(A, B, C, D);
  expect([gold, kind, prefixes]).toEqual([3, 'updated', [8, 7, 6, 3]]);
  expect(shortcuts).toEqual({ ...PLAIN, 'own-belief': 8, 'shorter-chain': 6, 'inner-belief': 9 });
  expect(SHORTCUTS).toEqual(Object.keys(shortcuts));
  expect(mistakes).toEqual({
    ...ALWAYS,
    'snapshot age ignored': [5],
    'off by one state': [2, 4],
    'own belief': [8],
    'chain cut by one': [6],
    'chain cut by more': [7],
    "innermost user's belief": [9],
    'overhearing ignored': [1],
    'overhearing taken as noticed': [3],
  });
});

test('A thinks B thinks A thinks: B did not notice A listening', () => {
  const { gold, shortcuts, mistakes } = round(A, B, A);
  expect(gold).toBe(1);
  expect(shortcuts).toEqual({ ...PLAIN, 'own-belief': 8, 'shorter-chain': 7, 'inner-belief': 8 });
  expect(mistakes).toMatchObject({
    'off by one state': [0, 2],
    'chain cut by one': [7],
    'chain cut by more': [],
    'overhearing taken as noticed': [7],
  });
});

test('A thinks G thinks: A did not notice G listening', () => {
  const { gold, mistakes } = round(A, G);
  expect([gold, mistakes['overhearing taken as noticed']]).toEqual([0, [8]]);
});

test('a chain of five can be cut by two or by three', () => {
  expect(round(A, B, C, D, C).mistakes).toMatchObject({
    'chain cut by one': [3],
    'chain cut by more': [6, 7],
    "innermost user's belief": [6],
  });
});

test('a chain of two, cut by one, is only the own belief', () => {
  const { gold, shortcuts, mistakes } = round(A, B);
  expect([gold, shortcuts]).toEqual([7, { ...PLAIN, 'own-belief': 8, 'inner-belief': 9 }]);
  expect(mistakes).toMatchObject({
    'own belief': [8],
    'chain cut by one': [],
    "innermost user's belief": [9],
    'overhearing ignored': [1],
  });
});

test('a chain of one has no mistake or shortcut of chains', () => {
  const { gold, shortcuts, mistakes } = round(A);
  expect([gold, shortcuts]).toEqual([8, PLAIN]);
  expect(mistakes).toMatchObject({
    'own belief': [],
    "innermost user's belief": [],
    'off by one state': [7, 9],
  });
});

test('somebody whom A knows nothing of is pictured at the deposit', () => {
  expect(round(A, 7)).toMatchObject({ gold: 0, kind: 'never-looked' });
});
