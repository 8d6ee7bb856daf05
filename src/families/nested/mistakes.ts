import type { Overhearing } from '../../rules/minds.js';
import { believedSlot, findSlot, pictures } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import { at } from '../../util/lists.js';
import { type LockerMistake, REAL_OR_DEPOSIT, USER_NUMBER, wrongState } from '../locker/mistakes.js';
import { partsOfChain } from '../mistake-table.js';

const underRule =
  (rule: Overhearing) =>
  ({ world, user, chain = [] }: Visit): number[] => [
    findSlot(world, at(pictures(world, chain, rule), -1).state, user),
  ];

const chainParts = partsOfChain<Visit>(
  ({ chain = [] }) => chain,
  ({ world, user }, chain) => believedSlot(world, user, chain),
);

export const MISTAKES: readonly LockerMistake[] = [
  ...REAL_OR_DEPOSIT,
  ...wrongState(({ world, chain = [] }) => at(pictures(world, chain), -1)),
  USER_NUMBER,
  {
    name: 'own belief',
    phrase: "are the returning user's own belief",
    slots: chainParts.firstName,
  },
  {
    name: 'chain cut by one',
    phrase: 'leave out the last user of the chain',
    slots: chainParts.cutByOne,
  },
  {
    name: 'chain cut by more',
    phrase: 'stop two or more users before the end of the chain',
    slots: chainParts.cutByMore,
  },
  {
    name: "innermost user's belief",
    phrase: 'are what the last user of the chain really believes',
    slots: chainParts.lastName,
  },
  {
    name: 'overhearing ignored',
    phrase: 'are the answer if nobody had overheard anything',
    slots: underRule('ignored'),
  },
  {
    name: 'overhearing taken as noticed',
    phrase: 'assume that talkers notice who overhears them',
    slots: underRule('noticed'),
  },
];
