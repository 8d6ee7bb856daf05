import { describe, expect, test } from 'vitest';
import { addForecasts, forecast } from '../../src/planning/bills.ts';
import { adviseContext } from '../../src/planning/context.ts';
import { estimateCost } from '../../src/planning/plan.ts';
import { listPlannedModels } from '../../src/planning/planned-models.ts';
import { describeGames } from '../../src/planning/same-games.ts';
import { readSampleRun } from '../../src/planning/sample-run.ts';
import { selectGames } from '../../src/suites/games.ts';
import { sum } from '../../src/util/lists.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf, withUsage } from '../support/plays.js';

const right = ({ gold }) => gold;
const LADDER = { suite: 'ladder', rungs: '1-4' };
const QUESTIONS = gamesOf({ ...LADDER, climb: false, games: 1 });
const CORE = gamesOf({ modes: 'infinite', games: 3 });
const costsOf = (options) => estimateCost(gamesOf(options), 200);
const play = (games, usage, answer = right, name = 'a') => withUsage(playsOf(games, answer, { name }), usage);
const planFrom = (plays, costs, price) => forecast(costs, { name: 'a', price, sample: readSampleRun(plays) });
const steady = () => ({ input: 1000, output: 50 });

describe('a plan from a small run', () => {
  test('weighs each rung as the planned run does, however often the sample asked it', () => {
    const lopsided = [
      ...QUESTIONS,
      ...gamesOf({ suite: 'ladder', rungs: '1-1', climb: false, games: 5, seed: 2 }),
    ];
    const plays = play(lopsided, (_, { stratum }) => ({ input: 500, output: 100 * stratum.value }));
    const { requests, outputTokens } = planFrom(plays, costsOf({ ...LADDER, climb: false, games: 5 }));
    expect([requests, outputTokens]).toEqual([60, 15 * (100 + 200 + 300 + 400)]);
  });

  test("takes the provider's count of input, in which hidden reasoning is not sent again", () => {
    const usage = (question, game) => ({
      input: Math.round(
        300 +
          20 * question +
          game
            .texts()
            .slice(0, question + 1)
            .join('').length /
            3,
      ),
      output: 5000,
    });
    const next = gamesOf({ modes: 'infinite', games: 20, seed: 2 });
    const { inputTokens, outputTokens } = planFrom(play(CORE, usage), estimateCost(next, 200));
    expect(inputTokens / sum(play(next, usage).map(({ billed }) => billed.input))).toBeCloseTo(1, 1);
    expect(outputTokens).toBe(100 * 5000);
  });

  test('climbs as far as the sample shows that the model gets', () => {
    const missesThird = ({ gold }, _, { stratum }) => (stratum.value === 3 ? (gold + 1) % 5 : gold);
    const planned = planFrom(play(QUESTIONS, steady, missesThird), costsOf({ ...LADDER, games: 10 }));
    expect(planned).toMatchObject({ requests: 30 * 3, outputTokens: 30 * 3 * 50 });
    expect(planned.least).toBeUndefined();
  });

  test('leaves out games that ended in an error', () => {
    const [first, ...rest] = play(CORE, steady);
    const lost = { ...play([first.game], () => ({ input: 9, output: 9e6 }))[0], error: 'Overloaded' };
    expect(planFrom([lost, ...rest], estimateCost(CORE, 200)).outputTokens).toBe(15 * 50);
  });

  test('has an interval from three games, and none from two', () => {
    const plays = play(CORE, (_, { header }) => ({ input: 1000, output: 100 * (header.index + 1) }));
    const { low, high } = planFrom(plays, estimateCost(CORE, 200));
    expect([low.outputTokens < 15 * 100, high.outputTokens > 15 * 300]).toEqual([true, true]);
    expect(planFrom(plays.slice(1), estimateCost(CORE, 200)).low).toBeUndefined();
  });

  test("works from older results, which hold only each game's totals", () => {
    const older = play(CORE, steady).map((one) => ({ ...one, remarks: { outputTokens: 250 } }));
    expect(planFrom(older, estimateCost(CORE, 200))).toMatchObject({
      inputTokens: 15_000,
      outputTokens: 750,
    });
  });

  test("finds the price behind promptfoo's own costs", () => {
    const plays = play(CORE, (question) => ({ input: 1000 + 300 * question, output: 900 - question ** 3 }));
    for (const { remarks } of plays)
      remarks.questionCost = remarks.questionInputTokens.map(
        (input, at) => (3 * input + 15 * remarks.questionOutputTokens[at]) / 1e6,
      );
    expect(readSampleRun(plays).price).toEqual({ input: expect.closeTo(3), output: expect.closeTo(15) });
  });

  test.each([
    { suite: 'ladder', climb: false, rungs: '3-5', control: true },
    { suite: 'ladder', modes: 'finite', answerOnly: true },
    { suite: 'nested', orders: '2,5', feedback: false },
    { suite: 'core', users: 7, modes: 'zero,infinite' },
    { suite: 'paper' },
    { suite: 'hard', wording: { right: 'Yes.' } },
  ])('plans games like those of %j', (options) => {
    const games = gamesOf({ ...options, games: 1 });
    const again = selectGames({ ...describeGames(games), games: 1 }).games;
    expect(Array.from(again, ({ key }) => key)).toEqual(games.map(({ key }) => key));
  });
});

