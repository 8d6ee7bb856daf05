import { expect, test } from 'vitest';
import { gateGames } from '../../src/planning/gate-games.ts';
import { estimateSpreads } from '../../src/planning/plan.ts';
import { measurePlans } from '../support/plan-simulation.ts';

const NARROW = { margin: 1, modeMargin: 15, modes: 1, strata: 1 };

test('a narrow margin is rehearsed to the bound that was given', () => {
  const { games } = gateGames(0, 29, { ...NARROW, maxGames: 5000 });
  expect(games).toBeGreaterThan(2800);
  expect(games).toBeLessThan(3900);
});

test('runs that the bound cuts short are counted', () => {
  expect(gateGames(0, 29, { ...NARROW, maxGames: 100 }).undecided).toBeGreaterThan(95);
  expect(gateGames(0, 29, { ...NARROW, margin: 20, modeMargin: 20, maxGames: 400 }).undecided).toBe(0);
});

test('from 36 questions of mild skew a plan is within 20%, and under strong skew its interval still holds', () => {
  const [mild, strong] = measurePlans({ suite: 'ladder', climb: false, rungs: '1-6' }, 2, [0.3, 1], 60);
  expect(mild).toMatchObject({ inputTokens: 100, cost: expect.toSatisfy((share) => share >= 95) });
  expect(strong.covered).toBeGreaterThanOrEqual(90);
});

test('a gate on single questions is planned near what whole simulated gates take', () => {
  // `npm run bench` gives about 190 requests a model where both slip on 2%, and 500 to 570 at levels 7 to 9.
  const shape = { margin: 5, modeMargin: 15, modes: 3, strata: 12, isOneQuestion: true, maxGames: 1200 };
  const { likely, strong } = estimateSpreads({ requests: 120, games: 120 });
  expect(strong).toBeCloseTo(100 * Math.sqrt(2 * 0.02 * 0.98));
  expect((3 * gateGames(0, strong, shape).games) / 190).toSatisfy((ratio) => ratio > 0.8 && ratio < 1.2);
  expect((3 * gateGames(0, likely, shape).games) / 535).toSatisfy((ratio) => ratio > 0.8 && ratio < 1.2);
});
