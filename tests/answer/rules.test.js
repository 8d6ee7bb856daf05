// Each rule has a reply that it applies to, and a neighbour that it must leave alone. All are model-labelled.
import { describe, expect, test } from 'vitest';
import { explains } from '../../src/answer/explains.ts';
import { readAnswer } from '../../src/answer/read-answer.ts';
import { withoutDelimiters } from '../../src/answer/reasoning.ts';

const about = (people, asks) => ({
  people,
  thing: 'lamp',
  otherPeople: ['Ida', 'Ben'].filter((name) => !people.includes(name)),
  otherThings: ['cup'],
  asks,
});
const [IDA, NOW, START] = [about(['Ida']), about([]), about([], 'start')];

/** An answer of 1, and then something that ends in an answer of 3. */
const after = (between) => `Answer: 1\n\n${between}\nAnswer: 3`;
const ON_BEN = 'Where does Ben think the lamp is?';
const padding = (length) => 'It rains. '.repeat(length / 10);

const RULES = {
  'a made-up question': [
    [after(ON_BEN), 1],
    [after(`Let me verify. ${ON_BEN}`), 3],
    [after(`Hmm. ${ON_BEN}`), 3],
    [after(`2. ${ON_BEN}`), 3],
    [after('Does Ben know where it is?'), 3],
    [after('Where did Ben look?'), 3],
    [after(`${padding(2900)}${ON_BEN}`), 1],
    [after(`${padding(3100)}${ON_BEN}`), 3],
    [after('Where does Ida think the cup is?'), 1],
    [after('Where does Zed think it is?'), 1],
    [after('Where does she think it is?'), 3],
    [after('Where is the cup?'), 1, NOW],
    [after('Where is the lamp?'), 3, NOW],
    [after(ON_BEN), 1, NOW],
    [after('Where was the cup at first?'), 1, START],
    [after('Where was the cup at first?'), 3, NOW],
    [`Answer: 1\n\n${ON_BEN}\nFinal answer: 3`, 3],
    [`Final answer: 1\n\n${ON_BEN}\nFinal answer: 3`, 1],
  ],
  'the working for a made-up question': [
    [after(`${ON_BEN}\nHe saw slot 3.`), 1],
    [after(`${ON_BEN} He saw slot 3.`), 3],
    [after(`${ON_BEN}\nHe saw slot 2.`), 3],
    [after(`${ON_BEN}\nSlot 3.`), 3],
    [after(`${ON_BEN}\nHe saw slot 2. Anyway, slot 3.`), 3],
    [after(`${ON_BEN}\nHe saw slot 2. Ida saw slot 3.`), 3],
    [after(`${ON_BEN}\n${padding(2900)}He saw slot 3.`), 1],
    [after(`${ON_BEN}\n${padding(3100)}He saw slot 3.`), 3],
    [after(`${ON_BEN}\nYou may reason first. End your reply with "Answer:" and the slot number.`), 1],
  ],
  'only a firm answer ends the turn': [
    [`Answer: unknown\n\n${ON_BEN}\nAnswer: 3`, 3],
    [`Rough answer: 1\n\n${ON_BEN}\nAnswer: 3`, 3],
    [`My answer: 1\n\n${ON_BEN}\nAnswer: 3`, 1],
    [`Answer: 1 for now\n\n${ON_BEN}\nAnswer: 3`, 3],
    [`Where is it really?\nAnswer: 1\n\n${ON_BEN}\nAnswer: 3`, 3],
    [`Where does Ida think it is?\nAnswer: 1\n\n${ON_BEN}\nAnswer: 3`, 1],
    [after('User: Are you sure?'), 1],
    [after('User: 2'), 3],
    ['It is in slot 1.\nUser: Are you sure?\nAssistant: Answer: 3', 1],
    ['It is in slot 1.\nUser: the one who looked\nAnswer: 3', 3],
  ],
  'a marker that is only mentioned': [
    ['Answer: 1\nWrong answer: 3', 1],
    ['Answer: 1\nNew answer: 3', 3],
    ['Answer: 1\nWrite it like "Answer: 3".', 1],
    ['Answer: 1\nMake that "Answer: 3".', 3],
    ['Answer: 1\nA note on the answer: Ben saw slot 3.', 1],
    ['Answer: 1\nI settle on the answer: 3', 3],
    ['Answer: 1\nI settle on the answer: slot three', 3],
    ['Answer: 1\nWho looked?\nAnswer: Ben, at slot 3.', 1],
    ['Answer: 1\nWhere is it for her?\nAnswer: It is in slot 3.', 3],
    ['Answer: 1\nAnswer: N', 1],
    ['Answer: 1\nAnswer: n + 1', null],
  ],
  'a marked value': [
    ['Answer: 2 and a half', null],
    ['Answer: 2 and a look', 2],
    ['Answer: 2\nor 3', null],
    ['Answer: 2\nor so she thinks', 2],
    ['Answer: 2, up 1 from slot 1', 2],
    ['Answer: 2, up 1 = 3', 3],
    ['Answer: 2, plus 1', null],
    ['Answer: 2 shifted from slot 1', null],
    ['Answer: It was in slot 1, but went to slot 3.', null],
    ['Answer: In slot 1, but she believes slot 3.', 3],
    ['Answer: Ben has slot 1, but Ida has slot 3.', 3],
    ['If she looked:\nAnswer: 1\nOtherwise:\nAnswer: 3', null],
    ['If she looked:\nAnswer: 1\nShe did not, so:\nAnswer: 3', 3],
  ],
  'a correction': [
    ['Answer: 1\nWait, Ida thinks slot 3.', 3],
    ['Answer: 1\nWaiting, Ben thinks slot 3.', 1],
    ['Answer: 1\nWait, Ben thinks slot 3.', 1],
    ['Answer: 1\nSo slot 3.', 1],
    ['Answer: 1\nOops. So slot 3.', 3],
  ],
  'marks that only style the text': [
    ['The zeroth slot', 0],
    ['Answer:  \t slot   2', 2],
    ['<h2>Answer</h2>2<br>It left slot 1.', 2],
    ['Ida doesn’t think it is in slot 1.', null],
    ['Answer: $7 \\bmod 5$', null],
    ['Answer: $8 \\div 2$', null],
    ['Answer: $1 + 2 \\Rightarrow 3$', 3],
    ['It left slot 1 for slot 3. &lt;answer&gt;It is 3&lt;/answer&gt;', 3],
  ],
  prose: [
    ['Ida thinks slot 1. So Ida thinks slot 3.', 3],
    ['Ida thinks slot 1. Ida thinks slot 3.', null],
    ['Ida thinks slot 1. Had she looked, she would think slot 3.', 1],
    ['Ida thinks slot 1. Or maybe slot 3?', null],
    ['So slot 1. Or is it not slot 3 but slot 2?', null],
    ['Ida thinks slot 1 (Ben looked. He saw slot 3).', 1],
    ['Ida thinks slot 1, Ben slot 3.', 1],
    ['In slot 1, though it lies in slot 3.', 1],
    ['In slot 1, though she saw slot 3.', null],
    ['In slot 1 (she saw slot 3 earlier).', 1],
    ['It started in slot 1, though it lies in slot 3.', null],
    ['Ida thinks slot 1 (so Ida thinks slot 3).', 3],
    ['The answer is 1, though it lies in slot 3.', 1],
    ['1\nor\nslot 3, I guess', null],
    ['1\nIt left that slot, so Ida thinks slot 3.', 3],
    ['1\nIda thinks slot 3.', null],
    ['1\nMaybe slot 3.', null],
    ['1\nIt then moved to', 1],
    ['It is in slot 1 now. So it is in slot 3 now.', 3, NOW],
    ['It is in slot 1 now. It is in slot 3 now.', null, NOW],
    ['It goes to slot 1. It goes to slot 3. So it is in slot 3.', 3, NOW],
    ['It goes to slot 1. It goes to slot 3.', null, NOW],
    ['It was put in slot 1. It was moved to slot 3.', 3, NOW],
  ],
};

