import { expect, test } from 'vitest';
import { ladder } from '../../../src/families/ladder/family.ts';
import { findBar } from '../../../src/scoring/bar.ts';
import { generateGames } from '../../../src/suites/games.ts';
import { gamesOf } from '../../support/games.ts';
import { measureQuestionBar, surveyOf } from './survey.ts';

/** `npm run bench ladder` surveys 1,000. */
const GAMES = 150;
/** About three standard errors at that many games, from chance and from the best rules, which score about 40. */
const [NEAR_CHANCE, MOST_FOR_A_RULE] = [11, 52];

test.each(['zero', 'finite', 'infinite'])('in %s, nothing but the whole reasoning scores', (modes) => {
  const { rungs, bar, longest } = surveyOf(gamesOf({ suite: 'ladder', modes, games: GAMES, seed: 'slow' }));
  const outside = (counts, low, high) =>
    [...counts].filter(([, hits]) => (100 * hits) / GAMES < low || (100 * hits) / GAMES > high);
  expect(rungs.size).toBe(12);
  for (const [index, [rung, found]] of [...rungs].entries()) {
    expect(found.trackerRight, rung).toBe(GAMES);
    expect(found.golds.size, rung).toBe(5);
    expect(outside(found.golds, 20 - NEAR_CHANCE, 20 + NEAR_CHANCE), rung).toEqual([]);
    if (index < 5) continue;
    expect(found.fiveAnswers, rung).toBe(GAMES);
    expect(found.shortcuts.size, rung).toBeGreaterThan(1);
    expect(outside(found.shortcuts, 20 - NEAR_CHANCE, 20 + NEAR_CHANCE), rung).toEqual([]);
    expect(found.rivals.size, rung).toBeGreaterThan(100);
    expect(outside(found.rivals, 0, MOST_FOR_A_RULE), rung).toEqual([]);
  }
  expect(ladder.drawing.suites[0].bar(modes, { rungs: '1-12' }).score).toBeCloseTo(bar, 6);
  expect(longest.twoRungs).toBeLessThan(1500);
  expect(longest.climb).toBeLessThan(50_000);
});

test.each(['1-3', '2-4', '3-6', '4-5'])('the bar for rungs %s is what its rule scores', (rungs) => {
  const { bar } = surveyOf(gamesOf({ suite: 'ladder', rungs, games: 20 }));
  expect(ladder.drawing.suites[0].bar('zero', { rungs }).score).toBeCloseTo(bar, 6);
});

test.each([
  ['1-12', 25, 3],
  ['5-7', 60, 4],
  ['1-5', 5, 1e-6],
  ['4-5', 5, 1e-6],
  ['5-5', 5, 1e-6],
])('the bar for single questions of rungs %s is what its rule scores', (rungs, count, within) => {
  const games = gamesOf({ suite: 'ladder', climb: false, rungs, games: count, seed: 'bar' });
  expect(Math.abs(findBar(games).score - measureQuestionBar(games))).toBeLessThan(within);
});

/** The states that the asker saw, in the order told, and the first state that has the right answer. */
function looksOf({ rounds: [{ story, gold }] }) {
  const [slots, seen] = [[story.start.indexOf(0)], []];
  for (const event of story.events) {
    if (event.type === 'shuffle') slots.push(event.locker.indexOf(0));
    else if (event.user === story.chain[0]) seen.push(slots.length - (event.nthToLast ?? 1));
  }
  return { seen, answer: slots.indexOf(gold) };
}

test.each([
  ['zero', 'the first look and the number of looks', (seen) => [seen[0], seen.length]],
  ['zero', 'every look but the last', (seen) => seen.slice(0, -1)],
  ['finite', 'the first look and the number of looks', (seen) => [seen[0], seen.length]],
  ['finite', 'the look that is told last', (seen) => seen.slice(-1)],
])('on last-look in %s, a table learned from %s scores at most 45', (modes, _, cue) => {
  const [training, trial] = ['training', 'trial'].map((seed) =>
    generateGames({ suite: 'ladder', rungs: 'last-look', modes, games: 3000, seed }).map(looksOf),
  );
  const table = {};
  for (const { seen, answer } of training) {
    table[cue(seen)] ??= [0, 0, 0, 0, 0];
    table[cue(seen)][answer]++;
  }
  const right = trial.filter(({ seen, answer }) => {
    const counts = table[cue(seen)] ?? [1];
    return counts.indexOf(Math.max(...counts)) === answer;
  });
  expect((100 * right.length) / trial.length).toBeLessThanOrEqual(45);
});

test("on order2, an asker's three partners give three answers, and the second name is any of them", () => {
  const places = [0, 0, 0];
  for (const { rounds } of generateGames({ suite: 'ladder', rungs: 'order2', modes: 'zero', games: 900 })) {
    const [{ story, gold }] = rounds;
    const [asker, inner] = story.chain;
    const [lastSeen, told] = [new Map(), new Map()];
    let slot;
    for (const event of story.events) {
      if (event.type === 'shuffle') slot = event.locker.indexOf(0);
      else if (event.type === 'watch') lastSeen.set(event.user, slot);
      else if (event.users.includes(asker)) {
        const partner = event.users.find((user) => user !== asker);
        told.set(partner, lastSeen.get(partner));
      }
    }
    expect([new Set(told.values()).size, told.get(inner)]).toEqual([3, gold]);
    places[[...told.keys()].indexOf(inner)]++;
  }
  expect(Math.min(...places)).toBeGreaterThan(255);
});
