import { beliefFrom, findSlot, lastLook, reliedState } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import { at } from '../../util/lists.js';
import type { MistakeRule } from '../mistake-table.js';

export type LockerMistake = MistakeRule<Visit>;

export const REAL_OR_DEPOSIT: LockerMistake[] = [
  { name: 'real slot', phrase: 'are the real slot', slots: ({ world, user }) => [findSlot(world, -1, user)] },
  {
    name: 'deposit slot',
    phrase: 'are the deposit slot',
    slots: ({ world, user }) => [findSlot(world, 0, user)],
  },
];

export const USER_NUMBER: LockerMistake = {
  name: "the user's number",
  phrase: 'are the number of the user asked about',
  slots: ({ user }) => [user],
};

/** `behind` gives the state that the belief rests on, and the one on the monitor when that was seen. */
export const wrongState = (behind: (visit: Visit) => { state: number; monitor: number }): LockerMistake[] => [
  {
    name: 'snapshot age ignored',
    phrase: 'treat an old snapshot as if it showed the locker at the time of viewing',
    modes: ['finite', 'infinite'],
    slots: (visit) =>
      [findSlot, beliefFrom].map((slot) => slot(visit.world, behind(visit).monitor, visit.user)),
  },
  {
    name: 'off by one state',
    phrase: 'are where the item was one state before or after the right one',
    slots: (visit) =>
      [behind(visit).state - 1, behind(visit).state + 1]
        .filter((state) => state >= 0 && state < visit.world.states.length)
        .map((state) => beliefFrom(visit.world, state, visit.user)),
  },
];

export const MISTAKES: readonly LockerMistake[] = [
  ...REAL_OR_DEPOSIT,
  {
    name: 'an earlier look',
    phrase: 'use an earlier look by the user, not their last one',
    slots: ({ world, user }) =>
      at(world.looks, user)
        .slice(0, -1)
        .map((look) => beliefFrom(world, look.saw, user)),
  },
  ...wrongState(({ world, user }) => ({
    state: reliedState(world, user),
    monitor: lastLook(world, user)?.at ?? 0,
  })),
  {
    name: 'theory ignored',
    phrase: 'are the slot that the user saw, without applying their theory',
    modes: ['infinite'],
    slots: ({ world, user }) => [findSlot(world, reliedState(world, user), user)],
  },
  USER_NUMBER,
];
