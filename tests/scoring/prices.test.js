import { describe, expect, test } from 'vitest';
import { parseOptions } from '../../src/io/option-schemas.ts';
import { readUsage } from '../../src/results/row-usage.ts';
import { totalCost } from '../../src/scoring/play.ts';
import { applyPrices, checkPrices, explainMissingCost, findPrice, PRICE } from '../../src/scoring/prices.ts';
import { listQuestionUsage } from '../../src/scoring/question-usage.ts';

const parse = (...price) => parseOptions(PRICE, { price }).price;
const MINI = { name: 'mini [terse]', label: 'mini', id: 'openai:gpt-mini' };

function playWith(response, remarks = {}, model = MINI) {
  return { model, answers: [1, 2], remarks, ...readUsage({ response }, remarks) };
}

describe('--price', () => {
  test.each([
    ['0.4/1.6', undefined, 0.4, 1.6],
    ['$.5 / $2', undefined, 0.5, 2],
    ['local=0/0', 'local', 0, 0],
    ['openrouter:meta/llama:free=1/2', 'openrouter:meta/llama:free', 1, 2],
    ['effort=high = 3/15', 'effort=high', 3, 15],
  ])('reads %s', (text, label, input, output) => {
    expect(parse(text)).toEqual([{ label, input, output }]);
  });

  test.each(['1', 'mini=1', '1/2/3', '1/2/x', '=1/2', 'mini=-1/2', 'mini', '1,5/2', ''])(
    'refuses "%s"',
    (text) => {
      expect(() => parse('1/2', text)).toThrow(/"price" must be .*LABEL=/);
    },
  );

  test('the most exact name holds, in whatever order they come', () => {
    const flags = ['mini [terse]=1/1', 'mini=2/2', 'openai:chat:gpt-mini=3/3', '4/4'];
    const inputs = flags.map((_, from) => findPrice(MINI, parse(...flags.slice(from))).input);
    expect(inputs).toEqual([1, 2, 3, 4]);
    expect(findPrice(MINI, parse('large=1/1'))).toBeUndefined();
  });

  test('a label that names no model is refused, with the names of the models', () => {
    const models = [MINI, { label: 'large', id: 'x' }];
    expect(() => checkPrices(models, parse('mni=1/1'))).toThrow(/"mni".*"mini \[terse\]", "large"/);
    expect(() => checkPrices(models, parse('x=1/1', 'mini=1/1', '2/2'))).not.toThrow();
  });
});

describe("a play's cost", () => {
  const tokenUsage = { prompt: 3000, completion: 1000, total: 4000 };
  const questions = {
    questionInputTokens: [1000, 2000],
    questionOutputTokens: [400, 600],
    questionCost: [0.2, 0.3],
  };
  const costs = (play) => [play.cost, ...listQuestionUsage(play).map(({ cost }) => cost)];

  test("follows the flag, else the provider's price, else promptfoo", () => {
    const own = playWith({ tokenUsage, cost: 0.5 }, { ...questions, price: { input: 1, output: 10 } });
    expect(costs(applyPrices([own], parse('mini=2/5'))[0])).toEqual([0.011, 0.004, 0.007]);
    expect(costs(applyPrices([own], parse('other=2/5'))[0])).toEqual([0.013, 0.005, 0.008]);
    expect(costs(playWith({ tokenUsage, cost: 0.5 }, questions))).toEqual([0.5, 0.2, 0.3]);
  });

  test("promptfoo's 0 is no price, and a price of 0 is one", () => {
    const play = playWith({ tokenUsage, cost: 0 }, { ...questions, questionCost: [0, 0] });
    expect(costs(play)).toEqual([null, null, null]);
    expect(totalCost([play, playWith({ tokenUsage, cost: 0.5 })])).toBeNull();
    expect(explainMissingCost([play])).toMatch(/no price.*--price mini=IN\/OUT/);
    expect(costs(applyPrices([play], parse('0/0'))[0])).toEqual([0, 0, 0]);
  });

  test.each([
    ['within the completion', { ...tokenUsage, completionDetails: { reasoning: 900 } }, {}],
    ['apart from it', { ...tokenUsage, completion: 100, completionDetails: { reasoning: 900 } }, {}],
    ['by us alone', { total: 4000, cached: 4000 }, { outputTokens: 1000 }],
  ])('in older results, reasoning is paid for once when it is counted %s', (_, usage, remarks) => {
    const [play] = applyPrices([playWith({ tokenUsage: usage }, remarks)], parse('2/5'));
    expect(costs(play)).toEqual([0.011, null, null]);
  });

  test('tokens that were not split have no cost at any price', () => {
    const plays = applyPrices([playWith({ tokenUsage: { total: 4000 }, cost: 0.5 })], parse('2/5'));
    expect(plays[0].cost).toBeNull();
    expect(explainMissingCost(plays)).toMatch(/did not count.*tokenUsage/);
  });
});
