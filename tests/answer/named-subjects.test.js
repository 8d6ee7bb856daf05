import { describe, expect, test } from 'vitest';
import { readAnswer } from '../../src/answer/read-answer.ts';

const PEOPLE = ['Ann', 'Bob', 'Cleo', 'Zoë', 'Anna'];
const about = (people, asks) => ({
  people,
  thing: 'key',
  otherPeople: PEOPLE.filter((name) => !people.includes(name)),
  otherThings: ['pen', 'cup', 'hat', 'key ring'],
  asks,
});

// Model-written and model-labelled, for a 5-slot locker.
const CASES = [
  [
    'where the key is now',
    about([]),
    [
      ['The key is in slot 3.', 3],
      ['the key is now in slot 3', 3],
      ['It is now in slot 3.', 3],
      ['I think it is in slot 3.', 3],
      ['Slot 3 holds the key, not the pen.', 3],
      ['key: 3', 3],
      ['Then the key moves to slot 3.', 3],
      ['The key moved from slot 1 to slot 3.', 3],
      ['The key was in slot 1 and is now in slot 3.', 3],
      ['The key is now in slot 3 (it started in slot 1).', 3],
      ['The key is put in slot 1. Later the key goes to slot 3.', 3],
      ['The key is in slot 3 and the pen is in slot 1.', 3],
      ['The pen is in slot 1, the key in slot 3.', 3],
      ['The key ring is in slot 1. The key is in slot 3.', 3],
      ['A locker has slots 0 to 4. I read the story. The key is in slot 3.', 3],
      ['The key is in slot 3. The pen is in slot 1. The cup is in slot 0.', 3],
      ['Slot 0: pen, slot 1: cup, slot 3: key\nSo the key is in slot 3.', 3],
      ['Answer: The key is now in slot 3, and the pen in slot 1.', 3],
      ['Answer: slot 3 (key)', 3],
      ['slot 3\n\nThe pen is put in slot 0. Where is the pen now?\nslot 0', 3],
      ['The key is in slot 3. Where is the pen now? The pen is in slot 1.', 3],
      ['Where is the key now?\nAnswer: 3', 3],
      ['Where was the key at first?\nAnswer: 1\nWhere is the key now?\nAnswer: 3', 3],
      ['The pen is in slot 1.', null],
      ['The key ring is in slot 1.', null],
      ['The pen is moved. It is now in slot 1.', null],
      ['The key started in slot 1.', null],
      ['Bob thinks the key is in slot 1.', null],
      ['Slot 0: pen, slot 1: cup, slot 2: key, slot 3: hat', null],
      ['Slot 0: key\nSlot 1: cup\nSlot 2: pen', null],
      ['Answer: slot 0: key, slot 1: cup, slot 2: pen', null],
      ['The key is put in slot 1. The pen is put in slot 2. The cup is put in slot 0.', null],
      ['slot 3\n\nThe key is moved again. It is now in slot 1.', null],
    ],
  ],
  [
    'where the key was at the start',
    about([], 'start'),
    [
      ['The key was in slot 1.', 1],
      ['The key is put in slot 1.', 1],
      ['At first it was in slot 1.', 1],
      ['It was originally in slot 1, but is now in slot 3.', 1],
      ['The key moved from slot 1 to slot 3.', 1],
      ['Before it moved to slot 3, the key was in slot 1.', 1],
      ['The key is stored in slot 1. Then the key moves to slot 3.', 1],
      ['The pen started in slot 0 and the key started in slot 1.', 1],
      ['Answer: At the start it was in slot 1 (it is now in slot 3).', 1],
      ['Answer: 1\nWhich slot held the pen at the beginning?\nIt was put in slot 0.\nAnswer: 0', 1],
      ['The key is now in slot 3.', null],
      ['The key is moved to slot 3.', null],
      ['The pen was in slot 0 at the start.', null],
    ],
  ],
  [
    'what Ann thinks',
    about(['Ann']),
    [
      ['Ann thinks the key is in slot 2.', 2],
      ['ann believes the key is now in slot 2', 2],
      ['She thinks it is in slot 2.', 2],
      ['The key is in slot 2.', 2],
      ["Ann's key is in slot 2.", 2],
      ['Ann last saw it in slot 2.', 2],
      ['The key is now in slot 4, but Ann still thinks it is in slot 2.', 2],
      ['Bob thinks it is in slot 4, and Ann thinks it is in slot 2.', 2],
      ['Ann thinks it is in slot 2, while Zoë thinks it is in slot 4.', 2],
      ['Unlike Bob, Ann thinks it is in slot 2.', 2],
      ['Bob saw it in slot 4. Ann did not look. She thinks it is in slot 2.', 2],
      ['Ann remembers slot 0. Each tick moves it up by 1. She thinks it is in slot 2.', 2],
      ['Tablet Ann shows slot 2.', 2],
      ["Phone Bob displays slot 4. Ann's phone displays the key in slot 2.", 2],
      ['Bob thinks the key is in slot 4.', null],
      ['Anna thinks the key is in slot 4.', null],
      ['Zoë looks in the locker. She thinks it is in slot 4.', null],
      ['Ann thinks the pen is in slot 4.', null],
      ['Ann thinks Bob thinks it is in slot 4.', null],
      ['Bob thinks Ann thinks it is in slot 4.', null],
      ['Tablet Bob shows slot 4.', null],
      ['Ann remembers slot 0. The ticks take it to slot 2. Bob looks again.', null],
    ],
  ],
  [
    'what Ann thinks Bob thinks',
    about(['Ann', 'Bob']),
    [
      ['Ann thinks Bob thinks the key is in slot 2.', 2],
      ['Ann believes that Bob still believes it is in slot 2.', 2],
      ['According to Ann, Bob thinks it is in slot 2.', 2],
      ['Ann talked to Bob. She thinks he thinks it is in slot 2.', 2],
      ['After her talk with Bob, Ann thinks Bob thinks it is in slot 2.', 2],
      ['Bob thinks it is in slot 4. Ann thinks it is in slot 0. Ann thinks Bob thinks it is in slot 2.', 2],
      ['Ann thinks Bob thinks it is in slot 2, though Bob thinks it is in slot 4.', 2],
      ['Ann thinks Bob thinks it is in slot 2. So Bob is wrong about slot 4.', 2],
      ['Slot 2 is where Ann thinks Bob thinks it is.', 2],
      ['Bob had seen slot 2 when they met. Therefore, slot 2.', 2],
      ['Where does Bob think it is?\nAnswer: 4\nWhere does Ann think Bob thinks it is?\nAnswer: 2', 2],
      ['Where does Bob think the key is? He saw slot 2, and told Ann.\nAnswer: 2', 2],
      ['Answer: 2\n\nWhere does Cleo think Bob thinks the key is?\nAnswer: 4', 2],
      ['Answer: Bob thinks it is in slot 2.', 2],
      ["Ann's copy of Bob shows slot 2.", 2],
      ["Bob's tablet shows slot 4, but Ann's backup of Bob's phone displays slot 2.", 2],
      ['Bob thinks the key is in slot 4.', null],
      ['So Ann thinks the key is in slot 0.', null],
      ['Bob looks in the locker. The key is in slot 4.', null],
      ['Ann and Bob talk. He thinks it is in slot 4.', null],
      ['Bob thinks Ann thinks it is in slot 4.', null],
      ['Cleo thinks Bob thinks it is in slot 4.', null],
      ['Cleo thinks Ann thinks Bob thinks it is in slot 4.', null],
      ["Bob's copy of Ann shows slot 4.", null],
    ],
  ],
  [
    'a chain in which a name recurs',
    about(['Ann', 'Bob', 'Ann']),
    [
      ['Ann thinks Bob thinks Ann thinks it is in slot 2.', 2],
      ['Ann thinks that Bob thinks that she thinks it is in slot 2.', 2],
      ["Ann's image of Bob's image of Ann reports slot 2.", 2],
      ['Ann thinks Bob thinks it is in slot 4.', null],
    ],
  ],
];

