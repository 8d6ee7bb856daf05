// Scripted players. No model is involved.
import { expect, test } from 'vitest';
import { recommend } from '../../src/comparison/recommendation.ts';
import { toMarkdown } from '../../src/report/markdown.ts';
import { listWarnings } from '../../src/report/notes.ts';
import { reportBlocks } from '../../src/report/report-blocks.ts';
import { toTerminal } from '../../src/report/terminal.ts';
import { readResults } from '../../src/results/results-file.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf, withUsage } from '../support/plays.js';

const QUESTIONS = gamesOf({ suite: 'ladder', climb: false });
const CORE = gamesOf({ modes: 'zero', games: 40 });
const exact = ({ gold }) => gold;
const knowing = (rungs, name, column = 0) =>
  playsOf(QUESTIONS, ({ gold }, _, game) => (game.stratum.value <= rungs ? gold : (gold + 1) % 5), {
    name,
    column,
  });
const timed = (plays, cost = null) =>
  withUsage(plays, (_, { header }) => ({ input: 100, output: 40, ms: header.index < 9 ? 200 : 3000 })).map(
    (play) => ({ ...play, cost }),
  );
const blocksOf = (plays) =>
  reportBlocks(buildScorecard(plays), { details: false, recommendations: recommend(plays) });
const textOf = (plays, width = 999) => toTerminal(blocksOf(plays), width);
const warningsOn = (plays) => listWarnings(buildScorecard(plays));

test('three models fit a screen of 80 by 45, best first in every table, with no warning', () => {
  const plays = [knowing(6, 'low'), knowing(12, 'high', 1), knowing(9, 'middle', 2)].flatMap((own) =>
    timed(own, 0.001),
  );
  const text = textOf(plays, 80);
  expect(text.trimEnd().split('\n').length).toBeLessThanOrEqual(45);
  expect(text.match(/^(?:low|middle|high)(?= {2})/gm).join()).toBe(Array(3).fill('high,middle,low').join());
  expect(text).toMatch(/Choose high/);
  expect(text).not.toMatch(/Warning|ceiling/);
  expect(toMarkdown(blocksOf(plays))).toMatch(/\| high .*\n\| middle .*\n\| low /);
});

test('it gives tokens, the median and 95th percentile of latency, and cost, and names a missing price', () => {
  const text = textOf([...timed(knowing(12, 'paid'), 0.01), ...timed(knowing(9, 'free', 1))]);
  expect(text).toMatch(/^paid +100\.0 \(.*\) +40 +200 ms \/ 3\.0 s +\$3\.60$/m);
  expect(text).toMatch(/^free +75\.0 .* s +-$/m);
  expect(text).toMatch(/No price is known for free\..*--price/);
});

test('under --repeat it says how often the answer is the same, and otherwise nothing', () => {
  const first = knowing(12, 'a');
  const again = knowing(9, 'a').map((play) => ({ ...play, model: first[0].model, repeat: 1 }));
  expect(textOf([...first, ...again])).toMatch(/a gave the same answer 75\.0% of the time/);
  expect(textOf(first)).not.toContain('same answer');
});

test('two models at the ceiling share one sentence', () => {
  expect(textOf([...knowing(12, 'a'), ...knowing(12, 'b', 1)]).match(/^.*ceiling/gm)).toEqual([
    expect.stringMatching(/^a and b /),
  ]);
});

test.each([
  [3, 0],
  [4, 1],
])('%i unanswered questions of 360 are always said, with %i warning', (unanswered, warnings) => {
  const plays = playsOf(QUESTIONS, (round, _, game) =>
    QUESTIONS.indexOf(game) < unanswered ? 'cut off' : round.gold,
  );
  expect(warningsOn(plays)).toHaveLength(warnings);
  expect(textOf(plays)).toContain(`${unanswered} replies were cut off`);
});

test.each([
  [19, {}, []],
  [20, {}, [expect.stringMatching(/20 of 200 replies.*grammar/)]],
  [1, { hidden: 1 }, [expect.stringMatching(/1 of 200 replies.*thinking off/)]],
])('under answerOnly, %i replies of 200 with working and %o', (reasoned, more, warnings) => {
  const plays = playsOf(gamesOf({ modes: 'zero', games: 40, answerOnly: true }), exact).map((play, index) =>
    index < reasoned ? { ...play, remarks: { reasoned: 1, ...more } } : play,
  );
  expect(warningsOn(plays)).toEqual(warnings);
});

test('answers in prose are a warning only if they may be unfinished', () => {
  expect(warningsOn(playsOf(CORE, exact, { remarks: { prose: 1 } }))).toEqual([]);
  expect(warningsOn(playsOf(CORE, exact, { remarks: { prose: 1, blind: 1 } }))).toEqual([
    expect.stringMatching(/40 of 200 answers.*max tokens/),
  ]);
});

test('of the stored runs, only the two that left questions unanswered get a warning', () => {
  const names = ['flan-t5-base', 'flan-t5-small', 'qwen'];
  const warnings = warningsOn(readResults(names.map((name) => `examples/results/${name}-ladder.jsonl`)));
  expect(warnings.map((warning) => warning.split(' ')[0])).toEqual(names.slice(0, 2));
});

test('two models of one label keep their ids only where they meet', () => {
  const twin = (games, id) =>
    playsOf(games, exact).map((play) => ({
      ...play,
      model: Object.assign(play.model, { id, key: id, name: `m (${id})` }),
    }));
  expect(textOf([...twin(CORE, 'x'), ...twin(CORE, 'y')])).toMatch(/^m \(x\) +100.*\nm \(y\) +100/m);
  expect(textOf([...twin(CORE, 'x'), ...twin(QUESTIONS, 'y')])).not.toMatch(/m \([xy]\)/);
});
