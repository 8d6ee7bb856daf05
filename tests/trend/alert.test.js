import { describe, expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';
import { knows, miss, nameNight, writeNight } from '../support/nights.ts';
import { GAMES, inFirst, night, nights, OPTIONS, reasonsOf, trendOf, worse } from './history.js';

const HEALTHY = nights([0, 1, 2]);
const DROPPED = [...HEALTHY, ...nights([3, 4], worse)];
const DOWN = { error: 'API error: 503' };

describe('a drop', () => {
  test('is given with its first run, its size, its modes and its rungs', async ({ project }) => {
    const { outcome, models } = await trendOf(project, DROPPED);
    const [{ drop, runs }] = models;
    expect(outcome).toBe('drop');
    expect(drop).toMatchObject({ since: nameNight(3), until: null, runs: 2, normalRuns: 3, before: 100 });
    expect(drop.change.value).toBeCloseTo(-100 / 6);
    expect(drop.modes.map(({ mode, change, shown }) => [mode, change.value, shown])).toEqual([
      ['zero', 0, false],
      ['finite', -25, true],
      ['infinite', -25, true],
    ]);
    expect(drop.rungs.filter(({ shown }) => shown)).toMatchObject([
      { rung: 3, after: expect.closeTo(100 / 3) },
    ]);
    expect(runs.map(({ alert }) => alert)).toEqual([false, false, false, true, true]);
  });

  test('in climbs is laid at the rung where they now end, and not at those above it', async ({ project }) => {
    const games = gamesOf({ suite: 'ladder', rungs: '2-6', games: 10 });
    const stumbles = (round, game, index) =>
      index % 2 && round === game.rounds[1] ? miss(round) : round.gold;
    const texts = [knows, knows, stumbles].map((turn, number) => writeNight(games, number, turn));
    const [{ drop }] = (await trendOf(project, texts)).models;
    // Half of the climbs lose four of five rungs.
    expect(drop.change.value).toBeCloseTo(-40);
    expect(drop.rungs.map(({ rung, after }) => [rung, after])).toEqual([
      [2, 100],
      [3, 50],
      [4, 100],
      [5, 100],
      [6, 100],
    ]);
  });

  test('goes on alerting when the bad runs outnumber the good ones', async ({ project }) => {
    const trend = await trendOf(project, [...HEALTHY, ...nights([3, 4, 5, 6, 7, 8, 9, 10, 11], worse)]);
    expect(trend.models[0].drop).toMatchObject({ since: nameNight(3), runs: 9 });
  });

  test('stops alerting when it ends', async ({ project }) => {
    expect(await trendOf(project, [...DROPPED, night(5)])).toMatchObject({
      outcome: 'no drop',
      models: [{ drop: null, endedDrops: [{ since: nameNight(3), until: nameNight(5) }] }],
    });
  });

  test.for([
    [nameNight(3), 'no drop'],
    ['2026-01-04', 'no drop'],
    ['2026-01-03 02:01', 'no drop'],
    ['2026-01-03 02:00', 'drop'],
    ['2026-01-03T03:00+01:00', 'drop'],
    [nameNight(2), 'drop'],
  ])('with --since %s gives "%s"', async ([since, outcome], { project }) => {
    expect(await trendOf(project, DROPPED, { since })).toMatchObject({ outcome });
  });

  test('is accepted by the name of its first file too', async ({ project }) => {
    const { models } = await trendOf(project, DROPPED, { since: project.path('nights/96.jsonl') });
    expect(models[0].runs.map(({ run }) => run)).toEqual([3, 4].map(nameNight));
  });

  test.for([
    ['01/02/2026', /--since must be a date/],
    ['2026-02-30', /--since must be a date/],
    ['2027-01-01', /No run was played since 2027-01-01/],
  ])('--since %s is refused', async ([since, cause], { project }) => {
    await expect(trendOf(project, HEALTHY, { since })).rejects.toThrow(cause);
  });

  test("is not hidden by another model's outage", async ({ project }) => {
    const other = [0, 1, 2, 3, 4].map((number) =>
      night(number, number < 4 ? knows : () => DOWN, { label: 'b' }),
    );
    expect(await trendOf(project, [...other, ...DROPPED])).toMatchObject({
      outcome: 'drop',
      models: [{ model: 'prod' }, { model: 'b', status: 'not measured' }],
    });
  });

  test('is not forgotten over an outage', async ({ project }) => {
    const texts = [...DROPPED, night(5, () => DOWN)];
    const open = [{ drop: { since: nameNight(3) } }];
    expect(await trendOf(project, texts)).toMatchObject({ outcome: 'not measured', models: open });
    expect(await trendOf(project, [...texts, night(6, worse)])).toMatchObject({
      outcome: 'drop',
      models: open,
    });
  });
});

test('a first run raises no alert, and says what the next could show', async ({ project }) => {
  const { outcome, models } = await trendOf(project, [night(0, worse)]);
  expect([outcome, models[0].status]).toEqual(['no drop', 'first run']);
  expect(models[0].visibleDrop).toBeGreaterThan(10);
});

test('a rise raises no alert', async ({ project }) => {
  expect(await trendOf(project, [...nights([0, 1, 2], worse), night(3)])).toMatchObject({
    outcome: 'no drop',
  });
});

const cached = (games) => ({ cached: (index) => index < games });
const firstRows = (text, rows) => text.split('\n').slice(0, rows).join('\n');

describe.for([
  ['7 errors in 120', 'outage', /7 of its 120 games.*503/, (n) => night(n, inFirst(7, DOWN))],
  ['time-outs throughout', 'outage', /120 of its 120.*timed out/, (n) => night(n, () => 'time-out')],
  ['13 cached replies', 'cached', /11%.*cache/, (n) => night(n, knows, cached(13))],
  ['a missing game', 'unfinished', /lacks 1 game/, (n) => firstRows(night(n), 119)],
  ['7 notices in 120', 'outage', /6%.*service is busy/, (n) => night(n, inFirst(7, 'no slot named'))],
  ['another seed', 'other games', /seed is 2/, (n) => writeNight(gamesOf({ ...OPTIONS, seed: 2 }), n)],
  ['fewer games', 'other games', /60 of.* 120/, (n) => writeNight(GAMES.slice(0, 60), n)],
  [
    'another setup',
    'other games',
    /answer-only/,
    (n) => writeNight(gamesOf({ ...OPTIONS, answerOnly: true }), n),
  ],
])('a run with %s', ([, reason, cause, write]) => {
  test('cannot be used as the latest', async ({ project }) => {
    const { outcome, models } = await trendOf(project, [night(0), write(1)]);
    expect(outcome).toBe('not measured');
    expect(models[0].runs[1].setAside).toMatchObject({ reason, cause: expect.stringMatching(cause) });
  });

  test('is set aside as an earlier one', async ({ project }) => {
    const trend = await trendOf(project, [night(0), write(1), night(2)]);
    expect([trend.outcome, reasonsOf(trend)]).toEqual(['no drop', [undefined, reason, undefined]]);
  });
});

test.for([
  ['6 errors in 120', () => night(3, inFirst(6, DOWN))],
  ['12 cached replies', () => night(3, knows, cached(12))],
  ['6 notices in 120', () => night(3, inFirst(6, 'no slot named'))],
])('a latest run with %s is used, and they count as no drop', async ([, write], { project }) => {
  expect(await trendOf(project, [...HEALTHY, write()])).toMatchObject({ outcome: 'no drop' });
});

test('with --max-errors, more notices are allowed, and still count as no drop', async ({ project }) => {
  const texts = [...HEALTHY, night(3, inFirst(36, 'no slot named'))];
  expect(await trendOf(project, texts, { maxErrors: 30 })).toMatchObject({ outcome: 'no drop' });
});

test.for([
  [60, 'no drop'],
  [61, 'not measured'],
])('a model that always leaves %i of 120 unanswered gives "%s"', async ([games, outcome], { project }) => {
  expect(await trendOf(project, nights([0, 1], inFirst(games, 'cut off')))).toMatchObject({ outcome });
});

test('cut-off replies that rise from 10% to 20% are never reported as no drop', async ({ project }) => {
  const games = gamesOf({ ...OPTIONS, games: 30 });
  const texts = [36, 36, 36, 36, 36, 72, 72].map((cut, number) =>
    writeNight(games, number, inFirst(cut, 'cut off')),
  );
  const { outcome, models } = await trendOf(project, texts);
  expect([outcome, models[0].runs.at(-1).setAside.cause]).toEqual([
    'not measured',
    expect.stringMatching(/20% of its games, against 10% before.*cut off/),
  ]);
});

test('an outage has no score', async ({ project }) => {
  const { models } = await trendOf(project, [night(0, () => 'no slot named')]);
  expect(models[0].runs[0].score).toBeNull();
});

test('the games of most runs are the series, even if the first run held others', async ({ project }) => {
  const trend = await trendOf(project, [writeNight(gamesOf({ ...OPTIONS, seed: 2 }), 0), ...nights([1, 2])]);
  expect(reasonsOf(trend)).toEqual(['other games', undefined, undefined]);
});

describe('a model with a drop', () => {
  const other = (numbers) => nights(numbers, knows, { label: 'b' });
  const statusOf = ({ models }) => models.find(({ model }) => model === 'prod').status;

  test('stops alerting once its config is run without it', async ({ project }) => {
    const trend = await trendOf(project, [...DROPPED, ...other([4, 5])]);
    expect([trend.outcome, statusOf(trend)]).toEqual(['no drop', 'no longer played']);
  });

  test('goes on alerting when only another model is played again that night', async ({ project }) => {
    expect(await trendOf(project, [...DROPPED, ...other([4, 4.05])])).toMatchObject({ outcome: 'drop' });
  });

  test.for([
    [6, 'drop'],
    [6.1, 'no longer played'],
  ])('is, when another config has run on night %d, "%s"', async ([last, status], { project }) => {
    expect(statusOf(await trendOf(project, [...DROPPED, ...other([4.1, last])]))).toBe(status);
  });
});
