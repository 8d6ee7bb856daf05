import { expect, test } from 'vitest';
import { estimateRatio } from '../../src/statistics/ratio.ts';
import { ratioCoverage } from '../support/reply-lengths.ts';

test('a ratio is of the totals, and its interval is as worked out on paper', () => {
  // The pulls are -2/15, -1/30 and 1/6, so the standard error is the root of 0.07. With 2 degrees, t is 4.303.
  const { value, low, high } = estimateRatio([
    [10, 20],
    [10, 30],
    [10, 50],
  ]);
  expect(value).toBeCloseTo(10 / 3);
  expect(Math.log(value / low)).toBeCloseTo(1.1384 + 0.4, 3);
  expect(Math.log(high / value)).toBeCloseTo(1.1384 + 0.5, 3);
});

test('there is no ratio from two games, or to a base that spent nothing', () => {
  expect(estimateRatio(Array(2).fill([1, 2]))).toBeNull();
  expect(estimateRatio(Array(9).fill([0, 2]))).toBeNull();
  expect(estimateRatio(Array(9).fill([2, 0]))).toEqual({ value: 0, low: 0, high: 0 });
});

test.each([
  [[1, 1], 3.5],
  [[1.5, 1.5], 6],
  [[0, 1], 2.2],
])('with log-normal lengths of sigma %j, 30 games cover the truth in 95%% of runs', (sigmas, factor) => {
  const { covered, width } = ratioCoverage({ sigmas }, 30, 1000);
  expect(covered).toBeGreaterThanOrEqual(95);
  expect(width).toBeLessThan(factor ** 2);
});
