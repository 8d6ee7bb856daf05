// The phrases fit the control too, so none speaks of minds.
import type { Overhearing } from '../../rules/minds.js';
import { at } from '../../util/lists.js';
import { type MistakeRule, partsOfChain } from '../mistake-table.js';
import { Oracle, type Sighting } from './oracle.js';
import { isOverheard } from './story.js';

/** The chain's last person as pictured: the state that they go by, and their own looks until then. */
interface Believer {
  state: number;
  monitor: number;
  looks: Sighting[];
  from(state: number): number;
}

/** For the rungs from `last-look` on. In a story of two states, every such mistake is the real or the first slot. */
const ofBeliever =
  (slots: (believer: Believer, oracle: Oracle) => number[]) =>
  (oracle: Oracle): number[] => {
    if (!oracle.story.askers) return [];
    const { user, time, state, monitor } = at(oracle.pictures(), -1);
    const looks = oracle.sightings.filter((look) => look.user === user && look.time <= time);
    return slots({ state, monitor, looks, from: (other) => oracle.beliefFrom(other, user) }, oracle);
  };

const chainParts = partsOfChain<Oracle>(
  ({ story }) => story.chain,
  (oracle, chain) => oracle.believed(chain),
);

const underRule =
  (rule: Overhearing) =>
  ({ story }: Oracle): number[] =>
    story.events.some(isOverheard) ? [new Oracle(story, rule).believed()] : [];

export const MISTAKES: readonly MistakeRule<Oracle>[] = [
  { name: 'real slot', phrase: 'are the real slot', slots: (oracle) => [oracle.findSlot(-1)] },
  { name: 'first slot', phrase: 'are the slot at the start', slots: (oracle) => [oracle.findSlot(0)] },
  {
    name: "the other thing's slot",
    phrase: 'are a slot of the other thing',
    // In a full locker, every wrong answer would be one.
    slots: ({ story, states }) =>
      story.things.length === 2 ? states.map(({ locker }) => locker.indexOf(1 - story.thing)) : [],
  },
  {
    name: 'an earlier look',
    phrase: 'come from a reading of the locker that a newer one replaced',
    slots: ofBeliever(({ state, looks, from }) => {
      const decisive = looks.findIndex((look) => look.state === state);
      const before = looks.slice(0, Math.max(0, decisive)).map((look) => look.state);
      return before.length > 0 ? [from(Math.max(...before))] : [];
    }),
  },
  {
    name: 'an older snapshot',
    phrase: 'come from an older photo that arrived later',
    modes: ['finite', 'infinite'],
    slots: ofBeliever(({ state, looks, from }) =>
      looks.slice(-1).flatMap((look) => (look.state < state ? from(look.state) : [])),
    ),
  },
  {
    name: 'snapshot age ignored',
    phrase: 'take an old photo for a new one',
    modes: ['finite', 'infinite'],
    slots: ofBeliever(({ monitor, from }, oracle) => [oracle.findSlot(monitor), from(monitor)]),
  },
  {
    name: 'off by one state',
    phrase: 'are one move too early or too late',
    slots: ofBeliever(({ state, from }, { states }) =>
      [state - 1, state + 1].filter((other) => states[other]).map(from),
    ),
  },
  {
    name: 'theory ignored',
    phrase: "leave out the counter's ticks",
    modes: ['infinite'],
    slots: (oracle) => (oracle.story.theories ? [oracle.findSlot(at(oracle.pictures(), -1).state)] : []),
  },
  {
    name: 'own belief',
    phrase: 'follow only the first name of the chain',
    slots: chainParts.firstName,
  },
  {
    name: 'chain cut by one',
    phrase: 'leave out the last name of the chain',
    slots: chainParts.cutByOne,
  },
  {
    name: 'innermost belief',
    phrase: 'follow only the last name of the chain',
    slots: chainParts.lastName,
  },
  {
    name: 'overhearing ignored',
    phrase: 'leave out what a third party picks up',
    slots: underRule('ignored'),
  },
  {
    name: 'overhearing taken as noticed',
    phrase: 'let a pair notice a third party',
    slots: underRule('noticed'),
  },
];
