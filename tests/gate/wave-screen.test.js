import { expect, test } from 'vitest';
import { WaveScreen } from '../../src/plugin/wave-screen.ts';

const NEW = { side: 'new', label: 'next', baseline: false };
const COUNTED = { inputTokens: 1000, outputTokens: 100 };
const open = ({ maxCost, served = {}, prices = {}, ...criteria } = {}) =>
  new WaveScreen({ criteria, served, prices, maxCost, ledger: {} });

/** Why the wave stops after those replies, and whether it would still send a request. */
async function screen(replies, options, player = NEW) {
  const own = open(options);
  const meter = own.meterFor(player);
  for (const reply of replies) meter.see({ answer: 1, ...reply }, 'gpt-5');
  const sends = await meter.send(async () => ({ response: {}, parsed: {} }), 1).then(Boolean, () => false);
  const reason = own.report().refusal?.reason;
  expect(sends).toBe(reason === undefined);
  return reason;
}

test.each([
  [[{ servedModel: 'gpt-5-mini' }], {}, /NEW \(next\) asked for "gpt-5", but was answered by "gpt-5-mini"/],
  [[{ servedModel: 'gpt-5', routing: { fellBack: true } }], {}, /fallback/],
  [
    [{ servedModel: 'gpt-5-2025-08-07' }],
    { served: { new: { title: 'NEW', asked: 'gpt-5', turns: { 'gpt-5-2025-01-01': 9 } } } },
    /not one model/,
  ],
  [[{ cached: true }], {}, /cache of its own.*--cache/],
  [[{ cached: true, routing: { cached: true } }], {}, /gateway's cache.*--cache/],
  [[COUNTED], { maxCost: 5 }, /--max-cost cannot be kept.*--price next=IN\/OUT/],
  [[{ ...COUNTED, cost: 0 }], { maxCostRatio: 2 }, /--max-cost-ratio cannot be checked.*--price/],
  [[{}], { maxCost: 5, prices: { new: { input: 1, output: 1 } } }, /--max-cost cannot be kept.*tokenUsage/],
  [[{}], { maxTokenRatio: 2 }, /--max-token-ratio cannot be checked.*tokenUsage/],
])('after %j, under %j, the wave stops', async (replies, options, cause) => {
  expect(await screen(replies, options)).toMatch(cause);
});

test.each([
  [[{ servedModel: 'gpt-5-2025-08-07' }, {}], {}],
  [[{ cached: true }], { cache: true, maxCost: 5 }],
  [[{ cost: 0.01 }], { maxCost: 5 }],
  [[COUNTED], { maxCost: 5, prices: { new: { input: 0, output: 1 } } }],
  [[{}], { maxCost: 5, prices: { new: { input: 0, output: 0 } } }],
  [[{ answer: 'no slot named' }, { resumedFrom: 1 }], { maxCost: 5 }],
  [[{ ...COUNTED, cost: 0.01 }, {}], { maxCost: 5 }],
  [[{ ...COUNTED, cost: 0.01 }, {}], { maxTokenRatio: 2, maxCostRatio: 2 }],
])('after %j, under %j, it goes on', async (replies, options) => {
  expect(await screen(replies, options)).toBeUndefined();
});

test('a baseline needs no price', async () => {
  expect(await screen([{}], { maxCost: 5 }, { ...NEW, baseline: true })).toBeUndefined();
});

test("failed tries are paid for and cached ones are not, at the flag's price before the config's", async () => {
  const own = open({ prices: { new: { input: 1000, output: 10_000 } } });
  const meter = own.meterFor({ ...NEW, price: { input: 1, output: 1 } });
  const tokenUsage = { prompt: 1000, completion: 100, total: 1100 };
  for (const response of [
    { tokenUsage },
    { tokenUsage, error: 'Bad' },
    { tokenUsage, cached: true },
    { error: '429' },
    { output: 'This has no counts, and is taken for the dearest.' },
  ])
    await meter.send(async () => ({ response, parsed: {} }), 1);
  expect(own.report().ledger.new).toMatchObject({ spent: 6, requests: 3 });
});

test.each([
  [5, expect.stringMatching(/--max-cost cannot be kept.*--price next=IN\/OUT/)],
  [undefined, undefined],
])('under a cap of %s, tokens that promptfoo did not price are never free', async (maxCost, reason) => {
  const own = open({ maxCost });
  const tokenUsage = { prompt: 1000, completion: 8000, total: 9000 };
  for (const response of [
    { tokenUsage, cost: 0.08 },
    { tokenUsage, error: 'MAX_TOKENS' },
  ])
    await own.meterFor(NEW).send(async () => ({ response, parsed: {} }), 1);
  const { ledger, refusal } = own.report();
  expect([ledger.new.unpriced, refusal?.reason]).toEqual([true, reason]);
});
