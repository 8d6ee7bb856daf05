// Scripted players on the ladder. No model is involved.
import { expect, test } from 'vitest';
import { reportBlocks } from '../../src/report/report-blocks.ts';
import { toTerminal } from '../../src/report/terminal.ts';
import { summariseClimbs } from '../../src/scoring/climb.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { describeCell } from '../../src/scoring/verdict.ts';
import { range } from '../../src/util/lists.ts';
import { Random } from '../../src/util/random.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

const OPTIONS = { suite: 'ladder', modes: 'zero,finite', games: 30, rungs: '1-6' };
const [GAMES, CONTROL] = [gamesOf(OPTIONS), gamesOf({ ...OPTIONS, control: true })];
const wrong = ({ gold }) => (gold + 1) % 5;

/** Is right on `levelOf(game)` rungs, and then answers `miss(round)`. */
const climbs = (levelOf, miss = wrong, games = GAMES) =>
  playsOf(games, (round, answers, game) => (answers.length < levelOf(game) ? round.gold : miss(round)));
const textOf = (plays) => toTerminal(reportBlocks(buildScorecard(plays)), 999);

test('a player that gives the real slot for a false belief stops at unseen', () => {
  const climb = summariseClimbs(
    climbs(
      () => 4,
      ({ real }) => real,
    ),
  );
  expect(climb).toMatchObject({
    stopsAt: 'unseen',
    ended: { top: 0, wrong: 60, cutOff: 0 },
    dependsOnPhrasing: false,
  });
  expect(climb.level.value).toBeCloseTo(4);
  expect(climb.level.low).toBeLessThan(4);
  expect(climb.level.high).toBeGreaterThan(4);
  expect(climb.rungs.map(({ reached, past, verdict }) => [reached, past.value, verdict])).toEqual([
    ...Array(4).fill([60, 100, 'passed']),
    [60, 0, 'failed'],
    [0, 0, 'too few games'],
  ]);
  expect(climb.sentence).toMatch(
    /^Recalls the start and .*\. Clearly fails "unseen", where 100% of its misses are the real slot\.$/,
  );
});

test('a climb that was cut off is told from one that ended in a wrong answer', () => {
  const plays = climbs(
    () => 3,
    () => 'cut off',
  );
  expect(textOf(plays)).toMatch(
    /Clearly fails "seen"\. 60 of 60 climbs ended without an answer.*more tokens/,
  );
  expect(textOf(climbs(() => 3))).not.toContain('cut off');
});

test('the climbs that ended unanswered are those of the table, and loops promise no higher level', () => {
  const remarks = { advice: { 'cut off': 'the model loops or recites states' } };
  const miss = ({ header }) => (header.index < 10 ? 'cut off' : 'no slot named');
  const text = textOf(
    playsOf(GAMES, (round, _, game) => (game.header.index < 25 ? miss(game) : wrong(round)), { remarks }),
  );
  expect(text).toContain('scripted: Clearly fails "stored". 50 of 60 climbs ended without an answer.\n');
  expect(text.match(/^scripted +(?:zero|finite) .* 25$/gm)).toHaveLength(2);
});

test('a rung that few games reached is neither passed nor failed, whatever they did', () => {
  const { rungs } = summariseClimbs(climbs(({ header }) => (header.index < 4 ? 3 : 1)));
  expect(rungs.slice(0, 4).map(({ reached, verdict }) => [reached, verdict])).toEqual([
    [60, 'passed'],
    [60, 'failed'],
    [8, 'too few games'],
    [8, 'too few games'],
  ]);
  expect(summariseClimbs(climbs(() => 6).slice(0, 9))).toMatchObject({
    stopsAt: null,
    sentence: 'Only 9 games reached "stored", too few to judge it.',
  });
});

test('a rung that is right 6 times in 10 is left open, and the climb is judged beyond it', () => {
  expect(summariseClimbs(climbs(({ header }) => (header.index < 18 ? 2 : 1))).sentence).toMatch(
    /nor fails "moved" \(60% right\)\. Clearly fails "recalled"/,
  );
});

test('guessing climbs a quarter of a rung, which is chance', () => {
  expect(GAMES[0].chance).toBeCloseTo((100 * (0.2 + 0.04 + 0.008 + 0.0016 + 0.00032 + 0.000064)) / 6);
  expect(textOf(playsOf(GAMES, () => 2))).toContain('not clearly above chance');
});

test('a level that depends on the phrasing is found, and seldom where it does not', () => {
  const plays = climbs(({ rounds }) => (rounds[0].facets.phrasing === 2 ? 1 : 4));
  expect(textOf(plays)).toMatch(/depends on the phrasing.* from 1\.0 to 4\.0\./);
  const random = new Random('phrasing');
  const alarms = range(100).filter(
    () => summariseClimbs(climbs(() => random.between(1, 5))).dependsOnPhrasing,
  );
  expect(alarms.length).toBeLessThanOrEqual(8);
});

test.each([
  [3, 6, 'harder'],
  [6, 3, 'easier'],
  [4, 4, 'no clear difference'],
  [1, 2, 'untested'],
])('level %i with minds and %i with devices: %s', (minds, devices, verdict) => {
  const { controls } = buildScorecard(
    [...climbs(() => minds), ...climbs(() => devices, wrong, CONTROL)].map((play, _, [first]) => ({
      ...play,
      model: first.model,
    })),
  );
  expect(controls).toMatchObject([
    { games: 60, verdict, difference: { value: expect.closeTo(minds - devices) } },
  ]);
});

test("the viewer's cell says where the climb ended", () => {
  const [{ game, answers }] = climbs(() => 2);
  expect(describeCell(game, answers).split('  \n')).toEqual([
    'Level 2 of 6: ended at recalled',
    expect.stringContaining('✓ stored'),
    expect.stringContaining('✓ moved'),
    expect.stringContaining('✗ recalled'),
  ]);
});

test('chance and the bar are given as levels', () => {
  const text = textOf(climbs(() => 3, wrong, gamesOf({ suite: 'ladder', modes: 'zero,finite', games: 20 })));
  expect(text).toMatch(
    /Chance is level 0\.25, and the bar .* is level 4\..*33\.3 in zero.*get the facts right/s,
  );
  expect(text).toContain('scripted is not clearly above the bar');
});

test('a model that played with and without the control is judged in each, and warned of once', () => {
  const text = textOf(playsOf([...GAMES, ...CONTROL], wrong, { remarks: { chatForm: 'chat:a' } }));
  expect(text).toMatch(/rungs=1-6 .*above chance.*rungs=1-6,control .*above chance/s);
  expect(text.match(/takes one text/g)).toHaveLength(1);
});

test('a model that passes every rung is told why its level is lower, and sent to single questions', () => {
  const text = textOf(climbs(({ header }) => (header.index < 3 ? header.index : 6)));
  expect(text).toMatch(/Passes every rung\. Its level is under 6 because a climb ends at its first miss/);
  expect(text).toContain('"climb: false"');
  expect(textOf(climbs(() => 6))).not.toContain('is under');
});

test('single questions are advised from seven twelfths of the ladder, and never for a baseline', () => {
  const levels = (high) => climbs(({ header }) => (header.index < high ? 4 : 3));
  expect(textOf(levels(16))).toContain('climb: false');
  expect(textOf(levels(14))).not.toContain('climb: false');
  expect(textOf(playsOf(GAMES, ({ gold }) => gold, { baseline: true }))).not.toContain('climb: false');
});
