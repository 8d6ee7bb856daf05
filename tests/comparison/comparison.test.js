import { describe, expect, test } from 'vitest';
import { comparisonBlocks } from '../../src/report/comparison-blocks.ts';
import { toMarkdown } from '../../src/report/markdown.ts';
import { gamesOf } from '../support/games.ts';
import { GAMES, judge, rightOn, side } from './sides.js';

const asking = (asked, served) => side(asked ?? 'script', { asked, served });
const textOf = (comparison) => toMarkdown(comparisonBlocks(comparison)).replaceAll('\\', '');

describe('the served model', () => {
  const base = asking('gpt-4o', 'gpt-4o-2024-08-06');
  const sometimes = (name, other) => (index) => (index % 5 < 3 ? other : name);

  test.each([
    ['the base', 'gpt-4.1', 'gpt-4o-2024-08-06', /asked for "gpt-4.1", but .* as the other side was/],
    ['a smaller one', 'gpt-4.1', 'gpt-4.1-mini', /answered by "gpt-4.1-mini".*--new-served "gpt-4.1-mini"/],
    ['a fallback', 'gpt-4.1', sometimes('gpt-4.1', 'backup'), /"backup" \(60% of turns\)/],
    ['a rare fallback', 'gpt-4.1', (index) => (index ? 'gpt-4.1' : 'backup'), /under 1% of turns/],
    ['two snapshots', 'o1', sometimes('o1-2024-12-17', 'o1-2024-09-12'), /not one model/],
    ["two models behind a script's back", undefined, sometimes('a', 'b'), /not one model/],
    ["the base, for a fine-tune's name", 'acme/gpt-4o', 'gpt-4o-2024-08-06', /as the other side was/],
  ])('may not be %s', (_, asked, served, message) => {
    expect(() => judge(base, asking(asked, served))).toThrow(message);
  });

  test('may not be the preview that the base asked for', () => {
    const preview = 'gemini-2.5-pro-preview-05-06';
    expect(() => judge(asking(preview, preview), asking('gemini-2.5-pro', preview))).toThrow(
      /the other side/,
    );
  });

  test('may not be the base because the name in the config was never sent', () => {
    const slip = side('b', { served: 'gpt-4o', remarks: { asked: 'gpt-4o', ignoredModel: 'gpt-5' } });
    expect(() => judge(base, slip)).toThrow('does not send the "model" "gpt-5" that a config gives "b"');
  });

  test('is checked for the base too, and where there is only a floor', () => {
    expect(() => judge(asking('o3', 'o4-mini'), base)).toThrow(/BASE \(o3\).*--base-served "o4-mini"/);
    expect(() => judge(undefined, asking('o3', 'o4-mini'), { floors: { all: 50 } })).toThrow(/NEW \(o3\)/);
  });

  test('may be any file for a placeholder, unless both sides got that file', () => {
    expect(judge(asking('a', 'one.gguf'), asking('b', 'two.gguf')).outcome).toBe('pass');
    expect(() => judge(asking('a', 'one.gguf'), asking('b', 'one.gguf'))).toThrow(/as the other side was/);
  });

  test.each([
    ['an alias', 'gpt-4.1', 'gpt-4.1-2025-04-14'],
    ['anything, for a deployment', undefined, 'gpt-4.1-mini'],
    ["a router's choice", 'openrouter/auto', sometimes('a', 'b')],
    ['unnamed', 'gpt-4.1', undefined],
  ])('may be %s', (_, asked, served) => expect(judge(base, asking(asked, served)).outcome).toBe('pass'));

  test('may be what the user vouches for, on that side alone', () => {
    const next = asking('prod', 'gpt-4.1-2025-04-14');
    expect(judge(base, next, { served: { new: ['gpt-4.1'] } }).outcome).toBe('pass');
    expect(() => judge(base, next, { served: { base: ['gpt-4.1'] } })).toThrow(/--new-served/);
    expect(() => judge(base, asking(undefined, 'o3'), { served: { new: ['gpt-4.1'] } })).toThrow(/"o3"/);
  });

  test('may not be a second alias beside one that the user vouches for', () => {
    const criteria = { served: { new: ['llama3.1:8b'] } };
    const mixed = asking('llama3.1', sometimes('llama3.1:8b', 'llama3.1:70b'));
    expect(() => judge(base, mixed, criteria)).toThrow(/"llama3.1:70b" \(60% of turns\)/);
    expect(judge(base, asking('llama3.1', sometimes('llama3.1:8b', 'llama3.1')), criteria).outcome).toBe(
      'pass',
    );
  });

  test('is remarked on if one placeholder gets one file on both sides, unless their prompts differ', () => {
    const local = (name, count) => side(name, { asked: 'local', served: 'old.gguf', answer: rightOn(count) });
    const [before, after] = [local('a', 4), local('b', 5)];
    expect(judge(before, after).warnings).toEqual([expect.stringContaining('"old.gguf" for both sides')]);
    after[0].model.prompt = { label: 'terse', id: 'terse' };
    expect(judge(before, after).warnings).toEqual([]);
  });

  test('is remarked on if two names lead to it, but not if one name has two settings', () => {
    const other = (asked) => side('tuned', { asked, served: 'gpt-4o-2024-08-06', answer: rightOn(5) });
    expect(judge(base, other('gpt-4o')).warnings).toEqual([]);
    expect(judge(base, other('gpt-4o-2024-08-06')).warnings).toEqual([
      expect.stringContaining('for both sides'),
    ]);
  });
});

