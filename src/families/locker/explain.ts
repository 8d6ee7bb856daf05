import { plural } from '../../io/printable.js';
import { believedSlot, findSlot, lastLook, reliedState } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import type { World } from '../../rules/types.js';
import { citeBy, citeNothing } from '../../text/cite.js';
import { ordinal } from '../../text/template.js';
import { at } from '../../util/lists.js';
import type { Explanation } from '../family.js';
import type { RowIndex } from './decisive.js';

/** Cites the rows that `pick` finds, if there is a timeline. */
export const citeRows = (
  index: RowIndex | undefined,
  pick: (index: RowIndex) => (number | undefined)[],
): string => (index ? citeBy(Number)(...pick(index).filter((row) => row !== undefined)) : citeNothing());

/** "the deposit", "malfunction 3" or "User 1's retrieval". */
export function findCause({ states }: World, state: number): string {
  if (state === 0) return 'the deposit';
  const { locker } = at(states, state);
  const gone = at(states, state - 1).locker.find((owner) => owner !== null && !locker.includes(owner));
  if (gone !== undefined) return `User ${gone}'s retrieval`;
  return `malfunction ${state - locker.filter((owner) => owner === null).length}`;
}

/** What the user last saw, and when. */
function findGrounds({ world, user }: Visit, index?: RowIndex): string {
  const look = lastLook(world, user);
  const saw = reliedState(world, user);
  const item = `their item in slot ${findSlot(world, saw, user)}`;
  const state = findCause(world, saw) + citeRows(index, ({ states }) => [states[saw]]);
  const when = citeRows(index, ({ contacts }) => [
    contacts.findLast((contact) => contact.type === 'look' && contact.user === user)?.row,
  ]);
  let grounds = `they never looked, so they last saw ${item} at ${state}`;
  if (look && world.mode === 'zero') grounds = `they last looked${when} after ${state} and saw ${item}`;
  else if (look) {
    const snapshot = `the ${ordinal(look.at - saw + 1)}-to-last snapshot${when} after ${findCause(world, look.at)}`;
    grounds = `they last viewed ${snapshot}, which showed ${item} as of ${state}`;
  }
  if (world.mode !== 'infinite') return grounds;
  const cycles = at(world.states, -1).counter - at(world.states, saw).counter;
  const theory = citeRows(index, ({ theories }) => [theories[user]]);
  return `${grounds}, and applied their theory${theory} for ${plural(cycles, 'cycle')}`;
}

export function explain(visit: Visit, index?: RowIndex): Explanation {
  const answer = `User ${visit.user} believes slot ${believedSlot(visit.world, visit.user)}`;
  return { answer, steps: [findGrounds(visit, index)] };
}
