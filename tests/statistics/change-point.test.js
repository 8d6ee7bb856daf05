import { expect, test } from 'vitest';
import { findChanges } from '../../src/statistics/change-point.ts';
import { findLimit, measureShift, RunTotals } from '../../src/statistics/run-totals.ts';
import { findVisibleDrop } from '../../src/statistics/visible-drop.ts';
import { mean, range, sum } from '../../src/util/lists.ts';

/** A run of 360 questions that misses `count` of them, from the one at `first` on. */
const missing = (count, first = 0) =>
  range(360).map((game) => (game >= first && game < first + count ? 0 : 100));
const times = (count, run) => Array(count).fill(run);

test("the shift's z and skew are those of trying every order of the runs", () => {
  const runs = [
    [100, 0, 40],
    [100, 100, 60],
    [0, 100, NaN],
    [100, 100, 100],
    [20, 0, 0],
  ];
  // For each game, the sum of the last two runs' scores under every choice of two of its scores.
  const choices = range(3).map((game) => {
    const scores = runs.map((run) => run[game]).filter(Number.isFinite);
    return scores.flatMap((a, index) => scores.slice(index + 1).map((b) => a + b));
  });
  const totals = choices.reduce((sums, own) => sums.flatMap((total) => own.map((one) => total + one)), [0]);
  const moment = (power) => mean(totals.map((total) => (total - mean(totals)) ** power));
  const { z, skew } = measureShift(RunTotals.of(3, runs.slice(0, 3)), RunTotals.of(3, runs.slice(3)));
  expect(z).toBeCloseTo((sum(runs.slice(3).flat()) - mean(totals)) / Math.sqrt(moment(2)));
  expect(skew).toBeCloseTo(moment(3) / moment(2) ** 1.5);
});

test('the limit is the normal quantile, raised by a skew towards it and never lowered', () => {
  expect(findLimit(0.025)).toBeCloseTo(1.96);
  expect(findLimit(0.025, -1)).toBeCloseTo(1.96);
  expect(findLimit(0.025, 0.6)).toBeCloseTo(1.96 + 0.1 * (1.96 ** 2 - 1));
});

// With one earlier run, n newly missed questions give z = sqrt(n), and the limit for a risk of 0.0007 is 3.19.
test.for([
  [10, 1, []],
  [11, 1, [1]],
  [11, 4, []],
])('%i new misses after one perfect run, among %i models, alert on %j', ([misses, models, alerts]) => {
  expect(findChanges([missing(0), missing(misses)], models).alerts).toEqual(alerts);
});

test('a model that is as good, but misses other questions every night, raises no alert', () => {
  expect(findChanges([...times(20, missing(40)), ...times(20, missing(44, 100))]).alerts).toEqual([]);
});

test('after a rise, a return to the old score is a drop', () => {
  const { drops } = findChanges([...times(10, missing(100)), ...times(3, missing(0)), missing(100)]);
  expect(drops).toEqual([{ start: 13, normal: [10, 11, 12] }]);
});

test.for([1, 2])('a rise that lasts %i runs does not become the normal score', (runs) => {
  const usual = times(10, missing(70));
  expect(findChanges([...usual, ...times(runs, missing(15)), ...usual]).alerts).toEqual([]);
});

test('a drop just after a short rise is held against the runs before that rise', () => {
  const { drops } = findChanges([...times(3, missing(70)), missing(0), missing(140)]);
  expect(drops).toEqual([{ start: 4, normal: [0, 1, 2] }]);
});

test('a drop that recovers by half goes on alerting', () => {
  const { alerts } = findChanges([...times(3, missing(0)), missing(80), ...times(2, missing(40))]);
  expect(alerts).toEqual([3, 4, 5]);
});

test('no drop is visible in two games, or from a score of 0', () => {
  expect(findVisibleDrop([[100, 100]], 1)).toBeNull();
  expect(findVisibleDrop([missing(360)], 1)).toBeNull();
});
