import { expect, test } from 'vitest';
import { toRawResponse } from '../../src/model/raw-response.ts';
import { findUnreadableFormat } from '../../src/model/reply-format.ts';
import { findTruncation } from '../../src/model/truncation.ts';
import { hasIgnoredContextSize, ollama } from '../../src/model/vendors/ollama.ts';
import { completion, play, served } from './play.js';

const rejecting = (message) => served(() => ({ status: 400, body: { error: { message } } }));

test.each([
  "This model's maximum context length is 4096 tokens. However, you requested 4396 tokens (300 in the messages, 4096 in the completion).",
  "'max_tokens' or 'max_completion_tokens' is too large: 4096. This model's maximum context length is 4096 tokens and your request has 300 input tokens (4096 > 4096 - 300).",
  "This model's maximum context length is 4096 tokens. However, you requested 4096 output tokens and your prompt contains at least 1 input tokens, for a total of at least 4097 tokens.",
  "This endpoint's maximum context length is 4096 tokens. However, you requested about 4396 tokens (300 of text input, 4096 in the output).",
  'input length and `max_tokens` exceed context limit: 300 + 4096 > 4096',
  '`inputs` tokens + `max_new_tokens` must be <= 4096. Given: 300 `inputs` tokens and 4096 `max_new_tokens`',
])('max tokens are named, and counted in, for: %s', async (message) => {
  const { error, record } = await play(await rejecting(message));
  expect(error).toMatch(/max tokens \(4,096\) must fit together .* of 4,096 tokens.*Lower the max tokens/);
  expect(record.needsContext).toBeGreaterThan(4396);
  expect(record.needsContext).toBeLessThan(7000);
});

test("OpenAI's 400 for a limit spent on reasoning is a cut-off", async () => {
  const message =
    'Could not finish the message because max_tokens or model output limit was reached. Please try again with higher max_tokens.';
  const { error, record } = await play(await rejecting(message));
  expect([error, record.answers]).toEqual([undefined, Array(5).fill('cut off')]);
});

const fromOllama = (prompt_tokens) =>
  completion({ system_fingerprint: 'fp_ollama', usage: { prompt_tokens } });

test.each([
  [[1100], 1024, undefined, true],
  [[1100], 514, undefined, true],
  [[1100], 1130, undefined, false],
  [[1000], 1024, undefined, false],
  [[200, 700, 200], 990, 950, true],
  [[200, 700, 200], 1170, 950, false],
])('messages of %j words, counted as %i after %s, were cut: %s', (sizes, count, before, cut) => {
  const messages = sizes.map((words) => ({ content: ' cat'.repeat(words) }));
  const raw = toRawResponse({}, { body: fromOllama(count) });
  expect(findTruncation(raw, messages, before)?.kind).toBe(cut ? 'too long' : undefined);
});

test('a count that stops growing ends the game on Ollama, and nowhere else', async () => {
  const { error, record } = await play(await served(() => ({ body: fromOllama(3000) })));
  expect([error, record.answers]).toEqual([expect.stringContaining('OLLAMA_CONTEXT_LENGTH'), [0]]);
  const other = await served(() => ({ body: completion({ usage: { prompt_tokens: 3000 } }) }));
  expect((await play(other)).error).toBeUndefined();
});

// Ollama 0.24.0 sent this error. With room for the game, it counted 1,308 tokens in SmolLM2's last prompt.
test('the context that is advised without a count from the server holds the whole game', async () => {
  const body = { error: 'the input length exceeds the context length' };
  const provider = await served(() => ({ status: 400, body }));
  const { record } = await play(provider, { options: { answerOnly: true } });
  expect(record.needsContext).toBeGreaterThan(1308);
  expect(record.needsContext).toBeLessThan(2000);
});

test("Ollama's own route is told to keep the prompt whole, unless the user says otherwise", () => {
  const model = { config: { passthrough: { shift: true, format: 'json' } } };
  expect(ollama.view(model).config.passthrough).toEqual({ truncate: false, shift: true, format: 'json' });
  expect(model.config.passthrough).not.toHaveProperty('truncate');
});

test("num_ctx is of no use on OpenAI's route alone", () => {
  class OpenAiGenericProvider {}
  class OllamaChatProvider {}
  const ignored = (Kind, config) => hasIgnoredContextSize(Object.assign(new Kind(), { config }));
  expect(ignored(OpenAiGenericProvider, { num_ctx: 8192 })).toBe(true);
  expect(ignored(OpenAiGenericProvider, { passthrough: { options: { num_ctx: 8192 } } })).toBe(true);
  expect([ignored(OpenAiGenericProvider, {}), ignored(OllamaChatProvider, { num_ctx: 8192 })]).toEqual([
    false,
    false,
  ]);
});

const formatWith = (properties) => ({
  response_format: {
    type: 'json_schema',
    json_schema: { name: 'app', schema: { type: 'object', properties } },
  },
});

test.each([
  ['defaultTest.options.response_format', { config: formatWith({ mood: {} }) }, {}],
  ["the provider's response_format", {}, { config: formatWith({ mood: {} }) }],
])("a reply in an app's own schema is quoted, and %s is named", async (setting, options, provider) => {
  const { record } = await play(
    { ...provider, callApi: async () => ({ output: { mood: 'calm' } }) },
    options,
  );
  expect(record.unansweredReplies[0]).toBe('{"mood":"calm"}');
  expect(record.advice[record.answers[0]]).toContain(setting);
});

test.each([
  [formatWith({ mood: {}, tags: {} }), 'response_format'],
  [{ passthrough: { format: { properties: { mood: {} } } } }, 'passthrough.format'],
  [formatWith({ reasoning: {}, answer: {} }), undefined],
  [formatWith({ result: { properties: { slot: {} } } }), undefined],
  [formatWith({ reply: {} }), undefined],
  [{ response_format: { type: 'json_object' } }, undefined],
  [{ response_format: 'file://schema.json' }, undefined],
])('before a run, %j is blamed as %s', (config, setting) =>
  expect(findUnreadableFormat(config)).toBe(setting),
);
