import { expect, onTestFinished, test, vi } from 'vitest';
import { findConfiguredPrice } from '../../src/model/configured-price.ts';
import { completion, play, served } from './play.js';

vi.mock('../../src/promptfoo/interruption.ts', () => ({ pause: async () => {} }));

const five = (value) => Array(5).fill(value);
const ANSWER = { output: 'Answer: 0', tokenUsage: { prompt: 1000, completion: 100, total: 1100 } };

/** A clock that moves only when it is told to. */
function stopClock() {
  let now = 0;
  const spy = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => spy.mockRestore());
  return (ms) => {
    now += ms;
  };
}

test("a question's time leaves out the provider's own retries, its work after the reply, and the meter's wait", async () => {
  const pass = stopClock();
  const provider = await served((index) => {
    pass(index === 1 ? 9000 : 40);
    return { status: index === 1 ? 503 : 200 };
  });
  const inner = provider.callApi;
  provider.callApi = function (prompt) {
    return inner.call(this, prompt).finally(() => pass(100));
  };
  const send = (request) => {
    pass(7000);
    return request();
  };
  expect((await play(provider, { run: { meterFor: () => ({ send, see() {} }) } })).record.questionMs).toEqual(
    five(40),
  );
});

test('a failed try and a cached turn give no time', async () => {
  const pass = stopClock();
  const responses = [{ error: 'HTTP 503' }, ANSWER, { ...ANSWER, cached: true }];
  const callApi = async () => {
    pass(responses.length === 3 ? 5000 : 30);
    return responses.shift() ?? ANSWER;
  };
  expect((await play({ callApi })).record.questionMs).toEqual([30, null, 30, 30, 30]);
});

test('hidden reasoning counts as output, and figures that no reply has are left out', async () => {
  const tokenUsage = { prompt: 10, completion: 4, total: 64, completionDetails: { reasoning: 50 } };
  const { record } = await play({ callApi: async () => ({ ...ANSWER, tokenUsage }) });
  expect(record).toMatchObject({ questionInputTokens: five(10), questionOutputTokens: five(54) });
  expect(Object.keys(record)).not.toContain('questionCost');
});

test.each([
  [{}, 500],
  [{ completion_tokens_details: { reasoning_tokens: 490 } }, 500],
  [{ cache_read_input_tokens: 400, cache_creation_input_tokens: 90 }, 10],
  [{ prompt_tokens: undefined }, 10],
])(
  'of 1,500 tokens with 1,000 in the prompt, 10 in the reply and %j, %i are output',
  async (more, output) => {
    const usage = { prompt_tokens: 1000, completion_tokens: 10, total_tokens: 1500, ...more };
    const provider = await served(() => ({ body: { ...completion(), usage } }));
    expect((await play(provider)).record.questionOutputTokens).toEqual(five(output));
  },
);

test("the config's price gives the cost where promptfoo has none", async () => {
  const config = { inputCost: 2e-6, outputCost: 1e-5 };
  const unknown = await play({ config, callApi: async () => ANSWER });
  expect(unknown.record).toMatchObject({ price: { input: 2, output: 10 }, questionCost: five(0.003) });
  expect(unknown.cost).toBeCloseTo(0.015, 9);
  const known = await play({ config, callApi: async () => ({ ...ANSWER, cost: 0.001 }) });
  expect(known.record.questionCost).toEqual(five(0.001));
  expect((await play({ config, callApi: async () => ({ output: 'Answer: 0' }) })).cost).toBeUndefined();
});

test.each([
  [{ cost: 1.1e-6 }, { input: 1.1, output: 1.1 }],
  [
    { cost: 1e-6, outputCost: 4e-6 },
    { input: 1, output: 4 },
  ],
  [
    { inputCost: 0, outputCost: 0 },
    { input: 0, output: 0 },
  ],
  [{ inputCost: 1e-6 }, undefined],
  [{ cost: -1 }, undefined],
  [{ cost: 'low' }, undefined],
])('the price of %j is %j', (config, price) => expect(findConfiguredPrice({ config })).toEqual(price));

test('a meter sees failed tries too, and its refusal ends the game at once', async () => {
  const responses = [{ error: 'HTTP 503' }, ANSWER];
  const send = vi.fn(async (request) => {
    if (responses.length === 0) throw new Error('HTTP 429 is no reason to pass the cap');
    return request();
  });
  const { record } = await play(
    { callApi: async () => responses.shift() },
    { run: { meterFor: () => ({ send, see() {} }) } },
  );
  expect(record).toMatchObject({ answers: [0], lasting: true, cause: expect.stringContaining('the cap') });
  expect(send).toHaveBeenCalledTimes(3);
});

test.each([
  [true, 5],
  [false, 0],
])(
  'where an earlier wave was answered: %s, a spell without credit leaves %i answers',
  async (hasAnswered, answers) => {
    const responses = five({ error: 'HTTP 429 insufficient_quota' });
    const journal = { hasAnswered, once: (_, usage, ask) => ask(usage) };
    const { record } = await play(
      { callApi: async () => responses.shift() ?? ANSWER },
      { run: { journalOf: () => journal } },
    );
    expect(record.answers).toHaveLength(answers);
  },
);