describe('the models of a plan', () => {
  const list = (sources) =>
    listPlannedModels({ configured: [], plays: [], prices: [], setups: ['core@1'], ...sources });
  const price = (input, label) => ({ input, output: 1, label });
  const configure = (label, more) => ({ label, id: `openai:chat:${label}`, ...more });

  test("take the flag's price, else the config's, else that of the results, else none", () => {
    const plays = [...'abcd'].flatMap((name) =>
      play(CORE, steady, right, name).map((one) => ({ ...one, price: name === 'd' ? undefined : price(3) })),
    );
    const configured = [
      configure('a', { price: price(2) }),
      configure('b', { price: price(2) }),
      configure('c'),
      configure('d'),
    ];
    expect(list({ plays, configured, prices: [price(1, 'a')] }).map((model) => model.price?.input)).toEqual([
      1,
      2,
      3,
      undefined,
    ]);
  });

  test('are the labels of the prices, where nothing else names any', () => {
    expect(list({ prices: [price(1, 'a'), price(2, 'b'), price(3, 'a')] })).toMatchObject([
      { name: 'a', price: { input: 3 } },
      { name: 'b', price: { input: 2 } },
    ]);
  });

  test('refuse a price or results for no model of the config, and results without counts', () => {
    const configured = [configure('b')];
    expect(() => list({ configured, prices: [price(1, 'a')] })).toThrow(/--price names "a".*"b"/);
    expect(() => list({ configured, plays: play(CORE, steady) })).toThrow(/none of the config's models/);
    expect(() => list({ plays: playsOf(CORE, right) })).toThrow(/output tokens.*--reply-tokens/);
  });

  test('have no total cost if one has no price', () => {
    const costs = estimateCost(CORE, 200);
    const [priced, free, unpriced] = [price(1), { input: 0, output: 0 }, undefined].map((own) =>
      forecast(costs, { price: own }),
    );
    expect(addForecasts([priced, unpriced]).cost).toBeNull();
    expect(addForecasts([priced, free]).cost).toBe(priced.cost);
  });
});

test.each([20, 4096, 32_000])(
  'the advised context holds the longest prompt and max tokens of %i',
  (maxTokens) => {
    const games = gamesOf({ suite: 'ladder', games: 2 });
    const longest = Math.max(...games.flatMap((game) => game.texts().map(({ length }) => length)));
    const { tokens } = adviseContext(estimateCost(games, 200), 200, { maxTokens });
    expect(tokens - maxTokens).toBeGreaterThan(longest / 4);
    expect(tokens - maxTokens).toBeLessThan(longest / 2);
  },
);
