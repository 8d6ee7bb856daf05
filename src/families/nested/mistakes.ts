import type { Overhearing } from '../../rules/minds.js';
import { believedSlot, findSlot, pictures } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import { at } from '../../util/lists.js';
import { type LockerMistake, REAL_OR_DEPOSIT, USER_NUMBER, wrongState } from '../locker/mistakes.js';

const underRule =
  (rule: Overhearing) =>
  ({ world, user, chain = [] }: Visit): number[] => [
    findSlot(world, at(pictures(world, chain, rule), -1).state, user),
  ];

/** The answers to other chains, which `shorten` makes of one with at least `order` names. */
const ofChains =
  (order: number, shorten: (chain: readonly number[]) => number[][]) =>
  ({ world, user, chain = [] }: Visit): number[] =>
    chain.length < order ? [] : shorten(chain).map((other) => believedSlot(world, user, other));

export const MISTAKES: readonly LockerMistake[] = [
  ...REAL_OR_DEPOSIT,
  ...wrongState(({ world, chain = [] }) => at(pictures(world, chain), -1)),
  USER_NUMBER,
  {
    name: 'own belief',
    phrase: "are the returning user's own belief",
    slots: ofChains(2, (chain) => [chain.slice(0, 1)]),
  },
  {
    name: 'chain cut by one',
    phrase: 'leave out the last user of the chain',
    slots: ofChains(3, (chain) => [chain.slice(0, -1)]),
  },
  {
    name: 'chain cut by more',
    phrase: 'stop two or more users before the end of the chain',
    slots: ofChains(4, (chain) => chain.slice(3).map((_, extra) => chain.slice(0, 2 + extra))),
  },
  {
    name: "innermost user's belief",
    phrase: 'are what the last user of the chain really believes',
    slots: ofChains(2, (chain) => [chain.slice(-1)]),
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
