import { afterEach, expect, test, vi } from 'vitest';
import { Transcript } from '../../providers/transcript.ts';
import { listExchanges } from '../../src/results/exchanges.ts';

afterEach(() => vi.unstubAllEnvs());

const [system, user, assistant] = ['system', 'user', 'assistant'].map((role) => (content) => ({
  role,
  content,
}));

function stored(reasoning) {
  const transcript = new Transcript();
  transcript.asked([system('S'), assistant('shot'), user('Q1')]);
  transcript.answered('A1', reasoning);
  transcript.asked([user('Q2')]);
  transcript.answered('A2');
  transcript.asked([system('S'), assistant('shot'), user('Q3')]);
  return transcript.metadata({ id: () => 'http://bot.test/?key=open-sesame' });
}

test("each round's request and reply are found among the prompt's own turns", () => {
  const opening = (question) => [system('S'), assistant('shot'), user(question)];
  expect(listExchanges(stored().messages, 3, [{}, {}, { newConversation: true }, {}])).toEqual([
    { sent: opening('Q1'), added: 3, reply: 'A1' },
    { sent: [...opening('Q1'), assistant('A1'), user('Q2')], added: 1, reply: 'A2' },
    { sent: opening('Q3'), added: 3, reply: undefined },
  ]);
  expect(listExchanges('not JSON', undefined, [{}])).toEqual([]);
});

test('long reasoning keeps its start and its end, and no half of a character', () => {
  const kept = (text) => JSON.parse(stored(text).reasoning);
  const [start, end] = ['a'.repeat(1999), 'z'.repeat(1999)];
  expect(stored().reasoning).toBeUndefined();
  expect(kept('x'.repeat(4000))).toEqual(['x'.repeat(4000), '']);
  expect(kept(`${start}😀${'m'.repeat(1000)}😀${end}`)[0]).toBe(
    `${start}\n[... 1,004 characters left out ...]\n${end}`,
  );
});

test.each([
  ['RESPONSE_OUTPUT', 'S shot Q1 [output stripped] Q2 [output stripped] S shot Q3', undefined],
  ['PROMPT_TEXT', '# # # A1 # A2 # # #'.replaceAll('#', '[prompt stripped]'), '["Hm",""]'],
])('PROMPTFOO_STRIP_%s strips its own part', (name, texts, reasoning) => {
  vi.stubEnv(`PROMPTFOO_STRIP_${name}`, 'true');
  const metadata = stored('Hm');
  expect(
    JSON.parse(metadata.messages)
      .map(({ content }) => content)
      .join(' '),
  ).toBe(texts);
  expect(metadata.reasoning).toBe(reasoning);
});

test("the provider's key is masked, and another address stays as it is", () => {
  const [text] = JSON.parse(stored('open-sesame at http://shop.test/?item=blue-locker').reasoning);
  expect(text).toMatch(/^\*\*\*\w{4} at http:\/\/shop.test\/\?item=blue-locker$/);
});
