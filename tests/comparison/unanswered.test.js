import { describe, expect, test } from 'vitest';
import { gamesOf } from '../support/games.ts';
import { judge, rightOn, side, unlessDown } from './sides.js';

const CLIMBS = gamesOf({ suite: 'ladder', modes: 'zero', rungs: '1-5', games: 100 });
/** Has no answer at all in the games that are `down`. */
const climber = (name, level, down = () => false) =>
  side(name, {
    games: CLIMBS,
    answer: unlessDown(down, rightOn(level)),
    remarks: { unansweredReplies: ['The service is busy'] },
  });
const cutOffAt = (name, rung) =>
  side(name, {
    games: CLIMBS,
    answer: ({ gold }, answers) => (answers.length < rung - 1 ? gold : 'cut off'),
  });
const first = (count) => (index) => index < count;
const WIDE = { margin: 10 };

describe("the base's unanswered questions", () => {
  test('give no pass to a model that only matches what a token limit left of the base', () => {
    const { outcome, overall, warnings } = judge(cutOffAt('a', 4), climber('b', 3));
    expect([outcome, overall[0].unmeasured, overall[0].base.unansweredPoints]).toEqual([
      'inconclusive',
      ['base'],
      40,
    ]);
    expect(warnings[0]).toMatch(
      /base, a, left 100 of its 400 questions .*token limit.*raise .*max tokens.*--min/,
    );
  });

  test.each([
    [15, 'pass', undefined],
    [16, 'inconclusive', ['base']],
  ])('worth %i points give a perfect model: %s', (points, outcome, unmeasured) => {
    const comparison = judge(climber('a', 5, first(points)), climber('b', 5));
    expect([comparison.outcome, comparison.overall[0].unmeasured]).toEqual([outcome, unmeasured]);
    expect(comparison.overall[0].paired.gain).toBe(false);
  });

  test('do not flatter a model that is worse wherever the base answers, and the reply is quoted', () => {
    // The base scores 86 for its outage, against 80.
    const { outcome, overall, warnings } = judge(climber('a', 5, first(14)), climber('b', 4), { margin: 15 });
    expect([outcome, overall[0].paired.heldBySilence]).toEqual(['inconclusive', true]);
    expect(warnings[0]).toMatch(/left 14 of .*"The service is busy".*might be worse/);
  });

  test("do not thin out a drop, where the new model's fall in the same games", () => {
    // The drop is 17 points as scored, and 20 where both answered.
    const down = (index) => index % 7 === 6;
    const at = (margin) => judge(climber('a', 5, down), climber('b', 4, down), { margin }).outcome;
    expect([at(21), at(23)]).toEqual(['inconclusive', 'pass']);
  });

  test('are not all put down to their commonest cause', () => {
    const answer = (_round, _answers, { header }) => (header.index < 70 ? 'cut off' : 'empty');
    const [warning] = judge(side('a', { games: CLIMBS, answer }), climber('b', 3)).warnings;
    expect(warning).toMatch(/left 100 of its 100 questions unanswered .*\b70\b.*token limit/);
  });

  test('let equal models pass', () => {
    const [one, other] = [50, 51].map((turn) => (index) => index === turn);
    expect(judge(climber('a', 4, one), climber('b', 4, other), WIDE).outcome).toBe('pass');
  });

  test('leave the decision to a floor, if there is one, and then no gain is claimed', () => {
    const at = (all) => judge(cutOffAt('a', 2), climber('b', 3), { floors: { all } });
    expect(at(60)).toMatchObject({
      outcome: 'pass',
      overall: [{ floorDecides: true, paired: { gain: false } }],
    });
    expect(at(61).outcome).toBe('fail');
  });

  test('do not save a model that is worse even so', () => {
    expect(judge(cutOffAt('a', 5), climber('b', 2)).outcome).toBe('fail');
  });
});

describe('what an unanswered question may be worth', () => {
  const worth = (answer, games = CLIMBS.slice(0, 2)) =>
    judge(side('a', { games, answer }), side('b', { games })).overall[0].base.unansweredPoints;

  test('in a climb is its rung, and the later ones at the rates seen so far', () => {
    // The first climb misses rung 3, which then stands at 1 in 2. The second has no answer on rung 2, so it might have
    // gained that rung, and half of each of the three above it: 2.5 rungs of 5, in one game of two.
    const answer = (round, answers, { header }) =>
      header.index === 1 && answers.length === 1 ? 'empty' : rightOn(2)(round, answers);
    expect(worth(answer)).toBe(25);
  });

  test('in any other game is that question alone', () => {
    const answer = (round, answers) => (answers.length === 0 ? 'empty' : rightOn(3)(round, answers));
    expect(worth(answer, gamesOf({ modes: 'zero', games: 2 }))).toBe(20);
  });
});

test("the new model's unanswered questions count against it", () => {
  expect(judge(climber('a', 5), climber('b', 5, first(30))).outcome).toBe('fail');
});

test.each([
  [{ suite: 'ladder', rungs: '1-2', climb: false }, /BASE holds climbs, and NEW holds single questions/],
  [{ suite: 'ladder', rungs: '1-2', seed: 2 }, /"seed" is 1 in BASE and 2 in NEW/],
  [
    { suite: 'ladder', rungs: '1-2', control: true },
    /: the option "control" is false in BASE and true in NEW\. /,
  ],
  [{ suite: 'ladder', rungs: '1-2', games: 3 }, /different games: 1 game only in NEW, such as ladder/],
])('runs are refused by what differs, where the new one has %j', (options, message) => {
  const play = (name, own) => side(name, { games: gamesOf({ modes: 'zero', games: 2, ...own }) });
  expect(() => judge(play('a', { suite: 'ladder', rungs: '1-2' }), play('b', options))).toThrow(message);
});

test.each([
  ['finite', /\(cut off at the token limit\), so a pass would mean nothing in finite\. /],
  ['zero,finite', /mean nothing\. /],
])(
  'a base with 20 points unanswered in %s is named with the modes, unless that is all of them',
  (modes, warning) => {
    const games = gamesOf({ modes: 'zero,finite', games: 10 });
    const answer = ({ gold }, answers, { mode }) =>
      modes.includes(mode) && answers.length === 0 ? 'cut off' : gold;
    expect(judge(side('a', { games, answer }), side('b', { games, answer: rightOn(5) })).warnings[0]).toMatch(
      warning,
    );
  },
);

test('the results of an unfinished gate are refused', () => {
  const [first, ...rest] = side('b');
  expect(() => judge(side('a'), [{ ...first, gate: { stopped: 'unfinished' } }, ...rest])).toThrow(
    /gate that was interrupted/,
  );
});
