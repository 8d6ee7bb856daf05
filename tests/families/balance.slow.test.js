import { describe, expect, test } from 'vitest';
import { auditGames } from '../../src/audit/audit.ts';
import { generateGames } from '../../src/suites/games.ts';
import { gamesOf } from '../support/games.ts';
import { rivalScores } from '../support/rival-rules.js';

// At 2,500 questions the narrowest bound is three standard errors. `npm run bench shortcuts` plays more.
describe.each([
  ['core', 500],
  ['hard', 250],
])('%s', (suite, count) => {
  test.each(['zero', 'finite', 'infinite'])('no shortcut scores in %s', (mode) => {
    const games = gamesOf({ suite, modes: mode, games: count, seed: 'balance' });
    const [{ chance, shortcuts, shortcutProof, kinds, goldSlots, tracker, questions }] = auditGames(games);
    expect(tracker.agreed).toBe(questions);
    expect(Math.max(...Object.values(shortcuts))).toBeLessThan(chance + 5);
    expect(shortcutProof).toBeGreaterThan(50);
    for (const share of [kinds['true-belief'], ...goldSlots])
      expect(Math.abs(share - chance)).toBeLessThan(2.5);
    const lines = games.slice(0, 0.4 * count).map((game) => game.line());
    expect(rivalScores(lines).filter(([, score]) => score > chance + 15)).toEqual([]);
  });

  test('generation ends at the limits of every knob', () => {
    for (const [users, shuffles, looks, depth] of [
      [2, 1, 1, 1],
      [2, 20, 20, 100],
      [3, 1, 20, 1],
      [50, 1, 1, 100],
      [50, 20, 20, 1],
    ]) {
      const audits = auditGames(gamesOf({ suite, users, shuffles, looks, depth, games: 2 }));
      expect(audits.map(({ tracker }) => tracker.agreed)).toEqual(Array(3).fill(2 * users));
    }
  });
});

test("the rival rules do find the paper's shortcuts", () => {
  expect(rivalScores(generateGames({ suite: 'paper', modes: 'zero' }))[0][1]).toBeGreaterThan(74);
});

// `npm run bench nested` does this for 1,000 games of every default order and mode.
test.each([
  ['zero', 1],
  ['finite', 2],
  ['finite', 4],
])('nested in %s at order %i, shortcuts score chance', (modes, orders) => {
  const [{ shortcuts, prefixes, goldSlots }] = auditGames(
    gamesOf({ suite: 'nested', modes, orders, games: 150, seed: 'balance' }),
  );
  for (const score of [...Object.values(shortcuts), ...prefixes, ...goldSlots])
    expect(Math.abs(score - 20)).toBeLessThan(5);
});

test('the rule that sees no names does find what there is to find in core', () => {
  expect(
    auditGames(gamesOf({ modes: 'zero', games: 150 }), { learn: true })[0].nameless.value,
  ).toBeGreaterThan(35);
});
