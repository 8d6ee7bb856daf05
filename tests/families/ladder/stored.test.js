import { describe, expect, test } from 'vitest';
import { ladder } from '../../../src/families/ladder/family.ts';
import { IllegalGame } from '../../../src/rules/illegal-game.ts';
import { generateGames } from '../../../src/suites/games.ts';
import { gamesOf } from '../../support/games.ts';

const GAMES = gamesOf({ suite: 'ladder', games: 2 });

test('a game comes back whole from a dataset and from its packed form', () => {
  for (const game of GAMES) {
    const { header, packed } = game;
    expect(generateGames({ dataset: JSON.stringify(game.line()) })).toEqual([game.line()]);
    expect(ladder.storing.line({ header, script: ladder.storing.unpack(packed, header) })).toStrictEqual(
      game.line(),
    );
    expect(packed.length).toBeLessThan(5000);
  }
});

test('a dataset keeps how its games are told', () => {
  const [line] = generateGames({ suite: 'ladder', games: 1, rungs: '1-7', control: true, answerOnly: true });
  expect(line).toMatchObject({ format: 3, control: true, answerOnly: true, feedback: true });
  expect(generateGames({ dataset: JSON.stringify(line) })).toEqual([line]);
});

describe('a packed game', () => {
  const { header } = GAMES[0];
  const roundsOf = (packed) =>
    ladder.grading.rounds({ header, script: ladder.storing.unpack(packed, header) });
  const SEEN = 'AnnBen|hat|0||0|a||=3.!a';

  test('is worked out only as far as it is read', () => {
    const [seen, unseen] = roundsOf(`2 4 ${SEEN} nonsense`);
    expect([seen.gold, seen.facets, unseen.label]).toEqual([3, { rung: 'seen', phrasing: 2 }, 'unseen']);
    expect(() => unseen.gold).toThrow(IllegalGame);
  });

  test.each([
    '',
    SEEN,
    `4 4 ${SEEN}`,
    `1 0 ${SEEN}`,
    `1 12 ${SEEN} ${SEEN}`,
    `1 4 ${SEEN}!`,
    `1 4 ${SEEN}!c`,
    `1 1 ${SEEN}`,
  ])('%j is refused', (packed) => expect(() => roundsOf(packed)[0].gold).toThrow(IllegalGame));
});

describe('a dataset is refused', () => {
  const edited = (game, edit) => {
    const line = structuredClone(GAMES[game].line());
    edit(line);
    return () => generateGames({ dataset: JSON.stringify(line) });
  };
  const [ZERO, FINITE, INFINITE] = [0, 2, 4];
  const add = (event) => (story) => story.events.push(event);

  test.each([
    [ZERO, 1, (story) => story.start.fill(0), 'holds each thing once'],
    [ZERO, 1, (story) => story.start.push(null), 'has 5 slots'],
    [ZERO, 1, (story) => (story.thing = 5), 'unknown thing'],
    [ZERO, 1, (story) => (story.things[0] = 'a|b'), 'one word'],
    [ZERO, 1, (story) => story.people.push('Ann'), 'has no people'],
    [ZERO, 2, (story) => (story.events[0].locker = story.start), 'must move something'],
    [ZERO, 4, (story) => (story.people[0] = 'Mary Ann'), 'a name is'],
    [ZERO, 4, (story) => (story.people[0] = story.people[1]), 'no two names'],
    [ZERO, 4, (story) => (story.events[0].cycles = 1), 'cycles only where'],
    [ZERO, 4, (story) => (story.theories = []), 'theories belong'],
    [ZERO, 4, (story) => (story.askers = [0]), 'askers belong'],
    [ZERO, 4, (story) => (story.chain = [2]), 'different people of the story'],
    [ZERO, 4, add({ type: 'watch', user: 2 }), 'unknown person'],
    [ZERO, 4, add({ type: 'snapshot', user: 0, nthToLast: 1 }), 'a watch in zero mode'],
    [ZERO, 4, add({ type: 'talk', users: [0, 1] }), 'people talk only'],
    [ZERO, 6, (story) => (story.events = []), 'another answer'],
    [ZERO, 6, (story) => story.askers.pop(), 'one of 5 askers'],
    [ZERO, 7, (story) => story.chain.pop(), 'has 2 names'],
    [ZERO, 7, (story) => (story.chain[1] = story.chain[0]), 'different people of the story'],
    [ZERO, 7, add({ type: 'talk', users: [0, 1], listener: 1 }), 'needs different people'],
    [ZERO, 7, add({ type: 'talk', users: [0, 1], listener: 99 }), 'unknown person'],
    [FINITE, 4, add({ type: 'snapshot', user: 0, nthToLast: 3 }), 'has arisen'],
    [FINITE, 4, add({ type: 'snapshot', user: 0, nthToLast: 0 }), 'has arisen'],
    [INFINITE, 4, (story) => delete story.theories, 'theories belong'],
    [INFINITE, 4, (story) => (story.theories[0] = [0, 1, 2, 3, 4]), 'needs a theory'],
    [INFINITE, 4, (story) => (story.theories[0] = [1, 0, 2, 3, 4]), 'needs a theory'],
    [INFINITE, 4, (story) => (story.events[0].cycles = 0), 'a million cycles'],
  ])('for an illegal story (%#)', (game, round, edit, reason) => {
    const read = edited(game, ({ rounds }) => edit(rounds[round - 1].story));
    expect(read).toThrow(new RegExp(`breaks its rules: in round ${round}, .*${reason}`));
  });

  test.each([
    [({ rounds }) => (rounds[7].gold = (rounds[7].gold + 1) % 5), '"gold" of round 8'],
    [({ rounds }) => (rounds[0].text += '!'), '"text" of round 1'],
    [({ rounds }) => (rounds[0].rung = 'moved'), '"rung" of round 1'],
    [({ rounds }) => rounds.pop(), 'needs 12 rounds'],
    [(line) => (line.phrasing = 4), 'field phrasing'],
    [(line) => (line.knobs.rungs = '0-11'), 'rungs'],
  ])('for a wrong field (%#)', (edit, message) => expect(edited(ZERO, edit)).toThrow(message));
});
