import { plural } from '../../io/printable.js';
import { believedSlot, findSlot, lastLook, reliedState } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import type { World } from '../../rules/types.js';
import { ordinal } from '../../text/template.js';
import { at } from '../../util/lists.js';
import type { Explanation } from '../family.js';

/** "the deposit", "malfunction 3" or "User 1's retrieval". */
export function findCause({ states }: World, state: number): string {
  if (state === 0) return 'the deposit';
  const { locker } = at(states, state);
  const gone = at(states, state - 1).locker.find((owner) => owner !== null && !locker.includes(owner));
  if (gone !== undefined) return `User ${gone}'s retrieval`;
  return `malfunction ${state - locker.filter((owner) => owner === null).length}`;
}

/** What the user last saw, and when. */
function findGrounds({ world, user }: Visit): string {
  const look = lastLook(world, user);
  const saw = reliedState(world, user);
  const item = `their item in slot ${findSlot(world, saw, user)}`;
  let grounds = `they never looked, so they last saw ${item} at the deposit`;
  if (look && world.mode === 'zero')
    grounds = `they last looked after ${findCause(world, saw)} and saw ${item}`;
  else if (look) {
    const snapshot = `the ${ordinal(look.at - saw + 1)}-to-last snapshot after ${findCause(world, look.at)}`;
    grounds = `they last viewed ${snapshot}, which showed ${item} as of ${findCause(world, saw)}`;
  }
  if (world.mode !== 'infinite') return grounds;
  const cycles = at(world.states, -1).counter - at(world.states, saw).counter;
  return `${grounds}, and applied their theory for ${plural(cycles, 'cycle')}`;
}

export function explain(visit: Visit): Explanation {
  const answer = `User ${visit.user} believes slot ${believedSlot(visit.world, visit.user)}`;
  return { answer, steps: [findGrounds(visit)] };
}
