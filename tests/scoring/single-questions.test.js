// Scripted players on the ladder's single questions. No model is involved.
import { expect, test } from 'vitest';
import { compare } from '../../src/comparison/comparison.ts';
import { matchModels } from '../../src/comparison/matching.ts';
import { rungChartHtml } from '../../src/report/html/rung-chart.ts';
import { listWarnings } from '../../src/report/notes.ts';
import { readResults } from '../../src/results/results-file.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { describeCell } from '../../src/scoring/verdict.ts';
import { range } from '../../src/util/lists.ts';
import { Random } from '../../src/util/random.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

const OPTIONS = { suite: 'ladder', climb: false };
const GAMES = gamesOf(OPTIONS);
const wrong = ({ gold }) => (gold + 1) % 5;
const knowing = (rungs, miss = wrong, games = GAMES) =>
  playsOf(games, (round, _, game) => (game.stratum.value <= rungs ? round.gold : miss(round)));
const summarise = (plays) => buildScorecard(plays).overall[0];

test('the score is the share right, with its rungs, the first failed and the mistake there', () => {
  const plays = knowing(4, ({ real }) => real);
  const { score, chance, bar, ladder, climb } = summarise(plays);
  expect(score.value).toBeCloseTo((100 * plays.filter(({ right }) => right[0]).length) / 360);
  expect([score.low < score.value, score.high > score.value, climb]).toEqual([true, true, undefined]);
  // Four rungs right, `unseen` wrong, and chance on seven: (400 + 0 + 140) / 12.
  expect([chance, bar.score]).toEqual([20, expect.closeTo(45)]);
  expect(ladder.rungs.slice(3, 5)).toMatchObject([
    { number: 4, rung: 'seen', questions: 30, right: { value: 100 }, verdict: 'passed' },
    { number: 5, rung: 'unseen', questions: 30, right: { value: 0 }, verdict: 'failed' },
  ]);
  expect(ladder).toMatchObject({
    firstFailed: 'unseen',
    mistake: { name: expect.stringMatching(/real|true/), matched: 100 },
  });
});

test('a rung that was left unanswered is failed without a mistake', () => {
  expect(summarise(knowing(9, () => 'cut off')).ladder).toMatchObject({
    firstFailed: 'order6',
    mistake: null,
    sentence: expect.stringContaining('no answer'),
  });
});

test('one question for each rung and mode fails no rung for a slip', () => {
  const few = GAMES.slice(0, 36);
  const { ladder } = summarise(
    playsOf(few, (round, _, game) => (game === few[0] ? wrong(round) : round.gold)),
  );
  expect(ladder).toMatchObject({ firstFailed: null, sentence: expect.stringContaining('Too few') });
});

test('the interval covers the truth, also for a model whose luck is shared by the questions of one index', () => {
  const random = new Random('coverage');
  const games = GAMES.filter(({ stratum }) => stratum.value <= 6);
  const covered = range(60).filter(() => {
    const luck = range(30).map(() => (random.below(2) ? 90 : 50));
    const { score } = summarise(
      playsOf(games, (round, _, { mode, header }) =>
        random.below(100) < luck[3 * header.index + ['zero', 'finite', 'infinite'].indexOf(mode)]
          ? round.gold
          : 'empty',
      ),
    );
    return score.low <= 70 && 70 <= score.high;
  });
  expect(covered.length).toBeGreaterThanOrEqual(54);
});

test.each([
  [6, []],
  [7, [expect.stringMatching(/"order16".*biased/)]],
])('%i errors among the 30 questions of the top rung', (errors, warnings) => {
  const lost = GAMES.filter(({ stratum }) => stratum.value === 12).slice(0, errors);
  const plays = knowing(12).map((play) => (lost.includes(play.game) ? { ...play, error: 'down' } : play));
  expect(listWarnings(buildScorecard(plays)).slice(1)).toEqual(warnings);
});

test('climbs and single questions of one model are never merged, nor compared', () => {
  const climbs = gamesOf({ suite: 'ladder', games: 1 });
  const plays = playsOf([...climbs, ...GAMES], ({ gold }) => gold);
  expect(buildScorecard(plays).overall.map(({ setup, games }) => [setup, games])).toEqual([
    ['ladder@1', 3],
    ['ladder@1,single questions', 360],
  ]);
  const sides = matchModels.bind(null, plays.slice(3), plays.slice(0, 3), {});
  expect(() => compare(sides(), { margin: 5, floors: {}, maxErrors: 5 })).toThrow(/single.questions/);
});

test('the control is paired question by question, in points', () => {
  const plays = playsOf([...GAMES, ...gamesOf({ ...OPTIONS, control: true })], (round, _, game) =>
    game.header.control || game.stratum.value <= 9 ? round.gold : wrong(round),
  );
  expect(buildScorecard(plays).controls).toMatchObject([
    { games: 360, verdict: 'harder', difference: { value: expect.closeTo(-25) } },
  ]);
});

test('the chart names every rung, and the score', () => {
  expect(rungChartHtml([summarise(knowing(9))])).toMatch(/(?=.*score 75\.0)(?=.*stored)(?=.*order16)/s);
});

test("the viewer's cell has the answer and the right one", () => {
  const [game] = GAMES;
  const [{ gold }] = game.rounds;
  expect(describeCell(game, [(gold + 1) % 5])).toMatch(
    new RegExp(`^✗.* ${(gold + 1) % 5}\\..*right answer is ${gold}`),
  );
  expect(describeCell(game, ['cut off'])).toMatch(/^\?.*cut off/);
});

test('stored single questions, of format 4, open with the scores that promptfoo gave them', () => {
  // Never to be written again. The shortcut true-slot played rungs 3 to 5 in two modes, and passed only `seen`.
  const { overall, entries } = buildScorecard(readResults(['tests/fixtures/results-format-4.jsonl']));
  expect(entries.map(({ mode, games, right }) => [mode, games, right])).toEqual([
    ['zero', 3, 1],
    ['infinite', 3, 1],
  ]);
  expect(overall[0].ladder.rungs.map(({ rung, right }) => [rung, right.value])).toEqual([
    ['recalled', 0],
    ['seen', 100],
    ['unseen', 0],
  ]);
});
