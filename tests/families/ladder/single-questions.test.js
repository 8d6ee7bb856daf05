import { expect, test } from 'vitest';
import { generateGames, selectGames } from '../../../src/suites/games.js';
import { restore, store } from '../../../src/suites/stored.js';

const select = (options) => [...selectGames({ suite: 'ladder', climb: false, ...options }).games];

test.each([{}, { control: true, answerOnly: true, rungs: '4-7', seed: 'other' }])(
  "a single question has the text and answer of the climb's rung, with %o",
  (options) => {
    const climbs = select({ ...options, games: 2, climb: true });
    const expected = climbs.flatMap((climb) =>
      climb.texts().map((text, round) => {
        const { label, gold } = climb.rounds[round];
        return [`${climb.mode} ${climb.header.index} ${label}`, [[text], gold]];
      }),
    );
    const found = select({ ...options, games: 2 }).map((game) => [
      `${game.mode} ${game.header.index} ${game.rounds[0].label}`,
      [game.texts(), game.rounds[0].gold],
    ]);
    expect(found).toHaveLength(expected.length);
    expect(Object.fromEntries(found)).toEqual(Object.fromEntries(expected));
  },
);

test('the default is ten questions for each of twelve rungs and three modes', () => {
  expect(selectGames({ suite: 'ladder', climb: false }).size).toMatchObject({ games: 360, strata: 12 });
});

test('a run goes through the modes first, then up the rungs, then on to the next index of its shard', () => {
  const games = select({ rungs: '4-5', modes: ['zero', 'finite'], games: 4, shard: { part: 2, of: 2 } });
  expect(games.map(({ header, stratum, mode }) => `${header.index} ${stratum.value} ${mode}`)).toEqual(
    [1, 3].flatMap((index) => ['4 zero', '4 finite', '5 zero', '5 finite'].map((rest) => `${index} ${rest}`)),
  );
});

test('a stored question is not taken for a climb of one rung', () => {
  const [question, climb] = [false, true].map((climb) => restore(store(select({ rungs: '5-5', climb })[0])));
  expect(question).toMatchObject({ stratum: { facet: 'rung', value: 5 }, canEndEarly: false, chance: 20 });
  expect([question.setup.label, climb.setup.label]).toEqual([
    'ladder@1,single questions,rungs=5-5',
    'ladder@1,rungs=5-5',
  ]);
  expect(store(question).format).toBe(4);
});

test('a dataset of single questions reads back as it was written', () => {
  const lines = generateGames({ suite: 'ladder', climb: 'false', games: 1, modes: 'infinite' });
  expect(generateGames({ dataset: lines })).toEqual(lines);
});

test('another suite refuses the option, and names the one that has it', () => {
  expect(() => generateGames({ suite: 'core', climb: false })).toThrow(/no "climb" option.*suite ladder\.$/);
});

const byId = (lines) => lines.toSorted((a, b) => a.id.localeCompare(b.id));

test.each([
  [true, { climb: false }],
  [true, { climb: false, rungs: '4-5', shard: '2/2', control: true }],
  [false, { rungs: '4-5', games: 1, modes: 'finite', answerOnly: true }],
  [false, { climb: false, shard: '1/2' }],
])('a dataset made with climb %s gives, with %o, the single questions of the suite', (climb, options) => {
  const drawn = { suite: 'ladder', rungs: '3-6', games: 2 };
  const dataset = generateGames({ ...drawn, climb });
  expect(byId(generateGames({ dataset, ...options }))).toEqual(
    byId(generateGames({ ...drawn, climb: false, ...options })),
  );
});

test.each([
  [{ suite: 'ladder', climb: false }, { climb: true }, /holds single questions.*Remove "climb"/],
  [{ suite: 'ladder', climb: false, rungs: '1-2' }, { rungs: '2-3' }, /only rungs 1-2/],
  [{ suite: 'ladder', climb: false }, { orders: 2 }, /no game of order 2/],
  [{ suite: 'core' }, { climb: false }, /"climb" cannot change/],
])('a dataset of %o refuses %o', (drawn, options, message) => {
  const dataset = generateGames({ ...drawn, games: 1, modes: 'zero' });
  expect(() => generateGames({ dataset, ...options })).toThrow(message);
});

test.each([
  ['another rung', { rung: 5 }, /round 1|"rung"/],
  ['a rung outside its range', { rung: 7 }, /rung/],
  ['no round', { rounds: [] }, /rounds/],
  ["the climbs' format", { format: 3 }, /needs 2 rounds/],
])('a stored question with %s is refused', (_, change, message) => {
  const [line] = generateGames({ suite: 'ladder', climb: false, games: 1, rungs: '4-5' });
  expect(() => generateGames({ dataset: [{ ...line, ...change }] })).toThrow(message);
});
