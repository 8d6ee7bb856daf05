import { expect } from 'vitest';
import { range } from '../../src/util/lists.ts';
import { Random } from '../../src/util/random.ts';
import { test } from '../support/fixtures.js';
import { miss } from '../support/nights.ts';
import {
  alertsAtEnd,
  EDGES,
  everAlerts,
  judgeNights,
  listAlerts,
  losingTopRungs,
  nightsAt,
  singleQuestions,
} from '../support/trend-simulation.ts';
import { GAMES, night, trendOf } from './history.js';

const player = singleQuestions(losingTopRungs(EDGES.knowsNine));
const healthy = nightsAt(0, 5);

test('the simulation alerts on the nights on which the command would, from files', async ({ project }) => {
  const scores = [0, 0, 0, 30, 30, 0]
    .map(player(new Random('files')))
    .map((all) => all.slice(0, GAMES.length));
  const texts = scores.map((own, number) =>
    night(number, (round, _, game) => (own[game] ? round.gold : miss(round))),
  );
  const [{ runs, visibleDrop }] = (await trendOf(project, texts)).models;
  expect(runs.map(({ alert }) => alert)).toEqual([false, false, false, true, true, false]);
  expect(listAlerts(scores)).toEqual([3, 4]);
  expect(range(6).filter((last) => judgeNights(scores.slice(0, last + 1)).outcome === 'drop')).toEqual([
    3, 4,
  ]);
  expect(judgeNights(scores).models[0].visibleDrop).toBe(visibleDrop);
});

// `npm run bench trend` measures these closely. The bounds here leave room for so few series.
test('a model of level 9 seldom raises a false alert, and its drops are caught', () => {
  expect(everAlerts(player, nightsAt(0, 30), 50)).toBeLessThanOrEqual(8);
  expect(alertsAtEnd(player, [...healthy, 10], 100)).toBeGreaterThanOrEqual(85);
  expect(everAlerts(player, [...healthy, ...nightsAt(6, 5)], 100, 5)).toBeGreaterThanOrEqual(85);
});
