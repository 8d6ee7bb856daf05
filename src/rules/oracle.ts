import { at } from '../util/lists.js';
import { listPictures, type Mind, type Overhearing } from './minds.js';
import { advance } from './theory.js';
import type { Look, World } from './types.js';

export function lastLook(world: World, user: number): Look | undefined {
  return at(world.looks, user).at(-1);
}

/** The index of the state that a user's belief rests on. */
export function reliedState(world: World, user: number): number {
  return lastLook(world, user)?.saw ?? 0;
}

export function findSlot(world: World, state: number, user: number): number {
  return at(world.states, state).locker.indexOf(user);
}

/** What the user would believe now, had their belief rested on `state`. */
export function beliefFrom(world: World, state: number, user: number): number {
  const seen = findSlot(world, state, user);
  if (!world.theories) return seen;
  const elapsed = at(world.states, -1).counter - at(world.states, state).counter;
  return advance(at(world.theories, user), seen, elapsed);
}

/** The users of a chain, each as the one before pictures them. Empty outside a nested game. */
export function pictures(world: World, chain: readonly number[], rule: Overhearing = 'unnoticed'): Mind[] {
  return world.nested ? listPictures(world.nested.minds[rule], chain) : [];
}

export function believedSlot(world: World, user: number, chain?: readonly number[]): number {
  return beliefFrom(world, chain ? at(pictures(world, chain), -1).state : reliedState(world, user), user);
}
