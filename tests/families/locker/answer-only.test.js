import { expect } from 'vitest';
import { generateGames } from '../../../src/suites/games.ts';
import { test } from '../../support/fixtures.js';
import { gamesOf } from '../../support/games.ts';

const ASK = 'You may reason first. End your reply with "Answer: <slot>".';
const labelOf = (options) => gamesOf({ games: 1, ...options })[0].setup.presentationLabel;
const first = (options) => generateGames({ games: 1, modes: 'zero', ...options })[0];

test.for(['paper', 'core', 'hard', 'nested'])(
  'answerOnly changes one instruction of %s, and no label',
  (suite) => {
    const [plain, atOnce] = [first({ suite }), first({ suite, answerOnly: true })];
    const instruction = 'Answer at once, without reasoning or explaining. Reply with only "Answer: <slot>".';
    expect(atOnce).toEqual({
      ...plain,
      wording: expect.any(Object),
      rounds: plain.rounds.map((round) => ({ ...round, text: round.text.replace(ASK, instruction) })),
    });
    expect(atOnce.rounds[0].text).toContain(instruction);
    expect(labelOf({ suite, answerOnly: true })).toBe(',answer-only');
  },
);

test('a wording keeps its fingerprint, with or without answerOnly', () => {
  const wording = { watch: 'User {user} peeks.', task: `Name the believed slot. ${ASK}` };
  expect(labelOf({ wording })).toBe(',wording=d4fda476');
  expect(labelOf({ wording, answerOnly: 'yes' })).toBe(',wording=d4fda476,answer-only');
});

test('a task of your own that it cannot change is refused, with the remedy', () => {
  expect(() => first({ wording: { task: 'Think hard.' }, answerOnly: true })).toThrow(`replaces: ${ASK}`);
});

test('a dataset keeps its wording when answerOnly is turned on or off', ({ project }) => {
  const wording = { watch: 'User {user} peeks.' };
  const [plain, atOnce] = [first({ wording }), first({ wording, answerOnly: true })];
  const stored = (game) => project.write('games.jsonl', JSON.stringify(game));
  expect(first({ dataset: stored(plain), answerOnly: true })).toEqual(atOnce);
  expect(first({ dataset: stored(atOnce) })).toEqual(atOnce);
  expect(first({ dataset: stored(atOnce), wording })).toEqual(atOnce);
  expect(first({ dataset: stored(atOnce), answerOnly: false })).toEqual(plain);
});
