import { describe, expect, test } from 'vitest';
import { ladder } from '../../../src/families/ladder/family.ts';
import { Oracle } from '../../../src/families/ladder/oracle.ts';
import { fingerprint } from '../../../src/io/fingerprint.ts';
import { generateGames } from '../../../src/suites/games.ts';
import { gamesOf } from '../../support/games.ts';

const RUNGS = 'stored moved recalled seen unseen last-look order2 order3 order4 order6 order8 order16'.split(
  ' ',
);
const linesOf = (options) => generateGames({ suite: 'ladder', games: 3, ...options });
const LINES = linesOf({ games: 6 });
const storiesAt = (...rungs) =>
  LINES.flatMap(({ rounds }) => rounds.filter(({ rung }) => rungs.includes(rung)).map(({ story }) => story));

// What a seed yields is public API. If one of these fails, add a suite version; never edit the hash.
test.each([
  [{ games: 12 }, 'e0b3eb4ad2070cba'],
  [{ seed: 'word', control: true, answerOnly: true }, '13cf950af7c1f1df'],
])('%j is pinned', (options, hash) => {
  expect(fingerprint(JSON.stringify(linesOf(options)), 16)).toBe(hash);
});

test('a game climbs twelve rungs, each in a conversation of its own', () => {
  const [{ rounds }] = gamesOf({ suite: 'ladder', games: 1 });
  expect(rounds.map(({ label }) => label)).toEqual(RUNGS);
  expect(rounds.map(({ subject }) => subject.people.length)).toEqual([0, 0, 0, 1, 1, 1, 2, 3, 4, 6, 8, 16]);
  expect(rounds.map(({ belief }) => belief)).toEqual(RUNGS.map((_, index) => index >= 3));
  expect(rounds.slice(2, 5).map(({ kind }) => kind)).toEqual(['fact', 'true-belief', 'false-belief']);
  expect(rounds.every(({ newConversation }) => newConversation)).toBe(true);
});

test('each three games in a row have the three phrasings', () => {
  for (let first = 0; first < LINES.length; first += 3)
    expect(
      LINES.slice(first, first + 3)
        .map(({ phrasing }) => phrasing)
        .sort(),
    ).toEqual([1, 2, 3]);
});

describe('five askers', () => {
  const answers = (story, shared, rule) => {
    const oracle = new Oracle(story, rule);
    return new Set(story.askers.map((asker) => oracle.pictures([asker, ...shared]).at(-1).state)).size;
  };

  test('have one answer between them if any other name is left out', () => {
    for (const story of storiesAt(...RUNGS.slice(6))) {
      const shared = story.chain.slice(1);
      expect(answers(story, shared)).toBe(5);
      for (const cut of shared.keys()) expect(answers(story, shared.toSpliced(cut, 1))).toBe(1);
    }
  });

  test.each(['ignored', 'noticed'])('have one answer between them if overhearing is %s', (rule) => {
    for (const story of storiesAt(...RUNGS.slice(8)))
      expect(answers(story, story.chain.slice(1), rule)).toBe(1);
  });

  test('differ in nothing but the question', () => {
    for (const game of gamesOf({ suite: 'ladder', games: 1, rungs: '6-9' })) {
      const { header, script } = game.spec;
      const told = [0, 1, 2, 3, 4].map((asker) => {
        const stories = script.stories.map((story) => ({
          ...story,
          chain: story.chain.with(0, story.askers[asker]),
        }));
        return ladder.presenting.texts({ header, script: { ...script, stories } }).join('\n');
      });
      expect(new Set(told).size).toBe(5);
      expect(new Set(told.map((text) => text.replace(/^.*\?$/gm, ''))).size).toBe(1);
    }
  });
});

describe('option rungs', () => {
  test.each([
    [4, '4-4'],
    ['2-6', '2-6'],
    [' 2 - 6 ', '2-6'],
    ['seen-order3', '4-8'],
    ['Last-Look', '6-6'],
    ['unseen-last-look', '5-6'],
    ['last-look to order16', '6-12'],
    [[3, 1, 2], '1-3'],
    [['stored', '2-4'], '1-4'],
    ['1,2,3', '1-3'],
  ])('%j means %s, and leaves each round as it is', (rungs, knob) => {
    const [{ knobs, rounds }] = linesOf({ rungs, games: 1, modes: 'zero' });
    const [from, to] = knob.split('-').map(Number);
    expect(knobs).toEqual({ rungs: knob });
    expect(rounds).toEqual(LINES[0].rounds.slice(from - 1, to));
  });

  test.each([
    [0],
    [13],
    [2.5],
    [-1],
    ['6-2'],
    ['1-'],
    ['1-2-3'],
    ['order5'],
    [[1, 3]],
    [[]],
    [''],
    [true],
    [{}],
  ])('%j is refused', (rungs) =>
    expect(() => linesOf({ rungs })).toThrow(/"rungs" must be one rung or an unbroken range.*order16/),
  );

  test('narrows a dataset to rungs that it has', () => {
    const dataset = JSON.stringify(linesOf({ rungs: '3-6' })[0]);
    expect(generateGames({ dataset, rungs: '4-5' })[0].rounds).toEqual(LINES[0].rounds.slice(3, 5));
    for (const rungs of ['2-4', '6-7'])
      expect(() => generateGames({ dataset, rungs })).toThrow(/only rungs 3-6/);
  });

  test('has no bar above the rungs that need no beliefs', () => {
    expect(ladder.drawing.suites[0].bar('zero', { rungs: '5-12' })).toBeUndefined();
  });
});

test('a timeline marks, in each round, its own first state or later rows', () => {
  for (const game of gamesOf({ suite: 'ladder', games: 1 })) {
    const rows = game.timeline(9);
    const questions = rows.flatMap(({ kind }, index) => (kind === 'question' ? index : []));
    expect(questions).toHaveLength(9);
    for (const [round, end] of questions.entries()) {
      const start = round === 0 ? 0 : questions[round - 1] + 1;
      const { decisive, item } = rows[end];
      const { gold, subject, shortcuts } = game.rounds[round];
      expect(rows[start].label).toMatch(/^The start/);
      expect(decisive.filter((index) => index < start || index >= end)).toEqual([]);
      const marked = decisive.map((index) => rows[index]);
      expect(marked.find(({ kind }) => kind === 'state').cells[shortcuts['ignore-theory'] ?? gold]).toBe(
        item,
      );
      for (const name of round > 4 ? subject.people : [])
        expect(marked.map(({ label }) => label).join()).toContain(name);
    }
  }
});
