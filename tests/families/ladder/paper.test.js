// Stories worked out on paper.
import { describe, expect, test } from 'vitest';
import { explain } from '../../../src/families/ladder/explain.ts';
import { ladder } from '../../../src/families/ladder/family.ts';
import { decisiveTimes } from '../../../src/families/ladder/grounds.ts';
import { MISTAKES } from '../../../src/families/ladder/mistakes.ts';
import { narrate } from '../../../src/families/ladder/narrate.ts';
import { Oracle } from '../../../src/families/ladder/oracle.ts';
import { RUNGS } from '../../../src/families/ladder/rungs.ts';
import { answerByShortcuts } from '../../../src/families/ladder/shortcuts.ts';
import { tabulateMistakes } from '../../../src/families/mistake-table.ts';

const [ANN, BEN, CLEO, DAN, EVA] = [0, 1, 2, 3, 4];
const people = ['Ann', 'Ben', 'Cleo', 'Dan', 'Eva'];
const only = (slot) => [0, 1, 2, 3, 4].map((other) => (other === slot ? 0 : null));
const move = (slot, cycles) => ({ type: 'shuffle', locker: only(slot), cycles });
const look = (user) => ({ type: 'watch', user });
const photo = (user, nthToLast) => ({ type: 'snapshot', user, nthToLast });
const talk = (a, b, listener) => ({ type: 'talk', users: [a, b], listener });
const [UP1, UP2] = [
  [1, 2, 3, 4, 0],
  [2, 3, 4, 0, 1],
];
const hat = { people, things: ['hat'], thing: 0, start: only(0), askers: [] };

const CASES = {
  'two things move': {
    mode: 'zero',
    rung: 'recalled',
    story: {
      people: [],
      things: ['hat', 'pen'],
      start: [null, 1, null, 0, null],
      events: [{ type: 'shuffle', locker: [0, null, null, null, 1] }],
      thing: 1,
      chain: [],
    },
    gold: 1,
    shortcuts: { 'first-slot': 1, 'true-slot': 4 },
    mistakes: { 'real slot': [4], 'first slot': [1], "the other thing's slot": [0, 3] },
    steps: ['it was put in slot 1 and then moved to slot 4'],
  },
  // Slots 0 1 3 4 2 at counters 0 1 3 4 7. Ann sees states 1, 2 and 0, so hers is slot 3 + 2 x (7 - 3) = 1.
  'photos and a theory': {
    mode: 'infinite',
    rung: 'last-look',
    story: {
      ...hat,
      events: [move(1, 1), photo(ANN, 1), move(3, 2), move(4, 1), photo(ANN, 2), photo(ANN, 4), move(2, 3)],
      theories: [UP2, UP1, UP1, UP1, UP1],
      chain: [ANN],
    },
    gold: 1,
    shortcuts: { 'first-slot': 0, 'true-slot': 2, 'ignore-age': 4, 'ignore-theory': 3 },
    mistakes: {
      'real slot': [2],
      'first slot': [0],
      'an earlier look': [3], // 1 + 2 x 6
      'an older snapshot': [4], // 0 + 2 x 7
      'snapshot age ignored': [0, 4], // 4 + 2 x 3, or 4 as it is
      'off by one state': [0, 3],
      'theory ignored': [3],
    },
    steps: [
      "Ann's latest news is from move 2, with the hat in slot 3",
      "Ann's theory moves it up by 2 a tick, for 4 ticks since: 3 + 2 × 4 = 11, which wraps round to 1",
    ],
    decisive: [3, 5, 7],
  },
  // Ben overhears Cleo, who has seen slot 1. That Cleo later overhears Ben tells Ben nothing.
  overhearing: {
    mode: 'zero',
    rung: 'order3',
    story: {
      ...hat,
      events: [
        ...[move(1), look(CLEO), talk(CLEO, DAN, BEN)],
        ...[move(2), look(BEN), talk(BEN, EVA, CLEO)],
        ...[move(3), look(BEN), talk(ANN, BEN)],
        ...[move(4), look(ANN), move(1), move(0), look(CLEO), move(3)],
      ],
      chain: [ANN, BEN, CLEO],
    },
    gold: 1,
    shortcuts: {
      'first-slot': 0,
      'true-slot': 3,
      'own-belief': 4,
      'shorter-chain': 3,
      'inner-belief': 0,
      'ignore-overhearing': 0,
    },
    mistakes: {
      'real slot': [3],
      'first slot': [0],
      'off by one state': [0, 2],
      'own belief': [4],
      'chain cut by one': [3],
      'innermost belief': [0],
      'overhearing ignored': [0],
      'overhearing taken as noticed': [2],
    },
    steps: [
      'the last that Ann knows of Ben is their talk',
      "the last that Ben knows of Cleo is Cleo's talk with Dan, which Ben overheard",
      "by then Cleo's latest news is from move 1, with the hat in slot 1",
    ],
    decisive: [1, 2, 3, 9],
  },
  // Ann hears from Dan of Ben's talk, by which time Ben had slot 2 from Cleo. Ben's theory gives 2 + 1 x (6 - 2).
  hearsay: {
    mode: 'infinite',
    rung: 'order2',
    story: {
      ...hat,
      events: [
        ...[move(2, 2), move(3, 1), photo(CLEO, 2), talk(BEN, CLEO), talk(BEN, DAN), photo(BEN, 1)],
        ...[talk(ANN, DAN), move(4, 3)],
      ],
      theories: [UP2, UP1, UP2, UP2, UP2],
      chain: [ANN, BEN],
    },
    gold: 1,
    shortcuts: {
      'first-slot': 0,
      'true-slot': 4,
      'ignore-age': 3,
      'ignore-theory': 2,
      'own-belief': 0, // 2 + 2 x 4
      'inner-belief': 1, // 3 + 1 x 3
    },
    mistakes: {
      'real slot': [4],
      'first slot': [0],
      'snapshot age ignored': [1, 3],
      'off by one state': [1], // 0 + 1 x 6, and 3 + 1 x 3
      'theory ignored': [2],
      'own belief': [0],
      'innermost belief': [1],
    },
    steps: [
      "the last that Ann knows of Ben is Ben's talk with Dan, by way of Dan",
      "by then Ben's latest news is from move 1, by way of Cleo, with the hat in slot 2",
      "Ben's theory moves it up by 1 a tick, for 4 ticks since: 2 + 1 × 4 = 6, which wraps round to 1",
    ],
    decisive: [1, 3, 4, 5, 7, 8],
  },
};

