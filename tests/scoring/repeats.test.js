import { expect, test } from 'vitest';
import { scorecardBlocks } from '../../src/report/scorecard-blocks.ts';
import { toTerminal } from '../../src/report/terminal.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { flat } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';
import { knows, miss, nameNight } from '../support/nights.ts';
import { playsOf } from '../support/plays.js';

const GAMES = gamesOf({ suite: 'ladder', climb: false, rungs: '1-2', games: 2 });

/** One model's plays, with each player as a repeat of one run, or as a run of its own. */
function play(players, as) {
  const all = players.map((player, index) =>
    playsOf(GAMES, player, { run: nameNight(as === 'runs' ? index : 0) }).map((one) => ({
      ...one,
      repeat: as === 'runs' ? 0 : index,
    })),
  );
  return buildScorecard(all.flat().map((one) => ({ ...one, model: all[0][0].model })));
}
const show = (card) => flat(toTerminal(scorecardBlocks(card)));

test('a steady model and an erratic one of the same score are told apart', () => {
  const halves = (right) => (round, _, game) => (game.header.index === right ? round.gold : miss(round));
  const [steady, erratic] = [0, 1].map((second) => play([halves(0), halves(second)], 'repeats'));
  expect(
    [steady, erratic].map(({ overall: [{ score, agreement }] }) => [score.value, agreement.value]),
  ).toEqual([
    [50, 100],
    [50, 0],
  ]);
  expect(show(erratic)).toMatch(/same answer 0\.0% of the time/);
  expect(show(steady)).not.toContain('trend');
});

test('agreement counts pairs of repeats, and none with an unanswered one', () => {
  expect(play([knows, knows, miss, () => 'empty'], 'repeats').overall[0].agreement.value).toBeCloseTo(
    100 / 3,
  );
});

test('three runs of the same games are said to be merged, with a pointer to trend', () => {
  expect(show(play([knows, miss, knows], 'runs'))).toMatch(/merged 3 runs.*belief-history trend/);
  expect(show(play([knows], 'runs'))).not.toMatch(/merged|same answer/);
});
