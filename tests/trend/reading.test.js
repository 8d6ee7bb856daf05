import { gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { readHistory } from '../../src/trend/read-runs.ts';
import { test } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';
import { knows, nameNight, writeNight } from '../support/nights.ts';
import { GAMES, inFirst, night, nights, OPTIONS, reasonsOf, trendOf, worse } from './history.js';

const idsOf = ({ models }) => models[0].runs.map(({ run }) => run);

test('runs are in the order in which they were played, each with its own figures', async ({ project }) => {
  const price = [{ label: 'prod', input: 2, output: 10 }];
  const trend = await trendOf(project, [night(2), night(0), night(1, worse)], { price });
  expect(idsOf(trend)).toEqual([0, 1, 2].map(nameNight));
  expect(trend.models[0].runs[1]).toMatchObject({
    time: '2026-01-02T02:00:00.000Z',
    games: 120,
    score: { value: expect.closeTo(500 / 6) },
    outputTokens: 200,
    // 120 questions at 1,000 tokens in and 200 out.
    cost: expect.closeTo(0.48),
    latency: { median: { value: 500 } },
  });
});

test('a missing price is no cost of 0, and a price for no model is refused', async ({ project }) => {
  expect((await trendOf(project, [night(0)])).models[0].runs[0].cost).toBeNull();
  const price = [{ label: 'prdo', input: 2, output: 10 }];
  await expect(trendOf(project, [night(0)], { price })).rejects.toThrow(/"prdo".*"prod"/);
});

test('a new served name is marked once, and a label keeps its history on a new provider', async ({
  project,
}) => {
  const moved = { id: 'azure:chat:other', served: 'prod-v2' };
  const { models } = await trendOf(project, [
    night(0),
    night(1, () => 'time-out'),
    ...nights([2, 3], knows, moved),
  ]);
  expect(models[0].runs.map(({ servedBefore }) => servedBefore)).toEqual([
    undefined,
    undefined,
    ['prod-v1'],
    undefined,
  ]);
});

test('nights that were joined into one file stay apart, time-outs at their seams included', async ({
  project,
}) => {
  const joined = nights([0, 1, 2], (round, _, index) =>
    [0, 119].includes(index) ? 'time-out' : round.gold,
  ).join('');
  expect(reasonsOf(await trendOf(project, [joined]))).toEqual([undefined, undefined, undefined]);
  const lost = await trendOf(project, [joined + night(3, () => 'time-out')]);
  expect(reasonsOf(lost)).toEqual([undefined, undefined, undefined, 'outage']);
});

test('one eval in two files counts once, with the games that either finished', async ({ project }) => {
  const trend = await trendOf(
    project,
    [night(0), night(0, inFirst(50, { error: '503' })), night(1), night(1)],
    {
      price: [{ input: 2, output: 10 }],
    },
  );
  expect(trend.models[0].runs).toMatchObject(
    [0, 1].map(() => ({ setAside: undefined, cost: expect.closeTo(0.48) })),
  );
});

test('the shards of a night are one run, and a night that lacks one holds other games', async ({
  project,
}) => {
  const shard = (part, number) =>
    writeNight(gamesOf({ ...OPTIONS, shard: `${part}/2` }), number + part / 100);
  const trend = await trendOf(project, [
    shard(1, 0),
    shard(1, 1),
    shard(1, 3),
    shard(2, 0),
    shard(2, 1),
    night(2),
  ]);
  expect(trend.models[0].runs.map(({ games, shards }) => [games, shards?.length])).toEqual([
    [120, 2],
    [120, 2],
    [120, undefined],
    [60, undefined],
  ]);
  expect(reasonsOf(trend)).toEqual([undefined, undefined, undefined, 'other games']);
});

test("a shard's outage says how to mend it, and that works", async ({ project }) => {
  const shard = (part, number, turn) => writeNight(gamesOf({ ...OPTIONS, shard: `${part}/2` }), number, turn);
  const sound = [night(0), shard(1, 1)];
  const { models } = await trendOf(project, [...sound, shard(2, 1.01, () => ({ error: '503' }))]);
  expect(models[0].runs[1].setAside.remedy).toMatch(/all of its shards.*replace/);
  expect(reasonsOf(await trendOf(project, [...sound, shard(2, 1.1)]))).toEqual([undefined, undefined]);
});

test.for([
  ['in one eval', (core, number) => [writeNight([...GAMES, ...core], number)]],
  ['by turns', (core, number) => [night(number), writeNight(core, number + 0.01)]],
])('two suites %s are two series', async ([, write], { project }) => {
  const core = gamesOf({ suite: 'core', games: 2 });
  const { models } = await trendOf(
    project,
    [0, 1].flatMap((number) => write(core, number)),
  );
  expect(models.map(({ status, runs }) => [status, runs.length])).toEqual([
    ['steady', 2],
    ['steady', 2],
  ]);
});

test.for([
  ['empty', () => ''],
  ['cut short', (number) => night(number).slice(0, -40)],
])('a file that is %s stops only the night that left it', async ([, write], { project }) => {
  const file = project.path('nights/98.jsonl');
  expect(await trendOf(project, [night(0), write(1)])).toMatchObject({
    outcome: 'not measured',
    unreadable: [{ file, latest: true }],
  });
  expect(await trendOf(project, [night(0), write(1), night(2)])).toMatchObject({
    outcome: 'no drop',
    unreadable: [{ file, latest: false }],
  });
});

test('a folder gives its files, packed or not, and a path that is not there is an error', async ({
  project,
}) => {
  project.write('all/a/night.jsonl.gz', gzipSync(night(1)));
  project.write(
    'all/b.json',
    JSON.stringify({ results: { results: night(0).trim().split('\n').map(JSON.parse) } }, null, 2),
  );
  expect((await readHistory([project.path('all')])).runs.map(({ ids }) => ids)).toEqual([
    [nameNight(0)],
    [nameNight(1)],
  ]);
  await expect(readHistory([project.path('all'), project.path('typo.jsonl')])).rejects.toThrow(
    /typo.jsonl: no such file/,
  );
  await expect(readHistory([project.write('none.jsonl', '')])).rejects.toThrow(/none.jsonl: empty/);
});