describe.each(Object.entries(CASES))('%s', (_, { mode, rung: name, story, ...due }) => {
  const rung = RUNGS.find((one) => one.name === name);
  const oracle = new Oracle(story);

  test('gold, shortcuts and steps', () => {
    expect(oracle.gold(rung)).toBe(due.gold);
    expect(answerByShortcuts(oracle, mode)).toEqual(due.shortcuts);
    expect(explain(oracle, rung).steps).toEqual(due.steps);
  });

  test('mistakes', () => {
    const bits = tabulateMistakes(MISTAKES, oracle, { mode, choices: 5 });
    const found = MISTAKES.map(({ name }, bit) => [
      name,
      [0, 1, 2, 3, 4].filter((slot) => bits[slot] & (1 << bit)),
    ]);
    expect(Object.fromEntries(found.filter(([, slots]) => slots.length > 0))).toEqual(due.mistakes);
  });

  test.each([false, true])("the tracker's players, with control %s", (control) => {
    const tracker = ladder.auditing.tracker(undefined)();
    tracker.read(narrate(story, rung, 1, { mode, control }));
    const players = { tracker: due.gold, ...due.shortcuts };
    for (const [player, slot] of Object.entries(players))
      expect(tracker.answers().of(player), player).toBe(slot);
  });
});

test.each(Object.entries(CASES).filter(([, { decisive }]) => decisive))(
  'the events that decide: %s',
  (_, due) => {
    expect([...new Set(decisiveTimes(new Oracle(due.story)))].sort((a, b) => a - b)).toEqual(due.decisive);
  },
);

test('every mistake and shortcut has a case', () => {
  const named = (field) => new Set(Object.values(CASES).flatMap((one) => Object.keys(one[field])));
  expect(named('mistakes')).toEqual(new Set(MISTAKES.map(({ name }) => name)));
  expect(named('shortcuts')).toEqual(new Set(ladder.auditing.shortcuts));
});

test('a story reads as it was written', () => {
  const { story, mode } = CASES.hearsay;
  const told = (control) => narrate(story, RUNGS[6], 1, { mode, control }).split('\n\n').slice(1);
  expect(told(false)).toEqual([
    `Theory of Ben: each tick moves the hat up by 1.
Theory of Ann, Cleo, Dan and Eva: each tick moves the hat up by 2.
Everyone sees the hat put in slot 0.
The hat moves to slot 2. Counter now: 2.
The hat moves to slot 3. Counter now: 3.
Cleo sees the 2nd newest photo.
Ben and Cleo talk.
Ben and Dan talk.
Ben sees the newest photo.
Ann and Dan talk.
The hat moves to slot 4. Counter now: 6.`,
    `Which slot does Ann think Ben thinks the hat is in?
You may reason first. End your reply with "Answer:" and the slot number.`,
  ]);
  expect(told(true)[1]).toMatch(/^Which slot does Ann's copy of Ben display for the hat\?/);
});
