// How every family turns its list of mistakes into a round's table. `Case` is one question, as the family holds it.
import type { Mode } from '../rules/modes.js';
import type { Mistake } from './family.js';

export interface MistakeRule<Case> extends Mistake {
  /** The answers that this mistake leads to. */
  slots(question: Case): number[];
}

/** For each of `choices` slots, bit i is set if rule i leads to it. This is `Round.mistakes`. */
export function tabulateMistakes<Case>(
  rules: readonly MistakeRule<Case>[],
  question: Case,
  { mode, choices }: { mode: Mode; choices: number },
): number[] {
  const table = new Array<number>(choices).fill(0);
  rules.forEach(({ modes, slots }, bit) => {
    if (modes?.includes(mode) === false) return;
    for (const slot of slots(question)) table[slot] = (table[slot] ?? 0) | (1 << bit);
  });
  return table;
}

type Chain = readonly number[];

/** The `slots` of the mistakes that follow only a part of a chain of names. */
export function partsOfChain<Case>(
  findChain: (question: Case) => Chain,
  answer: (question: Case, chain: Chain) => number,
) {
  const follow =
    (leastNames: number, shorten: (chain: Chain) => Chain[]) =>
    (question: Case): number[] => {
      const chain = findChain(question);
      return chain.length < leastNames ? [] : shorten(chain).map((part) => answer(question, part));
    };
  return {
    firstName: follow(2, (chain) => [chain.slice(0, 1)]),
    lastName: follow(2, (chain) => [chain.slice(-1)]),
    cutByOne: follow(3, (chain) => [chain.slice(0, -1)]),
    cutByMore: follow(4, (chain) => chain.slice(3).map((_, extra) => chain.slice(0, 2 + extra))),
  };
}
