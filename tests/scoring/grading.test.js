import { describe, expect, test } from 'vitest';
import { missingGames, rightAnswers } from '../../src/scoring/play.ts';
import {
  estimateOverallScore,
  estimateScore,
  meanOutputTokens,
  sampleGames,
} from '../../src/scoring/sample.ts';
import { describeCell, grade, isShortcutProof, verdictOn } from '../../src/scoring/verdict.ts';

// Worked out on paper, on games that hold only what grading reads.
const gameOf = (key, mode, golds, more) => ({
  key,
  mode,
  rounds: golds.map((gold, index) => ({ gold, label: `Q${index}`, late: index > 0 })),
  explain: (round) => ({ answer: `it is slot ${golds[round]}`, steps: ['a', 'b'] }),
  ...more,
});
const GAME = gameOf('g', 'zero', [0, 2, 4]);

test('only the gold slot of its own round is right', () => {
  expect(grade(GAME, [0, 2, 4])).toEqual([true, true, true]);
  expect(grade(GAME, [2, 4, 0])).toEqual([false, false, false]);
  expect(grade(GAME, ['empty', 2])).toEqual([false, true]);
  expect(grade(GAME, [0, 2, 4, 4])).toEqual([true, true, true, false]);
});

test('a verdict tells right, wrong and unanswered apart', () => {
  expect([2, 0, 'empty'].map((answer) => verdictOn(GAME, 1, answer, { empty: 'ask again' }))).toEqual([
    { right: true, why: 'Right: it is slot 2.' },
    { right: false, why: 'Wrong: it is slot 2, not 0, because a; b.' },
    { right: false, why: 'Unanswered (empty). It is slot 2. Remedy: ask again.' },
  ]);
  expect(verdictOn(GAME, 1, 'refused').right).toBe(false);
  expect(describeCell(GAME, [0, 1, 'refused']).split('  \n')).toEqual([
    '✓ Q0: answered 0',
    '✗ Q1: answered 1; the right answer is 2',
    '? Q2: unanswered (refused); the right answer is 4',
  ]);
});

test.each([
  [[1], 'Level 0 of 3: ended at Q0'],
  [[0, 2, 'cut off'], 'Level 2 of 3: ended at Q2'],
  [[0, 2, 4], 'Level 3 of 3: climbed every rung'],
])('a climb with the answers %j is "%s"', (answers, level) => {
  expect(describeCell({ ...GAME, topLevel: 3 }, answers).split('  \n')[0]).toBe(level);
});

test('a question is shortcut-proof only if no shortcut gives gold', () => {
  const shortcuts = [{ a: 1, b: 2 }, { a: 1, b: 0 }, { a: undefined }];
  expect(shortcuts.map((own) => isShortcutProof({ gold: 0, shortcuts: own }))).toEqual([true, false, true]);
});

describe('scores', () => {
  const [a, b, c, d] = [
    ['a', 'zero'],
    ['b', 'zero'],
    ['c', 'finite'],
    ['d', 'finite'],
  ].map(([key, mode]) => gameOf(key, mode, [0, 0]));
  const play = (game, marks, more) => ({
    game,
    answers: marks.map(() => 0),
    right: marks.map(Boolean),
    remarks: {},
    ...more,
  });
  const PLAYS = [
    play(c, [0]),
    play(a, [1, 1], { remarks: { outputTokens: 30 } }),
    play(b, [1, 1]),
    play(a, [1, 0], { remarks: { outputTokens: 10 } }),
    play(a, [0], { error: '503', remarks: { outputTokens: 999 } }),
    play(d, [1], { error: '503' }),
  ];
  const sample = () => sampleGames(PLAYS);

  test('repeats are averaged, an errored play is left out whole, and a round not reached is a miss', () => {
    expect(sample().map(({ game, right }) => [game.key, right])).toEqual([
      ['a', [1, 0.5]],
      ['b', [1, 1]],
      ['c', [0, 0]],
    ]);
    expect(PLAYS.map(rightAnswers)).toEqual([0, 2, 2, 1, 0, 1]);
  });

  test('a score is over the questions that count, and the overall one weighs each mode alike', () => {
    expect(estimateScore(sample()).value).toBeCloseTo((100 * 3.5) / 6);
    expect(estimateScore(sample(), ({ late }) => late).value).toBeCloseTo(50);
    expect(estimateScore(sample(), () => false)).toBeNull();
    expect(estimateOverallScore(sample()).value).toBeCloseTo((87.5 + 0) / 2);
  });

  test('tokens per question are over the scored plays that have a count', () => {
    expect([meanOutputTokens(PLAYS), meanOutputTokens([PLAYS[0]])]).toEqual([10, null]);
  });

  test('a run lacks the games that it was to hold and that no play is of', () => {
    const [first, second] = [{ batch: { id: '1', games: 5 } }, { batch: { id: '2', games: 1 } }];
    const plays = [
      play(a, [], first),
      play(a, [], first),
      play(b, [], first),
      play(c, [], second),
      play(d, [], second),
      play(d, []),
    ];
    expect(missingGames(plays)).toBe(3);
  });
});
