import { describe, expect, test } from 'vitest';
import { fitHorizon } from '../../src/statistics/horizon.ts';
import { decide, rehearse } from '../../src/statistics/sequential.ts';
import { DECLINES, gateRates, horizonCoverage, PLAYERS } from '../support/simulation.ts';

const MARGINS = { margin: 5, modeMargin: 15 };

// `npm run bench gate` makes more runs, of more kinds of player.
describe.each(['shared', 'log-odds'])('the gate, with %s players', (kind) => {
  const rates = (base, changes, runs = 400) => gateRates(PLAYERS[kind], base, changes, runs);

  test.each([30, 70, 99])('passes equal models that score %i', (score) => {
    const { pass, fail, games } = rates(score, [0, 0, 0]);
    expect(fail).toBeLessThanOrEqual(5);
    expect(pass).toBeGreaterThanOrEqual(90);
    expect(games).toBeLessThanOrEqual(300);
  });

  test.each([[[-5, -5, -5]], [[-15, 15, 0]]])('rarely passes changes of %j', (changes) => {
    expect(rates(70, changes, 1000).pass).toBeLessThanOrEqual(5);
  });

  test('decides large changes soon', () => {
    expect(rates(70, [10, 10, 10], 100)).toMatchObject({
      pass: 100,
      games: expect.toSatisfy((games) => games <= 100),
    });
    expect(rates(70, [-30, -30, -30], 100)).toMatchObject({
      fail: 100,
      games: expect.toSatisfy((games) => games <= 50),
    });
  });
});

test('a few equal games prove nothing, a drop within a wide margin passes, and a gain is called one', () => {
  expect(decide([[Array(10).fill(0)]], MARGINS).outcome).toBe('inconclusive');
  expect(rehearse(() => -10, 3, { margin: 40, modeMargin: 40 }).outcome).toBe('pass');
  expect(rehearse(() => 0, 3, { margin: 0, modeMargin: 0 }, 25)).toEqual({
    outcome: 'inconclusive',
    games: 75,
  });
  expect(decide([[Array(30).fill(60)]], MARGINS).overall).toEqual({ verdict: 'no worse', gain: true });
});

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
