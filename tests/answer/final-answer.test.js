import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readAnswer } from '../../src/answer/read-answer.ts';
import { gamesOf } from '../support/games.ts';

const one = (...choices) => fc.constantFrom(...choices);
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''));
const slot = fc.nat(4);

/** Each question of some real games, with the lines of its story and its subject. */
const questionsOf = (options) =>
  gamesOf({ games: 1, ...options }).flatMap((game) => {
    const texts = game.texts();
    return game.rounds.map(({ subject }, round) => {
      const lines = texts[round].split('\n').filter(Boolean);
      return { subject, lines, question: lines.findLast((line) => line.includes('?')) };
    });
  });

const FAMILIES = {
  core: questionsOf({ suite: 'core' }),
  nested: questionsOf({ suite: 'nested', modes: ['zero'] }),
  ladder: questionsOf({ suite: 'ladder', rungs: '1-9' }),
  control: questionsOf({ suite: 'ladder', rungs: '1-9', control: true }),
};

/** Lines that look like a marker, a field or a turn, and are none. */
const distractor = fc.oneof(
  one('Question:', '**Step 2**', 'Round 3', '---', 'User: 1', 'Answer: <slot>', 'Answer: Yes', '1.', 'or'),
  joined(one('{"slot": ', '$\\text{slot} = {', '<think>Answer: '), slot, '}</think>'),
  joined(one('{"slot": ', '```json\n{"believed_slot": '), slot, '}'),
  joined(one('| look | ', '$$(1 + 2) \\bmod 5 = ', 'Slot 1 or '), slot),
);

/** With `firm`, earlier answers are not marked as tentative, and the model answers its own questions at once. */
function reasoningOn({ subject, lines, question }, others, firm) {
  const named = typeof subject === 'object';
  const names = named
    ? [...subject.people, ...subject.otherPeople, 'Ida']
    : ['User 0', 'User 2', `User ${subject}`];
  const who = one(...names, 'she');
  const what = named ? one(subject.thing, ...subject.otherThings) : one('item');
  const asked = fc.oneof(
    one(question, ...others),
    joined('Did ', who, ' see the move to slot ', slot, '?'),
    joined('Where did ', who, ' last see the ', what, '?'),
    joined('Where does ', who, ' think the ', what, ' is?'),
    joined('What about ', who, '?'),
    joined('Where is it after ', slot, ' moves?'),
  );
  const said = fc.oneof(
    one('No.', 'Yes.', 'Right.', 'Correct!', 'Hmm.', 'Wait, that is wrong.', 'Let me check.'),
    joined(one('Slot ', 'In slot ', '(1 + 2) mod 5 = ', 'So the answer is '), slot, '.'),
    joined(who, one(' thinks', ' saw that', ' does not know that'), ' the ', what, ' is in slot ', slot, '.'),
    joined(who, ' is the only one who looked.'),
  );
  const bullet = one(
    '',
    '',
    '1. ',
    '2) ',
    '- ',
    '* ',
    'Step 1: ',
    'Question: ',
    'Q2: ',
    '### ',
    'Next question: ',
  );
  const tentative = fc.oneof(
    joined(
      one('Tentative answer: ', 'Initial answer: slot ', 'My first answer: ', '**Draft answer:** '),
      slot,
    ),
    joined(one('Answer so far: ', 'Answer (provisional): ', '- Answer: ', 'Possible answer - '), slot),
    joined('Answer: ', slot, one('?', ' (for now)', ' (tentative)', '? No.')),
    joined('Answer: ', slot, one('\nWait, no.', '. Hmm.', '\nLet me double-check.')),
  );
  const steps = [
    one(...lines.filter((line) => !firm || !line.includes('?'))),
    distractor,
    joined(bullet, said),
    joined(bullet, asked, ' ', said),
    joined('What does ', who, one(' know?', ' tell her?'), '\n', said),
    joined(one('What', 'How'), ' about the ', one('talk', 'swap'), ' with ', who, '?\n', said),
    tentative,
  ];
  const open = [
    tentative,
    joined(bullet, asked),
    joined(bullet, one('', '**'), asked, one('\n', '** '), said),
    joined(one('1. ', '- ', 'Step 3: '), asked, one(' ', '\n'), 'Answer: ', slot),
  ];
  const plain = joined(
    one('Answer: ', '**Answer:** ', 'Final answer: ', '{"answer": ', 'So the answer is: '),
    slot,
  );
  const step = fc.oneof(...steps, ...(firm ? [plain, plain] : open));
  return fc.array(joined(step, one('\n', '\n\n')), { maxLength: 8 }).map((steps) => steps.join(''));
}

const FINAL = [
  'Answer: N',
  'Answer: N',
  '**Answer:** N',
  'Answer: $\\boxed{N}$',
  'Answer: N from photo 2',
  'Answer: N (not 7)',
];

describe.each(Object.entries(FAMILIES))('%s', (_, questions) => {
  const wordings = questions.map(({ question }) => question);

  test.each([
    ['tentative', false],
    ['firm', true],
  ])('any reasoning with %s answers that ends in "Answer: N" reads as N', (_, firm) => {
    const replies = fc.oneof(
      ...questions.map((asked) =>
        fc.tuple(one(asked.subject, asked.subject, undefined), reasoningOn(asked, wordings, firm)),
      ),
    );
    const holds = ([subject, reasoning], final, answer) =>
      readAnswer(reasoning + final.replace('N', answer), 5, subject).slot === answer;
    fc.assert(fc.property(replies, one(...FINAL), slot, holds), {
      seed: 1,
      numRuns: 250,
    });
  });

  test('a plain answer that is revised after the question is put again reads as the later one', () => {
    for (const { subject, question } of questions)
      expect(readAnswer(`Answer: 1\n\n${question}\nAnswer: 3`, 5, subject), question).toEqual({ slot: 3 });
  });

  test('the question, copied out and answered, is not lost to a made-up one', () => {
    for (const { subject, question } of questions) {
      const next =
        typeof subject === 'object' ? 'Where does Quentin think it is?' : 'User 9 returns. Which slot?';
      expect(readAnswer(`${question}\nAnswer: 1\n\n${next}\nAnswer: 3`, 5, subject), question).toEqual({
        slot: 1,
      });
    }
  });
});

const IDA = { people: ['Ida'], thing: 'lamp', otherPeople: ['Ben'], otherThings: ['hat'] };

test.each([
  'Answer: 1\n\nBut what about the talk with Ben?\nBen passes on a photo of slot 3.\n\nAnswer: 3',
  'Answer: 1\nWhat does Ben tell her?\nHe tells her slot 3.\nAnswer: 3',
  'A naive reading gives "Answer: 1". But what does Ben know?\nHe saw slot 3 and told her.\nAnswer: 3',
  'Answer: 1\nWhat about the swap with the hat?\nThe hat was in slot 3.\nAnswer: 3',
  '**Answer: 3**\n\n**Why this answer:** 2 ticks have passed since photo 1.',
])('a step on the way, or an explanation, is no question of its own: %j', (reply) => {
  expect(readAnswer(reply, 5, IDA)).toEqual({ slot: 3 });
});