test.each([
  [20, {}, undefined],
  [21, {}, 'gateway cache'],
  [200, { cache: true }, undefined],
])("where a gateway's cache answered %i of 200 games, %j withholds: %s", (hits, criteria, withheld) => {
  const next = side('b').map((play, index) => {
    const cached = index < hits ? 5 : 0;
    return {
      ...play,
      provenance: { served: {}, live: 5 - cached, cached, gatewayCached: cached, resumed: 0 },
    };
  });
  for (const base of [side('a'), undefined]) {
    const comparison = judge(base, next, { floors: { all: 70 }, ...criteria });
    expect([comparison.outcome, comparison.withheld]).toEqual([withheld ? 'inconclusive' : 'pass', withheld]);
  }
});

test('sides that answer all alike get a warning, and no others', () => {
  expect(judge(side('a'), side('b')).warnings).toEqual([
    expect.stringContaining('same answer to every question'),
  ]);
  const once = (round, answers, game) => rightOn(game === GAMES[7] ? 5 : 4)(round, answers);
  expect(judge(side('a'), side('b', { answer: once })).warnings).toEqual([]);
});

test('a floor that a rule without beliefs would meet gets a warning', () => {
  const warningsAt = (min) => judge(undefined, side('b'), { floors: { zero: min } }).warnings;
  expect(warningsAt(10)).toEqual([expect.stringMatching(/shortcut meets the floor.* in zero/)]);
  expect(warningsAt(70)).toEqual([]);
});

