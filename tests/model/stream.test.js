import { expect, test } from 'vitest';
import { classify } from '../../src/model/faults.ts';
import { toRawResponse } from '../../src/model/raw-response.ts';
import { chatChunk, events } from '../support/vendors.ts';

const lines = (...chunks) => chunks.map((chunk) => JSON.stringify(chunk)).join('\n');
const sse = (...chunks) => events(...chunks).body;
const gemini = (text, finishReason) => ({ candidates: [{ content: { parts: [{ text }] }, finishReason }] });
const llama = (content, stop_type) => ({ content, stop: Boolean(stop_type), stop_type, tokens_predicted: 1 });
const ollama = (content, done) => ({ model: 'a', message: { content }, done, done_reason: 'stop' });
const START = chatChunk({ content: 'Answer: ' });

/** What becomes of a body that an http provider passes on as it came, or that a script prints. */
function meaningOf(response) {
  const raw = toRawResponse(response);
  const { fault, stop } = classify(raw);
  return fault?.kind ?? stop ?? raw.response.output;
}

test.each([
  [sse(START, chatChunk({ content: '2' }, 'stop')), 'Answer: 2'],
  [
    `: waiting\r\n\r\n${sse(START, chatChunk({ content: '2' }, 'stop')).replaceAll('\n', '\r\n')}`,
    'Answer: 2',
  ],
  [sse(chatChunk({ reasoning_content: 'Slot 1?' }), START, chatChunk({ content: '2' }, 'stop')), 'Answer: 2'],
  [
    sse({ choices: [{ text: 'Answer: ' }] }, { choices: [{ text: '2', finish_reason: 'stop' }] }),
    'Answer: 2',
  ],
  [sse(gemini('Answer: '), gemini('2', 'STOP')), 'Answer: 2'],
  [sse(llama('Answer: '), llama('2', 'eos')), 'Answer: 2'],
  [lines(ollama('Answer: ', false), ollama('2', true)), 'Answer: 2'],
  [sse(START, chatChunk({ content: '2' }, 'length')), 'cut off'],
  [sse(START, chatChunk({ content: '2' })), 'transient'],
  [sse(llama('Answer: '), llama('2')), 'transient'],
  [sse(START, { error: { code: 429, message: 'Slow down' } }), 'rate limit'],
])('the stream %j gives %j', (body, meaning) => {
  expect(meaningOf({ output: body, raw: body })).toBe(meaning);
  expect(meaningOf({ output: body })).toBe(meaning);
});

test.each([sse('Answer', ': 2'), lines({ token: 'Answer: ' }, { token: '2' })])(
  '%j needs a setting if a server sent it, and may be the words of a model if a script did',
  (body) => {
    expect(meaningOf({ output: body, raw: body })).toBe('misconfigured');
    expect(meaningOf({ output: body })).toBe(body);
  },
);

test("a server's error that a script prints is no reply", () => {
  expect(meaningOf({ output: '{"error":{"code":503,"message":"Busy"}}' })).toBe('transient');
});
