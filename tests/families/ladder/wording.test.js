import { readFileSync } from 'node:fs';
import { load } from 'js-yaml';
import { describe, expect, test } from 'vitest';
import { ladder } from '../../../src/families/ladder/family.ts';
import { generateGames } from '../../../src/suites/games.ts';
import { checkWording } from '../../../src/suites/wording.ts';
import { gamesOf } from '../../support/games.ts';

const BUILT_IN = load(
  readFileSync(new URL('../../../datasets/wording/ladder-1.yaml', import.meta.url), 'utf8'),
);
const MINDS =
  /\b(?:th(?:ink|ought)|kn[eo]w|belie|s(?:ee|aw)|unseen|look|watch|view|notic|hear|overhear|learn|assum|imagin|remember|aware|theor|mind|people|person)/i;

const linesOf = (options) => generateGames({ suite: 'ladder', games: 3, ...options });

function expectTracked(lines, wording) {
  const newTracker = ladder.auditing.tracker(wording);
  for (const { text, gold } of lines.flatMap(({ rounds }) => rounds)) {
    const tracker = newTracker();
    tracker.read(text);
    expect(tracker.answers()?.of('tracker'), text).toBe(gold);
  }
}

test('every template has three different phrasings, each of which a user could have given', () => {
  expect(Object.keys(BUILT_IN).sort()).toEqual(Object.keys(ladder.presenting.templates).sort());
  for (const [key, phrasings] of Object.entries(BUILT_IN)) {
    expect(new Set(phrasings).size, key).toBe(3);
    for (const text of phrasings) expect(checkWording({ [key]: text }, () => key)).toEqual({ [key]: text });
  }
});

test.each([{}, { control: true }, { answerOnly: true }])(
  'the tracker reads every phrasing of %j',
  (presentation) => {
    const lines = linesOf(presentation);
    expectTracked(lines);
    for (const { rounds } of lines) {
      const texts = rounds.map(({ text }) => text);
      expect(texts.join('')).not.toMatch(/undefined|[{}]/);
      expect(texts.slice(0, 2).join('').length).toBeLessThan(1500);
      expect(texts.join('').length).toBeLessThan(50_000);
      for (const text of texts) expect(/\bfirst\b.*"Answer/.test(text)).toBe(!presentation.answerOnly);
    }
  },
);

test('the tracker has no answer without a story and a question', () => {
  for (const message of ['Hello', 'The hat is put in slot 1.', 'Where is the hat now?']) {
    const tracker = ladder.auditing.tracker(undefined)();
    tracker.read(message);
    expect(tracker.answers()).toBeUndefined();
  }
});

test('a story comes with only the rules that it needs', () => {
  const topics = ({ text }) =>
    ['photo', 'counted back', 'theory', 'talk', 'overhear'].filter((word) => text.includes(word));
  const [zero, finite, infinite] = linesOf({ rungs: '3-9' }).filter(({ phrasing }) => phrasing === 1);
  expect(zero.rounds.map(topics)).toEqual([[], [], [], [], ['talk'], ['talk'], ['talk', 'overhear']]);
  expect(finite.rounds.slice(0, 4).map(topics)).toEqual([
    [],
    ['photo'],
    ['photo'],
    ['photo', 'counted back'],
  ]);
  expect(infinite.rounds.slice(0, 2).map(topics)).toEqual([[], ['photo', 'theory']]);
});

describe('the control', () => {
  test('has the same stories and gold', () => {
    const bare = (lines) => lines.map(({ rounds }) => rounds.map(({ gold, story }) => [gold, story]));
    expect(bare(linesOf({ control: true }))).toEqual(bare(linesOf()));
  });

  test('has no word of minds, in its text or in what is said of it', () => {
    for (const game of gamesOf({ suite: 'ladder', games: 3, control: true, rungs: '1-9' })) {
      const rows = game.timeline().flatMap(({ label, answer = '', steps = [] }) => [label, answer, ...steps]);
      const skills = game.rounds.map(({ skill }) => skill);
      expect([...game.texts(), ...rows, ...skills].join('\n').match(MINDS)?.[0]).toBeUndefined();
    }
    expect(linesOf({ rungs: 4 })[0].rounds[0].text).toMatch(MINDS);
  });
});

describe("a user's wording", () => {
  test('replaces every phrasing of its keys, and the tracker reads it', () => {
    const wording = {
      ladderTalk: '({b}) + ({a})',
      ladderOlderPhoto: '{person} goes {n} back',
      ladderMove: '{slot} <- {thing}',
      ladderChainQuestion: '{first} says {chain} what?',
      ladderLink: 'that {person} says',
      controlLink: '{person} >',
    };
    const lines = linesOf({ wording, rungs: '1-9' });
    for (const { rounds } of lines)
      expect(rounds[6].text).toMatch(/^\(\w+\) \+ \(\w+\)$.*^\w+ says that \w+ says what\?$/ms);
    expectTracked([...lines, ...linesOf({ wording, rungs: '1-9', control: true })], wording);
  });

  test("is stored without other suites' keys", () => {
    const [{ wording }] = linesOf({ rungs: 1, wording: { right: 'Yes.', ladderIntro: 'Slots 0-4.' } });
    expect(wording).toEqual({ ladderIntro: 'Slots 0-4.' });
  });

  test.each([
    [{ wording: { right: 'Yes.' } }, 'does not use the template "right"'],
    [{ wording: { ladderMove: 'It moves.' } }, 'must contain {thing}'],
    [{ wording: { ladderMove: 'The {thing} is stored in slot {slot}.' } }, 'read the same'],
    [{ wording: { ladderTask: 'Say it.' }, answerOnly: true }, 'Give "ladderAtOnce"'],
  ])('%j is refused', (options, message) => expect(() => linesOf(options)).toThrow(message));
});