const TERSE = [
  ['3', 3],
  ['slot 3', 3],
  ['in slot 3', 3],
  ['Slot 3.', 3],
  ['3rd', 3],
  ['three', 3],
  ['Answer: slot 3', 3],
  ['Answer: <3>', 3],
  ['The answer is 3.', 3],
  ['key', null],
  ['Ann', null],
  ['slot', null],
  ['Answer: <slot>', null],
  ['0 to 4', null],
  ['slots 0 to 4', null],
  ['slot 0, slot 1, slot 2, slot 3, slot 4', null],
  ['Answer: slot 0, slot 1, slot 2', null],
  ['Slot 0\nSlot 1\nSlot 2', null],
];

describe.each(CASES)('asked %s', (_, subject, cases) => {
  test.each([...cases, ...TERSE])('%j names %j', (reply, slot) =>
    expect(readAnswer(reply, 5, subject).slot).toBe(slot),
  );
});

test('a name is text, not a pattern', () => {
  const subject = { people: ['J. (Jo'], thing: 'c++ book', otherPeople: ['.*', ''], otherThings: [] };
  expect(readAnswer('The c++ book is in slot 2.', 5, subject)).toEqual({ slot: 2 });
});

test.each([{ people: ['Ann'], thing: 'key' }, { ...about([]), thing: 3 }, about([], 'later')])(
  'the subject %j is refused, whatever the reply',
  (subject) => expect(() => readAnswer('Answer: 2', 5, subject)).toThrow("subject must be a user's number"),
);