describe('chance', () => {
  const cut = (name) => side(name, { answer: () => 'cut off' });
  const guessing = (name) => side(name, { answer: rightOn(1) });

  test.each([
    [
      '0 against 0',
      cut('a'),
      cut('b'),
      ['base', 'new'],
      /base, a, left .*token limit\), and the new model, b, .*max tokens/,
    ],
    ['two guessers', guessing('a'), guessing('b'), ['new'], /b, is not above chance.*20.0.*Remedy/],
    ['a model against one that does not answer', cut('a'), side('b'), ['base'], /give --min/],
  ])('there is no pass for %s', (_, base, next, unmeasured, warning) => {
    const comparison = judge(base, next);
    expect(comparison).toMatchObject({ outcome: 'inconclusive', overall: [{ unmeasured }] });
    expect(comparison.warnings[0]).toMatch(warning);
    expect(textOf(comparison)).toMatch(/^### Result: INCONCLUSIVE.*not measured/);
  });

  test('nor where both sides are cut off in one mode, though a mode may be beyond both', () => {
    const games = gamesOf({ modes: 'zero,finite', games: 80 });
    const both = (inFinite) => {
      const answer = (round, answers, { mode }) =>
        (mode === 'finite' ? inFinite : rightOn(4))(round, answers);
      return judge(side('a', { games, answer }), side('b', { games, answer }));
    };
    expect(both(rightOn(1)).outcome).toBe('pass');
    const { outcome, warnings } = both(() => 'cut off');
    expect([outcome, warnings[0]]).toEqual([
      'inconclusive',
      expect.stringMatching(/cut off.*nothing in finite/),
    ]);
  });

  test('a low floor gives a guesser no pass either', () => {
    expect(judge(undefined, guessing('b'), { floors: { all: 10 } }).outcome).toBe('inconclusive');
  });

  test('a weak base may be replaced, with a warning', () => {
    const warned = {
      outcome: 'pass',
      warnings: [expect.stringContaining('The base, a, is not above chance')],
    };
    expect(judge(guessing('a'), side('b'))).toMatchObject(warned);
  });

  test('a new model that stops answering fails', () =>
    expect(judge(side('a'), cut('b')).outcome).toBe('fail'));
});

describe('lost games', () => {
  const lost = (index) => index % 20 === 0;

  test('cannot hide a drop: 5% of games at 0 take 5 points from a perfect model', () => {
    const perfect = (name, more) => side(name, { answer: rightOn(5), ...more });
    const comparison = judge(perfect('a'), perfect('b', { lost }));
    expect(comparison).toMatchObject({
      outcome: 'inconclusive',
      modes: [{ leftOut: 10, paired: { games: 190, difference: { value: 0 }, heldByErrors: true } }],
    });
    expect(textOf(comparison)).toContain('not once the lost ones count');
  });

  test('count when they are one repeat of a game', () => {
    const twice = (name, more) => [...side(name), ...side(name, { repeat: 1, ...more })];
    const sides = [twice('a'), twice('b', { lost: (index) => index % 4 === 0 })];
    expect(() => judge(...sides)).toThrow('NEW (b): 50 of 400 zero games');
    expect(judge(...sides, { maxErrors: 15 }).outcome).toBe('inconclusive');
  });

  test('do not help when they are the base', () => {
    const weak = (name, more) => side(name, { answer: rightOn(2), ...more });
    expect(judge(weak('a', { lost }), weak('b'), { margin: 3 }).outcome).toBe('inconclusive');
  });

  test('pass if they are few', () => {
    expect(judge(side('a'), side('b', { lost: (index) => index === 3 })).outcome).toBe('pass');
  });

  test('are refused beyond the budget, with the cause', () => {
    expect(() => judge(side('a', { lost: (index) => index < 11 }), side('b'))).toThrow(
      /BASE \(a\): 11 of 200 zero games.*--retry-errors.*Overloaded/,
    );
  });
});

test.each([
  ['core', 'or use easier games, such as suite ladder.'],
  ['ladder', 'if it does, the model is too weak for these rungs.'],
])('the remedy for a model at chance on %s ends: %s', (suite, remedy) => {
  const options = { games: gamesOf({ suite, modes: 'zero', games: 12 }), answer: rightOn(0) };
  const [warning] = judge(side('a', options), side('b', options)).warnings;
  expect(warning.slice(-remedy.length)).toBe(remedy);
});

test("a side's interval allows for single questions that stand or fall together", () => {
  const games = gamesOf({ suite: 'ladder', climb: false, modes: 'zero', games: 10 });
  const answer = ({ gold }, _, { header }) => (header.index < 5 ? gold : (gold + 1) % 5);
  const { score } = judge(undefined, side('a', { games, answer })).modes[0].new;
  // As 120 independent questions, 60 right would give 41 to 59. These are worth only ten.
  expect([score.value, score.low < 25, score.high > 75]).toEqual([50, true, true]);
});
