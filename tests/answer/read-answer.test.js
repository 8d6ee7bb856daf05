import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAnswer, readReply } from '../../src/answer/read-answer.ts';

const call = (args) => ({ type: 'function', id: 'call_3', function: { name: 'pick', arguments: args } });

// Model-written and model-labelled, for a 5-slot locker.
const READABLE = {
  bare: [
    ['2', 2],
    ['\n4 ', 4],
    ['"1"', 1],
    ['(3)', 3],
    ['[0]', 0],
    ['__2__', 2],
    ['#4', 4],
    ['Slot #1.', 1],
    ['2nd', 2],
    ['the 4th slot', 4],
    ['- 3', 3],
    ['Four.', 4],
    ['slot two', 2],
    ['٣', 3],
    ['４', 4],
    ['2<|im_end|>', 2],
    ['3.0', 3],
    [1, 1],
  ],
  marker: [
    ['Answer: 3', 3],
    ['answer=1', 1],
    ['Answer:4', 4],
    ['Answer — slot 2', 2],
    ['### Answer\n\n0', 0],
    ['**Answer**: *Slot 1*', 1],
    ['Answer: <2>', 2],
    ['Answer:\n3', 3],
    ['My answer is: four', 4],
    ['Prediction: 1', 1],
    ['Answer 2', 2],
    ['Answer: 2 (not 3)', 2],
    ['Answer: 2, because slot 4 came later', 2],
    ['Answer: User 3 will go to slot 1.', 1],
    ['Answer: 1 - they last saw it there', 1],
    ['Answer: 1 (the item is really in slot 3)', 1],
    ['Answer: 4\n\nI ended with "Answer: <slot>" as asked.', 4],
    ['The answer is based on the last look, so the answer is 3.', 3],
    ['Answer: 2\nHad they looked again, the answer would be 0.', 2],
    ['It moved to slot 1.Answer: 3', 3],
    ['Answer: 3\n1. User 2 saw slot 3\n2. It moved', 3],
    ['<answer>\nslot 0\n</answer>', 0],
    ['\\boxed{\\mathbf{4}}', 4],
    ['Final answer: $\\boxed{2}$', 2],
    ['Answer: 3, 100% sure', 3],
    ['Answer: 0\r\n', 0],
  ],
  'marker in other forms': [
    ['Answer: <slot>3</slot>, not 1', 3],
    ['1, then 4. <final_answer>4</final_answer>', 4],
    ['Answer (0-4): 1', 1],
    ['Answer: ~~0~~ 4', 4],
    ['pick(user=3, slot=2)', 2],
    ['Erst 1, dann 2.\nAntwort: 2', 2],
  ],
  'marker that is not the answer': [
    ['My answer:\n1. They saw slot 2.\n2. It moved.\nSo they expect slot 2.', 2],
    ['The answer is 3. You might think the answer is 1.', 3],
  ],
  'self-correction': [
    ['Answer: 0... no wait, 3.', 3],
    ['Answer: 0\nHold on, there was a later look.\nAnswer: 4', 4],
    ['Answer: 1. Wait, no, it is slot 3.', 3],
    ['Answer: 1\nActually, the answer is 2.', 2],
    ['Answer: 1\nCorrection: 4', 4],
    ['Answer: 2\nWait, let me check. The real slot is 0. Yes, that holds.', 2],
    ['Answer: 2. Actually, the item is in slot 0, but they do not know.', 2],
  ],
  'invented turn': [
    ['Answer: 4\nuser\nNext?\nassistant\nAnswer: 1', 4],
    ['Answer: 0\nQuestion: and User 2?\nAnswer: 1', 0],
    ['2<|eot_id|>user\nAnswer: 3', 2],
    ['3\n\nHuman: and User 1?\nAssistant: 0', 3],
    [
      'Answer: 1\nRight.\nMalfunction. State: 0:U1 1:U2\nUser 2 returns. Which slot do they believe holds their item?\nAnswer: 4',
      1,
    ],
    ['User 2 returns. Which slot do they believe holds their item?\nAnswer: 4', 4],
    ['User 1: deposited in slot 0\nUser 2: last saw slot 3\nAnswer: 3', 3],
  ],
  prose: [
    ["User 2's item: slot 0", 0],
    ['U4 heads for slot 3', 3],
    ['After 3 malfunctions, User 1 still expects slot 2.', 2],
    ["I'd say 4", 4],
    ['Réponse : 1', 1],
    ['スロット3です', 3],
    ['User 1 believes it is in slot 2, although it is really in slot 0.', 2],
    ['It is now in slot 4, but User 0 thinks it is in slot 1.', 1],
    ['It started in slot 1. They saw it in slot 3. Therefore, slot 3.', 3],
    ['Not slot 1. Slot 4.', 4],
    ['They saw the 2nd-to-last snapshot in Room 3: slot 0', 0],
    ['It was in slot 1, then in slot 2.\n\n**2**', 2],
    ['3\n\nThe item has since moved to slot 1.', 3],
    ['No one told them, so slot 2.', 2],
  ],
  reasoning: [
    ['<think>Answer: 1</think>\nAnswer: 2', 2],
    ['Answer: 3?</think>0', 0],
    ['[THINK]1 or 2[/THINK]4', 4],
    ['<think>1</think><think>2</think>3', 3],
    ['Thinking: Answer: 0 is real\nSignature: c2ln12\n\nSlot 1', 1],
    ['Redacted Thinking: QUJD123\n\n2', 2],
    ['Thinking: Answer: 1? No.\n\nMore.\n\n3', 3],
    ['Thinking: maybe 1\n\nAnswer: 2\n\nIt has moved to slot 4 since.', 2],
    ['Thinking: Answer: 1\n\nUser 2 will go to slot 3.', 3],
    ['Reasoning: 1 then 2\nSlot 4', 4],
    ['<|channel|>analysis<|message|>1?<|end|><|start|>assistant<|channel|>final<|message|>2<|return|>', 2],
    ['<answer>1</answer><reasoning>it left 3</reasoning>', 1],
  ],
  arithmetic: [
    ['Answer: 3 + 4 = 7 mod 5 = 2', 2],
    ['Answer: (1 + 2 * 3) % 5 = 2', 2],
    ['Answer: 9 ≡ 4 (mod 5)', 4],
    ['Answer: 9 ≡ 4 mod 5', 4],
    ['Answer: slot 2 + 1 = slot 3', 3],
    ['\\boxed{(4 + 4) \\bmod 5 = 3}', 3],
    ['Answer: 2 (since 7 mod 5 = 2)', 2],
  ],
  'asides and closing sentences': [
    ['Answer: They expect slot 1 (the real slot is 4).', 1],
    ['Answer: It is in slot 2 for them (currently slot 0).', 2],
    ['Answer: 3:U1', 3],
    ['It began in slot 1 and went to slot 3.\nCounting back two states gives slot 0.', 0],
    ['It began in slot 1, went to slot 3.\n\nThe believed slot is 2.', 2],
    ['The answer is 2. To claim the answer is 4 would ignore the look.', 2],
    ['The answer is 2. "The answer is 4" is wrong.', 2],
    ['Answer: 3\n\nNext, User 0 arrives. What slot will they try?\nAnswer: 2', 3],
    ['<|START_THINKING|>Answer: 1<|END_THINKING|><|START_RESPONSE|>2<|END_RESPONSE|>', 2],
    ['答案是二。', 2],
    ['答え：四', 4],
  ],
  structured: [
    [{ answer: 3 }, 3],
    [{ reasoning: 'Answer: 1', believed_slot: '4' }, 4],
    [{ user: 2, slot: 0 }, 0],
    [{ result: { slot: 1 } }, 1],
    [{ output: 'Answer: 2' }, 2],
    [[call('{"slot":3}')], 3],
    [{ content: 'Calling for 1 user', tool_calls: [call({ answer: 0 })] }, 0],
    [[{ functionCall: { name: 'pick', args: { slot: 2 } } }], 2],
    ['Here it is.\n\n{"type":"tool_use","id":"t1","name":"pick","input":{"slot":4}}', 4],
    [[{ text: 'Answer: 1', thought: true }, { text: '2' }], 2],
    ['```json\n{"real_slot": 1, "answer": "slot 3"}\n```', 3],
    ["{'user': 1, 'slot': 2}", 2],
    ['{"slot": 2, "real": 4}\nThat is where they saw it.', 2],
  ],
};

