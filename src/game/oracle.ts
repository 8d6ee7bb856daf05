import { at } from './lists.js';
import { advance } from './theory.js';
import type { Look, World } from './types.js';

export function lastLook(world: World, user: number): Look | undefined {
  return at(world.looks, user).at(-1);
}

/** The index of the state that a user's belief rests on. */
export function reliedState(world: World, user: number): number {
  return lastLook(world, user)?.saw ?? 0;
}

export function slotIn(world: World, state: number, user: number): number {
  return at(world.states, state).locker.indexOf(user);
}

/** What the user would believe now, had their belief rested on `state`. */
export function beliefFrom(world: World, state: number, user: number): number {
  const seen = slotIn(world, state, user);
  if (!world.theories) return seen;
  const elapsed = at(world.states, -1).counter - at(world.states, state).counter;
  return advance(at(world.theories, user), seen, elapsed);
}

export function believedSlot(world: World, user: number): number {
  return beliefFrom(world, reliedState(world, user), user);
}
