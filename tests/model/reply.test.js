import { expect, test } from 'vitest';
import { toRawResponse } from '../../src/model/raw-response.ts';
import { toReply } from '../../src/model/reply.ts';
import { VENDORS } from '../support/vendors.ts';

const read = (response, body, context = {}) =>
  toReply(toRawResponse(response, { body }), undefined, { model: {} }, { context, slots: 5, user: 0 });
const THOUGHT = 'They left.\n\nAnswer: 1\n\nOr not.';

test.each(Object.entries(VENDORS).filter(([, { lacks }]) => !lacks?.includes('model')))(
  'a body of %s names its model',
  async (_, { reply }) => {
    const body = JSON.stringify(reply({ text: 'Answer: 1', model: 'served-1' }));
    expect((await read({ output: 'Answer: 1' }, body)).servedModel).toBe('served-1');
  },
);

test.each([
  [{ raw: { model: 'a' } }, 'a'],
  [{ raw: '{"modelId":"a"}' }, 'a'],
  [{ metadata: { model: 'a' } }, 'a'],
  [{ raw: { model: { name: 'a' } } }, undefined],
  [{ output: { answer: 1, model: 'my own words' } }, undefined],
  [{}, undefined],
])("a user's provider that returns %j was served by %s", async (response, name) => {
  expect((await read({ output: 'Answer: 1', ...response })).servedModel).toBe(name);
});

test.each([
  { output: `<think>\n${THOUGHT}\n</think>\n\nAnswer: 1` },
  { output: `${THOUGHT}</think>Answer: 1<|im_end|>` },
  { output: `[THINK]${THOUGHT}[/THINK]Answer: 1<|im_end|>user: And now?` },
  { output: `Answer: 1\n<reasoning>${THOUGHT}</reasoning>` },
  { output: `Thinking: ${THOUGHT}\n\nAnswer: 1` },
  { output: `Thinking: ${THOUGHT}\nSignature: c2ln\n\nAnswer: 1` },
  { output: `Reasoning: ${THOUGHT}\nAnswer: 1` },
  { output: 'Answer: 1', metadata: { reasoning: THOUGHT } },
  { output: { role: 'assistant', content: 'Answer: 1', reasoning_content: THOUGHT } },
  {
    output: [
      { type: 'thinking', thinking: THOUGHT, signature: 'c2ln' },
      { type: 'text', text: 'Answer: 1' },
    ],
  },
])('the reasoning of %j is kept whole, and apart from the reply', async (response) => {
  expect(await read(response)).toMatchObject({ reasoning: THOUGHT, visible: 'Answer: 1', answer: 1 });
});

test.each([
  [`<think>${THOUGHT}`, THOUGHT],
  ['<think>\n\n</think>Answer: 1', undefined],
  ['They left, so slot 1.\n\nAnswer: 1', undefined],
  ['Answer: 1<|im_end|>user: And now?', undefined],
])('the reasoning of %j is %j', async (output, reasoning) => {
  expect((await read({ output })).reasoning).toBe(reasoning);
});

test('reasoning of which only the tokens are counted is hidden, and has no text', async () => {
  const usage = { completion_tokens_details: { reasoning_tokens: 40 } };
  const reply = await read({ output: '1' }, { choices: [{ message: { content: '1' } }], usage });
  expect(reply).toMatchObject({ hiddenReasoning: true, reasoning: undefined });
});

test("a prompt's own token limit shows a cut", async () => {
  const context = { prompt: { config: { max_tokens: 9 } } };
  const response = { output: 'Answer: 1', tokenUsage: { completion: 9 } };
  expect((await read(response, undefined, context)).answer).toBe('cut off');
});

test('a cut-off recital of the question is not put down to the token limit', async () => {
  const asked = 'The hat is put in slot 0. The pen is put in slot 1. The cup is put in slot 2.';
  const adviceOn = async (output) =>
    (await toReply(toRawResponse({ output }, {}), 'cut off', { model: {} }, { context: {}, slots: 5, asked }))
      .advice;
  expect(await adviceOn(asked)).toContain('loops or recites');
  expect(await adviceOn('Only the pen matters here, and no line moves it, so it')).toBeUndefined();
});
