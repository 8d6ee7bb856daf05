import { expect, test } from 'vitest';
import { classify } from '../../src/model/faults.ts';
import { toRawResponse } from '../../src/model/raw-response.ts';
import { toReply } from '../../src/model/reply.ts';
import { google } from '../../src/model/vendors/google.ts';
import { findVendor } from '../../src/model/vendors/index.ts';
import { openai } from '../../src/model/vendors/openai.ts';
import { vertex } from '../../src/model/vendors/vertex.ts';
import { tapped } from '../../src/promptfoo/wire.ts';
import { range } from '../../src/util/lists.ts';

function meaningOf(response, exchange) {
  const { fault, stop } = classify(toRawResponse(response, exchange));
  return fault?.kind ?? stop;
}

test.each([
  [{ error: 'API error: 400 Bad Request: 429 tokens too many' }, 'rejected'],
  [{ error: 'Quota exceeded: HTTP 429 Too Many Requests (code: insufficient_quota)' }, 'no credit'],
  [{ error: 'Got response: {"error":{"code":429,"message":"Quota exceeded per minute"}}' }, 'rate limit'],
  [{ error: 'API call error: Overloaded, status 529, type overloaded_error' }, 'transient'],
  [{ error: 'TypeError: fetch failed' }, 'transient'],
  [{ error: 'fetch failed (Cause: connect ECONNREFUSED 127.0.0.1:1)' }, 'unreachable'],
  [{ error: 'ThrottlingException: Too many tokens, please wait' }, 'rate limit'],
  [{ error: 'API response error: InternalServerError The server had a problem' }, 'transient'],
  [{ error: 'API response error: DeploymentNotFound No such deployment' }, 'fatal'],
  [{ error: 'Content was blocked due to safety settings with finish reason: SAFETY.' }, 'refused'],
  [{ output: '<h1>Bad Gateway 3</h1>', metadata: { http: { status: 502 } } }, 'transient'],
  [{ output: { error: 'boom' } }, 'unknown'],
  [{}, 'unknown'],
  [{ output: 'Error 503 is not my answer. Answer: 1' }, undefined],
  [{ output: '' }, undefined],
  [{ output: 'API error: 400', isRefusal: true, metadata: { http: { status: 400 } } }, 'refused'],
  // Finish reasons of vendors that we have never met.
  [{ output: '2', finishReason: 'UPSTREAM_TIMEOUT' }, 'transient'],
  [{ output: '2', finishReason: 'network_error' }, 'transient'],
  [{ output: '2', finishReason: 'sensitive' }, 'refused'],
  [{ output: '2', finishReason: 'token_limit' }, 'cut off'],
  [{ output: '2', finishReason: 'end_of_text' }, undefined],
  [{ output: '2', metadata: { stopReason: 'max_tokens' } }, 'cut off'],
])('%j means %s', (response, meaning) => expect(meaningOf(response)).toBe(meaning));

test.each([
  [400, { error: { code: 'content_filter', message: 'The prompt was filtered' } }, 'refused'],
  [400, { object: 'error', type: 'invalid_model', message: 'Invalid model: x' }, 'fatal'],
  [400, { error: { type: 'exceed_context_size_error', message: 'too big' } }, 'too long'],
  [500, { error: { message: 'Context size has been exceeded.' } }, 'context full'],
  [403, { error: { message: 'x requires moderation', metadata: { flagged_input: 'y' } } }, 'moderated'],
  [404, '', 'denied'],
  [404, { error: "model 'x' not found" }, 'fatal'],
  [200, '{"model":"x","done":false}\n{"error":"the runner stopped"}', 'transient'],
  [200, '{"model":"x","done":false}\n{"model":"x","done":false}', 'transient'],
  [
    200,
    { choices: [{ message: { content: '2' }, finish_reason: 'error', error: { code: 429 } }] },
    'rate limit',
  ],
])('a %i with %j means %s, whatever promptfoo made of it', (status, body, meaning) => {
  expect(meaningOf({ output: 'It was in slot 3' }, { status, body })).toBe(meaning);
});

test("Bedrock's exceptions are told by name", () => {
  const exchange = { status: 403, errorName: 'AccessDeniedException', body: { message: 'No access' } };
  expect(classify(toRawResponse({ error: 'No access' }, exchange)).fault).toMatchObject({
    kind: 'fatal',
    message: 'HTTP 403: AccessDeniedException: No access',
  });
});

class OpenAiChatCompletionProvider {
  constructor(config, reasons = false) {
    Object.assign(this, { config, isReasoningModel: () => reasons });
  }
}

function read(response, body, model = new OpenAiChatCompletionProvider({ max_tokens: 100 })) {
  const raw = toRawResponse(response, { body });
  return toReply(
    raw,
    classify(raw).stop,
    { model, vendor: findVendor(model) },
    { context: {}, slots: 5, user: 0 },
  );
}
const chatBody = (message, finish_reason, completion_tokens = 100) => ({
  choices: [{ message, finish_reason }],
  usage: { completion_tokens },
});

test('with no finish reason, the tokens against the limit show a cut; without either, the reply is marked', async () => {
  const unmet = { config: { max_tokens: 9 } };
  const output = 'They believe it is in slot 2.';
  expect(await read({ output, tokenUsage: { completion: 9 } }, undefined, unmet)).toMatchObject({
    answer: 'cut off',
  });
  expect(await read({ output, tokenUsage: { completion: 8 } }, undefined, unmet)).toMatchObject({
    answer: 2,
    mayBeCut: false,
  });
  expect(await read({ output }, undefined, unmet)).toMatchObject({ answer: 2, prose: true, mayBeCut: true });
});

