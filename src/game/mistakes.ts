import { at } from './lists.js';
import { beliefFrom, lastLook, reliedState, slotIn } from './oracle.js';
import type { Visit } from './reducer.js';
import { MODES, type Mode } from './types.js';

interface Mistake {
  name: string;
  modes: readonly Mode[];
  /** The answers that this mistake leads to. */
  slots(visit: Visit): number[];
}

export const MISTAKES: readonly Mistake[] = [
  { name: 'real slot', modes: MODES, slots: ({ world, user }) => [slotIn(world, -1, user)] },
  { name: 'deposit slot', modes: MODES, slots: ({ world, user }) => [slotIn(world, 0, user)] },
  {
    name: 'an earlier look',
    modes: MODES,
    slots: ({ world, user }) =>
      at(world.looks, user)
        .slice(0, -1)
        .map((look) => beliefFrom(world, look.saw, user)),
  },
  {
    name: 'snapshot age ignored',
    modes: ['finite', 'infinite'],
    slots: ({ world, user }) => {
      const monitor = lastLook(world, user)?.at ?? 0;
      return [slotIn(world, monitor, user), beliefFrom(world, monitor, user)];
    },
  },
  {
    name: 'off by one state',
    modes: MODES,
    slots: ({ world, user }) =>
      [reliedState(world, user) - 1, reliedState(world, user) + 1]
        .filter((state) => state >= 0 && state < world.states.length)
        .map((state) => beliefFrom(world, state, user)),
  },
  {
    name: 'theory ignored',
    modes: ['infinite'],
    slots: ({ world, user }) => [slotIn(world, reliedState(world, user), user)],
  },
];