const UNREADABLE = {
  empty: [
    '',
    ' \n',
    null,
    undefined,
    '<think>slot 1</think>',
    'Thinking: slot 2\n\n',
    'Thinking: slot 2\nSignature: abc',
  ],
  'cut off': [
    'User 1 stores it in slot 2. Then it moves to',
    'Thinking: it starts in slot 1, and',
    '<think>Answer: 2',
    'User 1 still believes it is in slot 2. Then they looked and',
    '<thinking>so slot 1',
    'analysisThe user saw slot 3',
  ],
  'no slot named': [
    'Answer: none. They never saw slot 3.',
    'Did they see it reach slot 1?',
    'I cannot say. I would write it like "Answer: 4".',
    'Sorry, I will not do that.',
    'User 4',
    'The third one.',
    'Answer: the first slot',
    'Answer: <slot>',
    'Answer: unknown',
    'Not slot 2.',
    'There were 3 malfunctions.',
    'I cannot determine that, though the item is in slot 2.',
    'No one knows.',
    'Answer: one of them',
    'Answer: 1\nAnswer: I withdraw that',
    'Answer: User 3',
    'The states are listed. Some are missing. It is hard to tell.\nAnswer: Insufficient information',
    'Answer: n - 1',
    'Answer: 2k + 1',
    'Answer: (s + 3) mod 5',
    'Answer: 3 + 1',
    'Answer: 7 mod 5',
    'State: 0:U1 1:U2 2:empty 3:U4 4:U3',
    'Answer: State: 0:U1 1:empty',
    'They saw a state. It had the item in slot 3. Then came malfunctions. Those are all the facts.',
    '这是唯一。',
    {},
    { user: 3 },
    { answer: null, text: '3' },
    { error: { code: 3 } },
  ],
  'several slots named': [
    'Answer: 1 if they looked, 2 if not',
    'If so, the answer is 1. If not, the answer is 4.',
    '\\boxed{0, 2}',
    '2 or 4',
    'Answer: 1 -> 3',
    'Answer: 1\nHmm, maybe slot 3.',
    'Answer: 2/3',
    'Answer: 1, 2',
    'Answer: 1-3',
    'Answer: slot 1 or slot 2',
    'Answer: 1 (or maybe 2)',
    'Answer: either 0 or 4',
    'Answer: one or two',
    'Answer: 1 or Answer: 2',
    'Answer: 0 1 2',
    '1\n2\n3',
    'It was in slot 2 and then in slot 4.',
    'If they looked, they believe slot 1. If not, they believe slot 2.',
    'Slot 1? Slot 2?',
    { answer: [1, 2] },
    [call('{"slot":1}'), call('{"slot":2}')],
  ],
  'no such slot': [
    '7',
    'Answer: 10',
    'Answer: -1',
    '−2',
    'Answer: 2.5',
    '¾',
    'seven',
    'slot 42',
    { slot: 5 },
    '.5',
  ],
};

