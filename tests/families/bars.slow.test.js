// Each bar is measured again, on a seed that neither tuning nor the benchmarks use.
import { expect, test } from 'vitest';
import { mean } from '../../src/util/lists.ts';
import { learnedShares, playerShares } from '../support/bars.ts';
import { gamesOf } from '../support/games.ts';
import { anonymousScores } from '../support/rival-rules.js';

const SEED = 'bars';
/** About three standard errors, at 1,500 questions. */
const SLACK = 4;

const scoreOf = (shares = [0]) => 100 * mean(shares);

test.each([
  ['paper', 'zero', 300],
  ['paper', 'finite', 300],
  ['core', 'zero', 300],
  ['core', 'finite', 300],
  ['core', 'infinite', 300],
  ['hard', 'zero', 150],
  ['hard', 'finite', 150],
  ['hard', 'infinite', 150],
])('the bar of %s in %s is what the best rule that ignores who looked scores', (suite, modes, count) => {
  const games = gamesOf({ suite, modes, games: count, seed: SEED });
  const { nameless, informed } = learnedShares(games);
  const [[, written]] = anonymousScores(games.map((game) => game.line()));
  const best = Math.max(scoreOf(nameless), scoreOf(informed), written);
  expect(Math.abs(best - games[0].bar.score)).toBeLessThan(SLACK);
});

// The players' scores are those of an independent search for shortcuts, which did not try order 5.
test.each([
  ['finite', 1, {}],
  ['zero', 2, { 'last-name': 55, 'last-two-names': 100 }],
  ['finite', 3, { 'last-name': 44, 'last-two-names': 71 }],
  ['zero', 5, {}],
  ['finite', 8, { 'last-name': 46, 'last-two-names': 65 }],
  ['zero', 16, { 'last-name': 44, 'last-two-names': 60 }],
])('the bar of nested in %s at order %i is what its learned rule scores', (modes, orders, players) => {
  const games = gamesOf({ suite: 'nested', modes, orders, games: 300, seed: SEED });
  const { nameless, informed } = learnedShares(games);
  expect(Math.abs(Math.max(scoreOf(nameless), scoreOf(informed)) - games[0].bar.score)).toBeLessThan(SLACK);
  expect(scoreOf(nameless)).toBeLessThan(30);
  const measured = playerShares(games, Object.keys(players)).map((shares) => scoreOf(shares));
  for (const [index, known] of Object.values(players).entries())
    expect(Math.abs(measured[index] - known)).toBeLessThan(5);
});
