import { at } from '../util/lists.js';
import { IllegalGame } from './illegal-game.js';
import { depthOf } from './looks.js';
import { beginNested, checkChain, lookNested, talk } from './nested.js';
import { believedSlot, reliedState } from './oracle.js';
import type { Deposit, GameEvent, Locker, Retrieve, Script, State, World } from './types.js';

function isPermutation(slots: readonly number[], size: number): boolean {
  return slots.length === size && slots.every((_, slot) => slots.includes(slot));
}

export function begin(deposit: Deposit): World {
  const { mode, start, theories, people } = deposit;
  const size = start.length;
  if (!isPermutation(start, size)) throw new IllegalGame('start must name each user once');
  if ((mode === 'infinite') !== (theories !== undefined)) {
    throw new IllegalGame('theories belong to infinite mode, and it needs them');
  }
  if (theories && (theories.length !== size || !theories.every((theory) => isPermutation(theory, size)))) {
    throw new IllegalGame('each user needs a theory that names each slot once');
  }
  const nested = people === undefined ? undefined : beginNested(deposit);
  return { mode, theories, states: [{ locker: start, counter: 0 }], looks: start.map(() => []), nested };
}

/** The locker after the believed and the real slot are swapped and the item is taken. */
export function afterRetrieval(locker: Locker, believed: number, actual: number): Locker {
  const next = [...locker];
  next[actual] = at(locker, believed);
  next[believed] = null;
  return next;
}

/** The retrieval that the rules force when `user` comes back. */
export function retrievalOf(world: World, user: number, chain?: readonly number[]): Retrieve {
  const { locker } = at(world.states, -1);
  const believed = believedSlot(world, user, chain);
  const actual = locker.indexOf(user);
  return { type: 'retrieve', user, believed, actual, locker: afterRetrieval(locker, believed, actual) };
}

function holdsSameItems(a: Locker, b: Locker): boolean {
  let surplus = 0;
  for (const owner of a) {
    if (owner === null) continue;
    if (!b.includes(owner)) return false;
    surplus++;
  }
  for (const owner of b) if (owner !== null) surplus--;
  return surplus === 0 && a.length === b.length;
}

function show({ mode, theories, states, looks, nested }: World, state: State): World {
  return { mode, theories, states: [...states, state], looks, nested };
}

function shuffle(world: World, locker: Locker, cycles: number | undefined): World {
  const now = at(world.states, -1);
  if (!holdsSameItems(now.locker, locker)) throw new IllegalGame('a malfunction must keep the same items');
  if (world.mode === 'infinite' ? !cycles : cycles !== undefined) {
    throw new IllegalGame('a malfunction has cycles in infinite mode, and only there');
  }
  const counter = now.counter + (cycles ?? 0);
  if (!Number.isSafeInteger(counter))
    throw new IllegalGame('the counter must stay a whole number below 2^53');
  return show(world, { locker, counter });
}

function look(world: World, user: number, nthToLast: number): World {
  const { mode, theories, states } = world;
  const saw = states.length - nthToLast;
  if (nthToLast < 1 || saw < 0) throw new IllegalGame(`no state is number ${nthToLast} from the end`);
  if (world.nested) return { ...world, nested: lookNested(world.nested, user, saw, states.length - 1) };
  if (saw < reliedState(world, user)) {
    throw new IllegalGame(`the snapshot is older than the state User ${user} relies on`);
  }
  const looks = [...world.looks];
  looks[user] = [...at(looks, user), { at: states.length - 1, saw }];
  return { mode, theories, states, looks, nested: undefined };
}

function retrieve(world: World, event: Retrieve): World {
  checkChain(world.nested, event.user, event.chain);
  const { believed, actual, locker } = retrievalOf(world, event.user, event.chain);
  if (event.believed !== believed) {
    throw new IllegalGame(`User ${event.user} believes slot ${believed}, not ${event.believed}`);
  }
  if (event.actual !== actual) {
    throw new IllegalGame(`User ${event.user}'s item is in slot ${actual}, not ${event.actual}`);
  }
  if (locker.length !== event.locker.length || locker.some((owner, slot) => owner !== event.locker[slot])) {
    throw new IllegalGame(`User ${event.user}'s retrieval leaves ${JSON.stringify(locker)}`);
  }
  return show(world, { locker, counter: at(world.states, -1).counter });
}

/** The one reducer. An illegal event throws an `IllegalGame` that names the reason. */
export function apply(world: World, event: GameEvent): World {
  if (event.type === 'shuffle') return shuffle(world, event.locker, event.cycles);
  if (event.type === 'talk') return { ...world, nested: talk(world.nested, event, world.states.length - 1) };
  // In a nested game, users stay and look whether or not they have an item.
  if ((!world.nested || event.type === 'retrieve') && !at(world.states, -1).locker.includes(event.user)) {
    throw new IllegalGame(`User ${event.user} has no item in the locker`);
  }
  if (event.type === 'retrieve') return retrieve(world, event);
  if ((event.type === 'watch') !== (world.mode === 'zero')) {
    throw new IllegalGame(`${world.mode} mode has no ${event.type} event`);
  }
  return look(world, event.user, depthOf(event));
}

/** A user at the locker, and the world just before they take their item. */
export interface Visit {
  world: World;
  user: number;
  chain?: readonly number[] | undefined;
}

/** Plays a whole script, which must end with the last user's retrieval. */
export function listVisits(script: Script): Visit[] {
  const visits: Visit[] = [];
  let world = begin(script);
  for (const event of script.events) {
    if (event.type === 'retrieve') visits.push({ world, user: event.user, chain: event.chain });
    world = apply(world, event);
  }
  if (visits.length !== script.start.length || script.events.at(-1)?.type !== 'retrieve') {
    throw new IllegalGame("a game must end with the last user's retrieval");
  }
  if (visits.some(({ chain }) => chain?.length !== visits[0]?.chain?.length))
    throw new IllegalGame('all chains of a game must have one length');
  return visits;
}