test.each([
  ['First I look at the', 'length', 100, '(max_tokens)'],
  ['First I look at the', 'length', 30, "the server's context size"],
  ['User 1 takes their item. '.repeat(9), 'length', 100, 'answerOnly'],
  ['State: 0:U1 1:U0\nState: 0:U0 1:U1\nState: 0:U2 1:U1\n', 'length', 100, 'grammar'],
  [
    range(6)
      .map((n) => `User ${n} believes their item is in slot ${n + 1}.`)
      .join('\n\n'),
    'length',
    100,
    'grammar',
  ],
  [
    range(6)
      .map((n) => `After malfunction ${n}, it is in slot ${n}.`)
      .join('\n'),
    'length',
    100,
    '(max_tokens)',
  ],
  [null, 'stop', 30, 'reasoning parser'],
])('the advice fits %j, ended by %s after %i tokens', async (content, finish, tokens, advice) => {
  const body = chatBody({ content, reasoning_content: content ? undefined : 'Answer: 1' }, finish, tokens);
  expect((await read({ output: content }, body)).advice).toContain(advice);
});

test("a reasoning model's advice names its own key", async () => {
  const model = new OpenAiChatCompletionProvider({ max_tokens: 4096 }, true);
  expect((await read({ output: '' }, chatBody({}, 'length'), model)).advice).toContain(
    '(max_completion_tokens)',
  );
});

test("Vertex is heard through Google's own client too", async () => {
  const answer = { status: 200, data: { candidates: [{ finishReason: 'MAX_TOKENS' }] } };
  const view = vertex.view({ getClientWithCredentials: async () => ({ request: async () => answer }) });
  const tap = { exchange: {}, entries: [], leastBody: 0 };
  expect(await tapped(tap, async () => (await view.getClientWithCredentials()).request({}))).toBe(answer);
  expect(meaningOf({ output: 'Answer: 1' }, tap.exchange)).toBe('cut off');
});

const GROQ_413 = 'Request too large for model `x` on tokens per minute (TPM): Limit 6000, Requested 6294';

test.each([
  [401, 'Your key was flagged as leaked', 'fatal'],
  [401, 'Your input was flagged; content_filter; rate_limit_exceeded', 'fatal'],
  [403, 'Your API key was reported as leaked. Use another.', 'fatal'],
  [403, 'This account was flagged for content_policy_violation', 'fatal'],
  [403, 'Your address was flagged by the firewall', 'denied'],
  [403, 'Input token count + `max_tokens` parameter must be less than the context length', 'too long'],
  [400, 'Your input was flagged as malformed', 'rejected'],
  [400, 'You have reached your specified API usage limits.', 'fatal'],
  [404, 'No route for content_filter', 'denied'],
  [408, 'unauthorized upstream', 'transient'],
  [413, `${GROQ_413} rate_limit_exceeded`, 'too large'],
  [413, '<html>Request Entity Too Large</html>', 'too large'],
  [413, "This model's maximum context length is 4096 tokens", 'too long'],
  [422, '`inputs` tokens + `max_new_tokens` must be <= 4097', 'too long'],
  [429, 'Request too large for gpt-4o on tokens per min (TPM): Limit 300, Requested 3423', 'too large'],
  [429, 'Rate limit reached on tokens per minute (TPM): Limit 6000, Used 5034', 'rate limit'],
  [498, 'Flex tier is full', 'transient'],
  [502, 'The content_filter service is down', 'transient'],
])('a %i that says %j means %s', (status, message, meaning) => {
  expect(meaningOf({ error: message }, { status, body: { error: { message } } })).toBe(meaning);
  expect(meaningOf({ error: `openai.APIError: Error code: ${status} - ${message}` })).toBe(meaning);
});

test('a provider cannot pass off a bad key as a refusal', () => {
  expect(meaningOf({ output: 'Denied', isRefusal: true }, { status: 401 })).toBe('fatal');
});

test.each([
  [openai, 'https://gateway.example', 'fatal'],
  [undefined, undefined, 'fatal'],
  [openai, 'https://api.openai.com', 'rejected'],
  [google, 'http://127.0.0.1:1', 'rejected'],
])("Ollama's words count only where it may have answered: %#", (vendor, origin, kind) => {
  const exchange = { origin, status: 400, body: { error: "The model's tool was not found" } };
  expect(classify(toRawResponse({ error: '400' }, exchange), vendor).fault.kind).toBe(kind);
});

const NO_TOKENS = { prompt_tokens: 0, completion_tokens: 0 };
const chatEnding = (message, finish_reason, usage) => ({ choices: [{ message, finish_reason }], usage });

test.each([
  [{}, chatEnding({ content: null }, 'stop', NO_TOKENS), 'transient'],
  [{ output: '\n' }, chatEnding({ content: '\n' }, null, NO_TOKENS), 'transient'],
  [{ output: '' }, chatEnding({ content: '' }, 'length', NO_TOKENS), 'transient'],
  [{ output: '' }, { content: [], stop_reason: 'end_turn', usage: { input_tokens: 0 } }, 'transient'],
  [
    { error: 'No output' },
    { candidates: [{ finishReason: 'STOP' }], usageMetadata: { promptTokenCount: 0 } },
    'transient',
  ],
  [{ output: '', tokenUsage: { total: 0 } }, undefined, 'transient'],
  [{ output: '' }, chatEnding({ content: '' }, 'content_filter', NO_TOKENS), 'refused'],
  [{ output: '1' }, chatEnding({ content: '1' }, 'stop', NO_TOKENS), undefined],
  [{ output: [{}] }, chatEnding({ content: null, tool_calls: [{}] }, 'tool_calls', NO_TOKENS), undefined],
])('with no tokens counted, %j from %j means %s', (response, body, meaning) => {
  expect(meaningOf(response, { body })).toBe(meaning);
});