describe.each(Object.entries(RULES))('%s', (_, cases) => {
  const named = cases.map(([reply, slot, subject = IDA]) => [reply.slice(-120), slot, reply, subject]);
  test.each(named)('%j names %j', (_, slot, reply, subject) =>
    expect(readAnswer(reply, 5, subject).slot).toBe(slot),
  );
});

test.each([0, 2.5, undefined])('a locker of %j slots is refused', (slots) =>
  expect(() => readAnswer('Answer: 0', slots)).toThrow("the locker's size"),
);

test('a locker of one slot has slot 0 alone', () => {
  expect(['0', '1'].map((reply) => readAnswer(reply, 1).slot)).toEqual([0, null]);
});

test.each([
  ['Answer: 3', false],
  ['word '.repeat(15), false],
  ['word '.repeat(16), true],
  ['She left. Answer: 3', true],
  ['She left\nAnswer: 3', true],
  ['Answer:\n3', false],
  ['{\n"user": 1,\n"slot": 3\n}', false],
])('whether %j explains its answer: %j', (reply, expected) => expect(explains(reply)).toBe(expected));

test('reasoning is shown without its delimiters', () => {
  expect(withoutDelimiters('<think>\nShe left.\n</think>\nSignature: abc<|im_end|>')).toBe('She left.');
});
