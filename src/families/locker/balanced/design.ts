import type { Mode } from '../../../rules/modes.js';
import { advance } from '../../../rules/theory.js';
import type { Look, State, Theory } from '../../../rules/types.js';
import { at } from '../../../util/lists.js';
import type { LockerParameters } from '../parameters.js';

/** All that fixes the distribution of a balanced game. */
export interface Design extends Required<LockerParameters> {
  mode: Mode;
  /** The counter never passes this. */
  counterLimit: number;
  /** Theories are never shifts, and may split the slots into two orbits. */
  tangledTheories: boolean;
}

/** How one user comes to their belief. */
export interface Belief {
  slot: number;
  /** The look that it rests on; undefined if the user never looks. */
  look: Look | undefined;
  theory: Theory | undefined;
}

export interface Turn extends Belief {
  user: number;
  /** The index of the state on the monitor when the user returns. */
  returns: number;
}

/** What a user who saw state `saw` believes when state `now` is on the monitor. */
export function slotFrom(
  states: readonly State[],
  user: number,
  theory: Theory | undefined,
  saw: number,
  now: number,
): number {
  const { locker, counter } = at(states, saw);
  return theory
    ? advance(theory, locker.indexOf(user), at(states, now).counter - counter)
    : locker.indexOf(user);
}
