// For games that are worked out on paper, in which only one user's item matters.
import { buildRound } from '../../src/families/locker/question.ts';
import { apply, begin } from '../../src/rules/reducer.ts';

/** A full locker with the last user's item in `slot`. */
export const lockerWith = (size, slot) =>
  Array.from({ length: size }, (_, at) => (at - slot - 1 + size) % size);

export const worldAfter = (deposit, events) => events.reduce(apply, begin(deposit));

/** A round as scoring sees it, with the slots that each mistake leads to. */
export function roundAt(visit, questionOf, mistakes) {
  const round = buildRound(visit, 0, questionOf(visit), mistakes);
  const slotsOf = (bit) => round.mistakes.flatMap((bits, slot) => (bits & (2 ** bit) ? slot : []));
  return { ...round, mistakes: Object.fromEntries(mistakes.map(({ name }, bit) => [name, slotsOf(bit)])) };
}
