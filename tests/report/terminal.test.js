import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { compare } from '../../src/comparison/comparison.ts';
import { matchModels } from '../../src/comparison/matching.ts';
import { comparisonBlocks } from '../../src/report/comparison-blocks.ts';
import { findingBlocks } from '../../src/report/diagnosis-blocks.ts';
import { reportBlocks } from '../../src/report/report-blocks.ts';
import { toTerminal } from '../../src/report/terminal.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

const GAMES = gamesOf({ games: 30 });
const TERMS = { margin: 5, floors: {}, maxErrors: 5 };
const exact = ({ gold }) => gold;
const slipping = (every) => (question, answers, game) =>
  answers.length === 0 && GAMES.indexOf(game) % every === 0 ? 'cut off' : exact(question);
const verdict = (base, next, terms) => compare([{ base, new: next }], { ...TERMS, ...terms });
const textOf = (comparison) => toTerminal(comparisonBlocks(comparison), 999);

test.each([80, 100, 200])('reports fit %i columns, and split no figure', (width) => {
  const [long, wide] = [`bedrock:converse:${'us.anthropic.claude-'.repeat(5)}`, '通义千问'.repeat(9)];
  const nested = gamesOf({ suite: 'nested', games: 2 });
  const plays = [
    ...playsOf([...GAMES, ...nested], ({ subject }) => subject, { name: long }),
    ...playsOf(GAMES, slipping(2), { name: wide, remarks: { outputTokens: 1e6 } }),
  ];
  const blocks = [
    ...reportBlocks(buildScorecard(plays)),
    ...comparisonBlocks(
      verdict(
        playsOf(GAMES, exact),
        playsOf(GAMES, () => 0, { name: long }),
        { floors: { all: 50 } },
      ),
    ),
  ];
  const text = toTerminal(blocks, width);
  expect(Math.max(...text.split('\n').map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
  for (const cell of blocks
    .flatMap(({ table }) => table?.rows.flat() ?? [])
    .filter((cell) => /^[-+]?\d.*\)$/.test(cell)))
    expect(text).toContain(cell);
});

test('the scorecard says when a suite cannot tell', () => {
  const notes = (answer) => toTerminal(reportBlocks(buildScorecard(playsOf(GAMES, answer))), 999);
  expect(notes(exact)).toMatch(/ceiling.*suite nested or answerOnly/);
  expect(notes(() => 0)).toContain('not clearly above chance');
  expect(notes((question, answers) => (answers.length < 3 ? question.gold : 0))).not.toMatch(
    /ceiling|clearly above/,
  );
});

test('only a model that missed nothing is said to have no wrong answers', () => {
  const diagnosis = (plays) => findingBlocks(buildScorecard(plays))[0].notes;
  expect(diagnosis(playsOf(GAMES, exact))).toEqual(['scripted: no wrong answers.']);
  expect(diagnosis(playsOf(GAMES, () => 'no slot named'))).toEqual([
    'scripted: every miss is an unanswered question.',
  ]);
  expect(diagnosis(playsOf(GAMES, exact).map((play) => ({ ...play, error: 'down' })))).toEqual([
    'scripted: no game was scored.',
  ]);
});

test('a comparison counts cut-off replies on both sides, calls a gain one, and warns of slips', () => {
  const [whole, cut] = [playsOf(GAMES, exact), playsOf(GAMES, slipping(1), { name: 'cut' })];
  expect(textOf(verdict(whole, cut))).toMatch(
    /new model left 90 of its 450 questions unanswered \(cut off.*Remedy: raise/s,
  );
  const weaker = playsOf(GAMES, (round, answers) => (round.gold + Number(answers.length === 0)) % 5, {
    name: 'weaker',
  });
  expect(textOf(verdict(weaker, whole))).toMatch(
    /^Result: PASS\. The new model is better, by more than chance explains.*no worse: a gain/s,
  );
  expect(textOf(verdict(whole, whole, { margin: 0.05 }))).toMatch(
    /Warning: The same run.*Warning: .*Did you mean 5\?/s,
  );
});

test('the overall row decides only when it is asked to', () => {
  const [whole, slight] = [playsOf(GAMES, exact), playsOf(GAMES, slipping(30), { name: 'slight' })];
  expect([verdict(whole, slight).outcome, verdict(whole, slight, { modeMargin: 15 }).outcome]).toEqual([
    'inconclusive',
    'pass',
  ]);
});

test('sides are never guessed across runs, and baselines are set aside unless named', () => {
  const [a, b] = ['a', 'b'].map((name, column) => playsOf(GAMES, exact, { name, column, run: name }));
  const rule = playsOf(GAMES, exact, { name: 'rule', run: 'a', column: 2, baseline: true });
  const sides = (...args) =>
    matchModels(...args).map((match) => [match.base?.[0].model.name, match.new[0].model.name]);
  expect(() => sides([...a, ...b], undefined, {})).toThrow('choose --base-model and --new-model');
  expect(sides([...a, ...b], undefined, { baseModel: 'b' })).toEqual([['b', 'a']]);
  expect(sides([...a, ...rule], undefined, {})).toEqual([[undefined, 'a']]);
  expect(sides([...a, ...rule], undefined, { baseModel: 'rule' })).toEqual([['rule', 'a']]);
  expect(sides([...a, ...rule], [...b, ...rule], {})).toEqual([['a', 'b']]);
});
