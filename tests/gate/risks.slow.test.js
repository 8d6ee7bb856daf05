// These runs are few, and catch only a large fault. `npm run bench gate` makes more, of more kinds of player.
import { describe, expect, test } from 'vitest';
import { atLevel, erring, hiddenDrops, knowing, losingOn, onLadder } from '../support/gate-players.ts';
import { simulateCompare, simulateGate } from '../support/gate-simulation.ts';
import { gateRates, PLAYERS } from '../support/simulation.ts';

describe('on single questions', () => {
  const strong = knowing(12, 0.02);
  const gate = (base, next, runs) => simulateGate('questions', onLadder(base, next), runs);

  test('two equal strong models pass in under 300 requests', async () => {
    const { pass, requests } = await gate(strong, strong, 60);
    expect(pass).toBeGreaterThanOrEqual(90);
    expect(requests).toBeLessThanOrEqual(300);
  });

  test('one that lacks the top two rungs fails in under 130', async () => {
    const { fail, requests } = await gate(strong, knowing(10, 0.02), 60);
    expect(fail).toBe(100);
    expect(requests).toBeLessThanOrEqual(130);
  });

  test('the bound leaves room for equal models of level 7', async () => {
    const middling = atLevel(7, 'steep', 0.03);
    expect((await gate(middling, middling, 15)).pass).toBeGreaterThanOrEqual(85);
  });

  test('one that loses 5 points on a single rung seldom passes', async () => {
    expect((await gate(strong, losingOn(strong, [12]), 60)).pass).toBeLessThanOrEqual(10);
  });
});

describe('on climbs', () => {
  const gate = (base, next) => simulateGate('climbs', onLadder(base, next), 30);

  test('models of level 6 are judged soon', async () => {
    const [equal, lower] = [
      await gate(atLevel(6, 'steep'), atLevel(6, 'steep')),
      await gate(atLevel(6, 'steep'), atLevel(4, 'steep')),
    ];
    expect(equal.pass).toBeGreaterThanOrEqual(90);
    expect(equal.games).toBeLessThanOrEqual(200);
    expect(lower).toMatchObject({ fail: 100, games: expect.toSatisfy((games) => games <= 70) });
  });

  test.each([
    ['is cut off from rung 7', { ...knowing(12), cutOffFrom: 7 }],
    ['gets a notice for 12% of requests', { ...knowing(10), notices: 0.12 }],
  ])('a model of level 6 never passes against a better one that %s', async (_, base) => {
    expect((await gate(base, knowing(6))).pass).toBe(0);
  });

  test('equal models still pass where 1% of replies hold no answer', async () => {
    const patchy = { ...knowing(10), notices: 0.01 };
    expect((await gate(patchy, patchy)).pass).toBeGreaterThanOrEqual(85);
  });
});

describe('on games of five questions', () => {
  test('equal models pass, and large changes are decided soon', async () => {
    const rates = (change) => gateRates(PLAYERS.shared, 70, [change, change, change], 30);
    expect((await rates(0)).pass).toBeGreaterThanOrEqual(85);
    expect(await rates(10)).toMatchObject({ pass: 100, games: expect.toSatisfy((games) => games <= 110) });
    expect(await rates(-30)).toMatchObject({ fail: 100, games: expect.toSatisfy((games) => games <= 60) });
  });

  test.each(["the new model's, counted as 0", "the base's best games"])(
    'a model 5 points worse seldom passes, where the lost games are %s',
    async (where) => {
      const draw = hiddenDrops(70, 0.03)[where];
      expect((await simulateGate('games', draw, 20)).pass).toBeLessThanOrEqual(15);
      expect(simulateCompare('games', draw, 400, 40)).toBeLessThanOrEqual(10);
    },
  );

  test('errors that a retry mends do not keep equal models from passing', async () => {
    const player = { score: 70, lost: 0.05, passing: true };
    expect((await simulateGate('games', erring(player, player), 20)).pass).toBeGreaterThanOrEqual(85);
  });
});
