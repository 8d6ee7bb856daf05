// Where the one thing of a story is in each state, and what the counter reads.
import { at, range } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import { SLOTS } from '../story.js';
import { type Plot, placeOf } from './plot.js';

export interface Place {
  slot: number;
  /** The counter's rise from here to the end, modulo the number of slots. */
  ticksToEnd: number;
}

/** The answer that each state should give. */
export function listAnswers(states: number, plot: Plot, random: Random): number[] {
  const round = random.shuffled(range(SLOTS));
  return range(states).map((state) => at(round, placeOf(plot, state)));
}

/**
 * The thing wanders freely, so its slot says nothing of the answer. The counter is then set so that each
 * state but the last gives its answer under the theory `shifts[state]`.
 */
export function countedPlaces(
  answers: readonly number[],
  shifts: readonly number[],
  random: Random,
): Place[] {
  let slot = random.below(SLOTS);
  return answers.map((answer, state) => {
    slot = (slot + random.between(1, SLOTS - 1)) % SLOTS;
    let ticksToEnd = 0;
    while (state < answers.length - 1 && (slot + ticksToEnd * at(shifts, state)) % SLOTS !== answer)
      ticksToEnd++;
    return { slot, ticksToEnd };
  });
}

/** The fewest cycles that a move can take. */
export const cyclesBetween = (from: Place, to: Place): number =>
  (from.ticksToEnd - to.ticksToEnd + SLOTS) % SLOTS || SLOTS;