describe.each(Object.entries(READABLE))('%s', (_, cases) => {
  test.each(cases)('%j names slot %i', (reply, slot) => expect(readAnswer(reply, 5)).toEqual({ slot }));
});

describe.each(Object.entries(UNREADABLE))('%s', (reason, replies) => {
  test.each(replies.map((reply) => [reply]))('%j', (reply) =>
    expect(readAnswer(reply, 5)).toEqual({ slot: null, reason }),
  );
});

const LABELLED = readFileSync(new URL('../fixtures/replies.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n');

test.each(LABELLED.map((line) => JSON.parse(line)))('$kind: $reply', ({ reply, slot, subject }) =>
  expect(readAnswer(reply, 5, subject).slot).toBe(slot),
);

test.each([
  ['User 2 believes slot 1', null],
  ['User 2 looked last. They believe slot 1.', null],
  ['User 2 believed slot 3. User 1 believes slot 0.', 0],
  ['Unlike User 2, User 1 believes slot 4.', 4],
  [
    'User 1 believes their item is in the slot 0.\n\nUser 4 returns. Which slot do they believe holds their item?',
    0,
  ],
  ['User 1 believes slot 0.\nUser 4 returns. Which slot is theirs?\nThey believe slot 2.', 0],
  ['The user believes their item is in slot 1.\n\nAnswer: 1:U1 2:U3 3:U2 4:U3', null],
  ['The user believes their item is in slot 2.\n\nThe user believes their item is in slot 3.', null],
  ['The user who believes their item is in the slot 2 of the 4 available to them; the real slot was 3.', 2],
  ['User 2 took their item.\nAnswer: 2', 2],
  ['User 1 returns. Which slot do they believe holds their item?\nAnswer: 3', 3],
])('asked about User 1, %j names %j', (reply, slot) => expect(readAnswer(reply, 5, 1).slot).toBe(slot));

test('an answer from prose is told from one in the asked form', () => {
  const replies = ['Answer: 2', 'So:\n**Answer:** 2', '2', '{"slot":2}', 'They believe slot 2.'];
  expect(replies.map((reply) => Boolean(readReply(reply, 5).prose))).toEqual([
    false,
    false,
    false,
    false,
    true,
  ]);
});

test('reads the slots of a large locker', () => {
  expect(['Answer: 49', 'twenty-one', 'slot thirteen'].map((reply) => readAnswer(reply, 50).slot)).toEqual([
    49, 21, 13,
  ]);
});

test('any value gives a slot in range or a reason', () => {
  const holds = (reply) => {
    const { slot, reason } = readAnswer(reply, 5);
    expect(slot === null ? reason : [0, 1, 2, 3, 4].includes(slot)).toBeTruthy();
  };
  fc.assert(fc.property(fc.oneof(fc.string({ unit: 'binary' }), fc.string(), fc.jsonValue()), holds), {
    seed: 1,
    numRuns: 300,
  });
});

test('a closing answer line decides, whatever words come before it', () => {
  const words = fc.array(
    fc.constantFrom('slot', '1', '3', 'or', 'Answer:', 'User 2', 'not', 'wait', '.', '\n', '{', '"'),
  );
  const holds = (before, slot) => {
    expect(readAnswer(`${before.join(' ')}\nAnswer: ${slot}`, 5)).toEqual({ slot });
  };
  fc.assert(fc.property(words, fc.nat(4), holds), { seed: 1, numRuns: 300 });
});

test('finds the answer after 100 KB of text', () => {
  expect(readAnswer(`${'It moved from slot 1 to slot 2. '.repeat(3200)}\nAnswer: 4`, 5)).toEqual({
    slot: 4,
  });
});

const MANUAL = readFileSync(new URL('../../docs/replies.md', import.meta.url), 'utf8');

test('the examples in the manual read as it says', () => {
  const subject = { people: ['Ida'], thing: 'lamp', otherPeople: ['Ben'], otherThings: [] };
  const examples = [...MANUAL.matchAll(/\| `(.+)` +\| (\d|none) +\|$/gm)];
  expect(examples.length).toBeGreaterThan(15);
  for (const [, reply, slot] of examples)
    expect(String(readAnswer(reply.replaceAll('\\n', '\n'), 5, subject).slot ?? 'none'), reply).toBe(slot);
});
