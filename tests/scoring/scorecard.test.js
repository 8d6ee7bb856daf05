import { expect, test } from 'vitest';
import { locker } from '../../src/families/locker/family.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { Game } from '../../src/suites/game.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

// Worked out on paper. After a swap, User 0 wrongly believes slot 0. That retrieval puts User 1's item
// back in slot 1, so their belief is true. The deposit slot is right both times.
const SCRIPT = {
  start: [0, 1],
  events: [
    { type: 'shuffle', locker: [1, 0] },
    { type: 'retrieve', user: 0, believed: 0, actual: 1, locker: [null, 1] },
    { type: 'retrieve', user: 1, believed: 1, actual: 1, locker: [null, null] },
  ],
};
const HEADING = { suite: 'core', version: 1, seed: 1, knobs: { users: 2 }, feedback: true };

function play(mode, index, answers, more) {
  const game = new Game(
    locker,
    { ...HEADING, id: `${mode}/${index}`, mode, index },
    { script: { mode, ...SCRIPT } },
  );
  return {
    ...playsOf([game], (_, given) => answers[given.length])[0],
    model: MODEL,
    tokens: 10,
    cost: 0,
    ...more,
  };
}
const MODEL = { key: 'm', id: 'm', label: 'm', name: 'm', baseline: false, column: 0 };

test('a scorecard counts right, wrong, unanswered and errored apart', () => {
  const card = buildScorecard([
    play('finite', 0, [1, 1], { cost: null }),
    play('zero', 0, [0, 1], { cost: 2 }),
    play('zero', 1, [0, 0]),
    play('zero', 2, ['empty', 'empty']),
    play('zero', 3, [0, 0]),
    play('zero', 5, [0, 0]),
    play('zero', 4, [0, 'refused'], { error: '503', cost: 3 }),
  ]);
  expect(card.entries).toMatchObject([
    {
      mode: 'zero',
      games: 5,
      right: 5,
      wrong: 3,
      unanswered: 2,
      errored: 1,
      firstError: '503',
      score: { value: 50 },
      controls: { value: 20 },
      shortcutProof: null,
      chance: 50,
      shortcuts: [
        { name: 'first-slot', score: 100 },
        { name: 'true-slot', score: 50 },
      ],
      requests: 12,
      tokens: 60,
      cost: 5,
    },
    {
      mode: 'finite',
      games: 1,
      right: 1,
      wrong: 1,
      errored: 0,
      firstError: null,
      controls: { value: 100 },
      cost: null,
    },
  ]);
  expect(card.entries[0].unansweredBy).toEqual({ empty: 2 });
  expect(card.overall).toMatchObject([{ games: 6, score: { value: expect.closeTo(50) } }]);
});

test('the gap is zero minus finite, and needs both', () => {
  const plays = [play('zero', 0, [0, 1]), play('finite', 0, [1, 1])];
  expect(buildScorecard(plays).gaps).toMatchObject([{ gap: { value: 50 } }]);
  expect(plays.map((one) => buildScorecard([one]).gaps)).toEqual([[], []]);
});

test('models and setups are scored apart, and a run that stopped early is named', () => {
  const other = { ...MODEL, key: 'a', name: 'a', column: 1 };
  const silent = play('zero', 0, [1, 0]);
  silent.game = new Game(
    locker,
    { ...silent.game.header, feedback: false },
    { script: silent.game.spec.script },
  );
  const card = buildScorecard([
    play('zero', 0, [1, 1], { model: other, batch: { id: 'b', games: 3 } }),
    play('zero', 0, [0, 1]),
    silent,
  ]);
  const scores = card.overall.map(({ model, setup, score }) => [
    model,
    card.setups[setup].label.includes('feedback'),
    score.value,
  ]);
  expect(scores).toEqual([
    ['m', false, 100],
    ['m', true, 0],
    ['a', false, 50],
  ]);
  expect(card.interrupted).toEqual([{ model: 'a', missing: 2 }]);
});

test('a cost that is known for only some games is not given', () => {
  const plays = [play('zero', 0, [0, 1], { cost: 2 }), play('zero', 1, [0, 1], { cost: null })];
  expect(buildScorecard(plays).entries[0].cost).toBeNull();
});

test('only a climb has a level: the mean number of rungs that it got past', () => {
  const games = gamesOf({ suite: 'ladder', modes: 'zero', games: 2, rungs: '1-4' });
  const climbs = playsOf(games, ({ gold }) => gold).map((whole, index) => {
    const level = [1, 2][index];
    return {
      ...whole,
      answers: [...whole.answers.slice(0, level), 'empty'],
      right: [...whole.right.slice(0, level), false],
    };
  });
  expect(buildScorecard(climbs).entries).toMatchObject([{ level: { value: 1.5 }, score: { value: 37.5 } }]);
  expect(buildScorecard([play('zero', 0, [0, 1])]).entries[0]).not.toHaveProperty('level');
});
