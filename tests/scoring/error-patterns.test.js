import { expect, test } from 'vitest';
import {
  favouriteSlots,
  listPatterns,
  listWrongAnswers,
  measureShare,
} from '../../src/scoring/error-patterns.ts';

// Worked out on paper. Of the four wrong slots of a question, a guess hits a given one 25% of the time.
const FAMILY = { grading: { mistakes: [{ name: 'first' }, { name: 'second', modes: ['finite'] }] } };
const ROUNDS = [
  { gold: 0, real: 1, mistakes: [0, 1, 2, 0, 0] },
  { gold: 2, real: 3, mistakes: [3, 1, 0, 0, 0] },
  { gold: 4, real: 4, mistakes: [0, 0, 0, 0, 0] },
].map((round) => ({ ...round, choices: 5 }));

const play = (answers, { mode = 'finite', feedback = true, error } = {}) => ({
  game: { mode, header: { feedback }, rounds: ROUNDS },
  answers,
  right: answers.map((answer, round) => answer === ROUNDS[round].gold),
  error,
});
const named = (name) =>
  [...listPatterns(FAMILY), ...favouriteSlots(5)].find((pattern) => pattern.name === name);

test.each([
  ['first', [[1], [0, 1], []]],
  ['second', [[2], [0], []]],
  ['its last answer', [[], [4], [1]]],
  ['last revealed answer', [[], [0], [2]]],
  ['last revealed real slot', [[], [1], [3]]],
  ['favourite slot 3', [[3], [3], [3]]],
])('after the answers 4 and 1, "%s" leads to %j', (name, slots) => {
  const leading = (round) =>
    [0, 1, 2, 3, 4].filter((slot) => named(name).leadsTo(play([4, 1, 0]), round, slot));
  expect([0, 1, 2].map(leading)).toEqual(slots);
});

test('nothing is revealed without feedback, a mistake keeps to its modes, and a climb repeats nothing', () => {
  const { game } = play([], { mode: 'zero', feedback: false });
  const names = (patterns) => patterns.map(({ name }) => name);
  expect(names(listPatterns(FAMILY).filter((pattern) => pattern.appliesTo(game)))).toEqual([
    'first',
    'its last answer',
  ]);
  expect(listPatterns(FAMILY).filter((pattern) => pattern.appliesTo(play([]).game))).toHaveLength(5);
  expect(names(listPatterns({ grading: { ...FAMILY.grading, hasRungs: true } }))).toEqual([
    'first',
    'second',
  ]);
});

test('right, unanswered and errored answers are not wrong ones', () => {
  const wrong = listWrongAnswers([play([0, 'empty', 1]), play([1, 1, 1], { error: '503' })]);
  expect(wrong).toMatchObject([{ round: 2, answer: 1, options: [0, 1, 2, 3] }]);
});

test('a share is over the wrong answers where the mistake is possible', () => {
  const wrong = listWrongAnswers([play([1, 0, 4]), play([3, 2, 0], { mode: 'zero' })]);
  // "first" matches two of four. A guess would match 1/4, 2/4, 1/4 and 0.
  expect(measureShare(named('first'), wrong)).toEqual({ name: 'first', matched: 50, blind: 25 });
  expect(measureShare(named('second'), wrong)).toEqual({ name: 'second', matched: 50, blind: 25 });
  expect(measureShare(named('second'), wrong.slice(2))).toBeUndefined();
  expect(measureShare(named('favourite slot 0'), wrong)).toEqual({
    name: 'favourite slot 0',
    matched: 50,
    blind: 12.5,
  });
});
