import { describe, expect, test } from 'vitest';
import { fitHorizon } from '../../src/statistics/horizon.ts';
import { DECLINES, horizonCoverage } from '../support/simulation.ts';

describe('the horizon', () => {
  const horizonAt = (scores) =>
    fitHorizon(
      [1, 2, 3, 4, 6, 8].flatMap((order, i) => Array(20).fill({ order, score: scores[i], questions: 5 })),
      0.2,
    );

  test('is where the score crosses 60, and is never extrapolated', () => {
    expect(horizonAt([1, 0.9, 0.6, 0.3, 0.2, 0.2]).value).toBeCloseTo(3, 0);
    expect(horizonAt([1, 1, 1, 1, 1, 0.95])).toEqual({
      value: { above: 8 },
      low: { above: 8 },
      high: { above: 8 },
    });
    expect(horizonAt(Array(6).fill(0.2))).toEqual({
      value: { below: 1 },
      low: { below: 1 },
      high: { below: 1 },
    });
  });

  test.each(Object.keys(DECLINES))('has an interval that covers a %s', (decline) => {
    expect(horizonCoverage(decline, 3.5, 0.1, 40)).toBeGreaterThanOrEqual(90);
  });
});
