import { expect, test } from 'vitest';
import { makeSchedule } from '../../src/gate/schedule.ts';
import { parseOptions } from '../../src/io/option-schemas.ts';
import { OPTIONS } from '../../src/suites/options.ts';
import { gamesOf } from '../support/games.ts';

const schedule = (entries, ...rest) =>
  makeSchedule(
    [entries].flat().map((entry) => parseOptions(OPTIONS, entry)),
    ...rest,
  );
const ZERO = { modes: 'zero' };
const QUESTIONS = { suite: 'ladder', climb: false, modes: 'zero', rungs: '1-4' };
const listKeys = (games) => games.map(({ key }) => key);

test.each([[ZERO], [{ suite: 'paper', modes: 'zero' }], [QUESTIONS]])(
  'waves hold the games that a run of %j does, whatever its games and shard say',
  (options) => {
    const { draw } = schedule({ ...options, games: 1, shard: '1/9' });
    const drawn = [draw(0, 2), draw(2, 5)].flat(2);
    expect(listKeys(drawn).sort()).toEqual(listKeys(gamesOf({ ...options, games: 5 })).sort());
  },
);

test.each([
  [ZERO, undefined, { length: 400, step: 10 }],
  [ZERO, 20_000, { length: 20_000, step: 10 }],
  [{ suite: 'ladder', climb: false }, undefined, { length: 100, step: 1 }],
  [QUESTIONS, 43, { length: 10, step: 3 }],
  [QUESTIONS, 4, { length: 1, step: 3 }],
])('for %j and a bound of %s, each series has %j', (options, maxGames, sizes) => {
  expect(schedule(options, maxGames)).toMatchObject(sizes);
});

test('a bound that leaves out a rung, and a second suite, are refused', () => {
  expect(() => schedule(QUESTIONS, 3)).toThrow(/--max-games must be at least 4.* each rung/);
  expect(() => schedule([ZERO, QUESTIONS])).toThrow(/one suite.*core@1 and ladder@1/);
});

test('a dataset bounds the games', () => {
  const dataset = gamesOf({ ...ZERO, games: 7 }).map((game) => game.line());
  const { length, draw } = schedule({ dataset });
  expect([length, draw(5, 9)[0].map(({ header }) => header.index)]).toEqual([7, [5, 6]]);
});

test('a stored base may be a run or a shard, but no pick of games', () => {
  const all = gamesOf({ ...ZERO, games: 24 });
  const storing = (test) => () => {
    const { length, draw } = schedule(
      ZERO,
      20,
      all.filter((_, index) => test(index)),
    );
    return draw(0, length + 1)[0].map(({ header }) => header.index);
  };
  // The last is a spare game, which the base need not have played.
  expect(storing((index) => index < 3)()).toEqual([0, 1, 2, 3]);
  expect(storing((index) => index % 8 === 1)()).toEqual([1, 9, 17, 0]);
  expect(storing(() => true)()).toHaveLength(21);
  expect(storing((index) => [0, 1, 4, 9].includes(index))).toThrow(/has gaps.*Give the whole run/);
});

test.each([
  [
    { suite: 'ladder', rungs: '1-12' },
    { suite: 'ladder', rungs: '1-8' },
    /"rungs" is 1-12 in the stored base and 1-8 in the config/,
  ],
  [{ seed: 7 }, {}, /"seed" is 7 in the stored base and 1 in the config/],
  [{ suite: 'hard' }, {}, /: the option "suite" is hard@1 in the stored base and core@1 in the config\. /],
  [
    { answerOnly: true },
    {},
    /: the option "answerOnly" is true in the stored base and false in the config\. /,
  ],
  [
    { ...QUESTIONS, climb: true },
    QUESTIONS,
    /stored base holds climbs, and the config holds single questions/,
  ],
  [ZERO, { modes: 'zero,finite' }, /has none of the config's finite games/],
])('a stored base of %j is refused for a config of %j, by what differs', (stored, config, message) => {
  expect(() => schedule(config, undefined, gamesOf({ ...stored, games: 1 }))).toThrow(message);
});

test('every entry of the config is played from the first wave, and no game twice', () => {
  const entries = [1, 2, 2].map((seed) => ({ ...ZERO, seed }));
  const { firsts, length, step, draw } = schedule(entries, 40);
  expect([step, length, firsts.map(({ header }) => header.seed)]).toEqual([5, 20, [1, 2]]);
  expect(new Set(listKeys(draw(0, 20).flat())).size).toBe(40);
  expect(schedule(entries, 40, draw(0, 10).flat()).length).toBe(10);
});
