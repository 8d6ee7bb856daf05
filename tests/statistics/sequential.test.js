import { expect, test } from 'vitest';
import {
  beatsChance,
  defaultMaxGames,
  nextWave,
  rehearse,
  sequentialRule,
} from '../../src/statistics/sequential.ts';
import { reachVerdict } from '../../src/statistics/verdict.ts';

// Worked out on paper. The first games of all series share one stake, 2 gap / (900 + hypot(900, 200 gap)): it is
// 0.004454 for a gap of 5, 0.006466 for 10 and 0.007440 for 15. So n series of one game each multiply the purse by
// (1 + stake x (value - line))^n, and a claim is shown from the first n at which that reaches 1 / risk.
const MARGINS = { margin: 5, modeMargin: 15 };
const strata = (count, ...games) => Array(count).fill(games);
const OVERALL = sequentialRule({ margin: 5, overall: true, modes: 3 });
const overall = (count, ...games) => reachVerdict(strata(count, ...games), OVERALL);

test.each([
  // (1 + 5 x 0.004454)^n >= 1/0.045 from n = 140.8.
  [140, 0, 'inconclusive'],
  [141, 0, 'no worse'],
  // (1 + 20 x 0.004454)^n >= 1/0.028 from n = 41.9.
  [41, -20, 'inconclusive'],
  [42, -20, 'regressed'],
  // A drop of 3 is real from n = 269.4, and within the margin from n = 349.7.
  [269, -3, 'inconclusive'],
  [270, -3, 'regressed'],
  [349, -3, 'regressed'],
  [350, -3, 'no worse'],
])('overall, %i games with a difference of %i are %s', (count, difference, verdict) => {
  expect(overall(count, difference)).toEqual({ verdict, gain: false });
});

test('a drop that was shown fails only while it is over half the margin', () => {
  expect([34, 35, 36].map((second) => overall(22, -40, second).verdict)).toEqual([
    'regressed',
    'inconclusive',
    'inconclusive',
  ]);
});

test('a model that was shown within the margin still fails once it has dropped by more', () => {
  // The means over four games are -4.5 and -6.
  const verdictAfter = (drop) => overall(200, 0, -drop, -drop, -drop).verdict;
  expect([6, 8].map(verdictAfter)).toEqual(['no worse', 'regressed']);
});

test('a gain needs its own proof, and a lead that has lasted', () => {
  // (1 + 20 x 0.004454)^n >= 1/0.025 from n = 43.2.
  expect([43, 44].map((count) => overall(count, 20))).toEqual(
    [false, true].map((gain) => ({ verdict: 'no worse', gain })),
  );
  expect(overall(44, 20, -20)).toEqual({ verdict: 'no worse', gain: false });
});

test('a mode has its own margin, and a share of the risk of a false alarm', () => {
  const rule = sequentialRule({ margin: 15, overall: false, modes: 2 });
  const judge = (count, difference) => reachVerdict(strata(count, difference), rule).verdict;
  // (1 + 15 x 0.00744)^n >= 1/0.045 from n = 29.3; (1 + 20 x 0.00744)^n >= 2/0.012 from n = 36.9.
  expect([judge(29, 0), judge(30, 0)]).toEqual(['inconclusive', 'no worse']);
  expect([judge(36, -20), judge(37, -20)]).toEqual(['inconclusive', 'regressed']);
});

/** One series of 600 games, of which every fifth is incomplete. */
const withGaps = (difference, gap, baseUnanswered) =>
  reachVerdict(
    [Array.from({ length: 600 }, (_, n) => (n % 5 === 4 ? gap : difference))],
    OVERALL,
    baseUnanswered,
  );

test.each([
  [0, { asZero: 0, asFull: 0 }, { verdict: 'no worse', gain: false }],
  [0, { asZero: -50, asFull: 50 }, { verdict: 'inconclusive', gain: false, heldByErrors: true }],
  [0, { asZero: 50, asFull: -50 }, { verdict: 'inconclusive', gain: false, heldByErrors: true }],
  [10, { asZero: -40, asFull: 40 }, { verdict: 'no worse', gain: false }],
  [10, { asZero: 10, asFull: 40 }, { verdict: 'no worse', gain: true }],
  [-10, { asZero: -60, asFull: 40 }, { verdict: 'inconclusive', gain: false }],
  [-10, { asZero: -60, asFull: -10 }, { verdict: 'regressed', gain: false }],
])('at a difference of %i, lost games of %j give %j', (difference, lost, verdict) => {
  expect(withGaps(difference, lost)).toEqual(verdict);
});

test.each([
  [-50, { verdict: 'inconclusive', gain: false, heldBySilence: true }],
  [0, { verdict: 'no worse', gain: false }],
  [50, { verdict: 'no worse', gain: true }],
])('a lead from unanswered questions that would be %i with answers gives %j', (ifAnswered, verdict) => {
  expect(withGaps(0, { finished: 50, asZero: 50, asFull: 50, ifAnswered }, true)).toEqual(verdict);
});

test.each([
  [-60, { asZero: 0, asFull: 0 }, 'regressed'],
  [0, { asZero: 0, asFull: 0 }, 'no worse'],
  [0, { asZero: -100, asFull: 0 }, 'inconclusive'],
])('a difference of %i beside a rung that is always lost, as %j, is %s', (difference, lost, verdict) => {
  const series = [...Array(11).fill(Array(30).fill(difference)), Array(30).fill(lost)];
  expect(reachVerdict(series, OVERALL).verdict).toBe(verdict);
});

test('lost repeats hold a pass back also when every game has one', () => {
  expect(overall(141, { finished: 0, asZero: -50, asFull: 0 })).toMatchObject({ heldByErrors: true });
});

test('scores of 60 beat a chance of 20 from the 17th game', () => {
  // (1 + 40 x 0.006466)^n >= 1/0.025 from n = 16.04.
  expect([16, 17].map((count) => beatsChance(strata(count, 60), 20))).toEqual([false, true]);
  expect(beatsChance(strata(1000, 20), 20)).toBe(false);
});

test('waves grow only in a long run, and single questions have a higher bound', () => {
  expect([0, 390, 400, 2000].map((played) => nextWave(played, 10))).toEqual([10, 10, 20, 100]);
  expect([1, 5].map(defaultMaxGames)).toEqual([1200, 400]);
});

test('a rehearsal stops at the first wave that decides, or at the bound', () => {
  expect(rehearse(() => -100, 3, MARGINS)).toEqual({ outcome: 'fail', games: 30 });
  expect(rehearse(() => -100, 3, MARGINS, 1200, 12)).toEqual({ outcome: 'fail', games: 36 });
  expect(rehearse(() => -10, 3, { margin: 40, modeMargin: 40 }).outcome).toBe('pass');
  expect(rehearse(() => -5, 2, { margin: 5, modeMargin: 5 }, 13)).toEqual({
    outcome: 'inconclusive',
    games: 26,
  });
});
