// Makes a story of a plot. The asker is drawn last, so nothing but the question depends on them.
import type { Mode } from '../../../rules/modes.js';
import { at, range } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import { type Locker, SLOTS, type Story, type StoryEvent, shiftBy } from '../story.js';
import { NAMES, THINGS } from './names.js';
import type { Plot } from './plot.js';
import { buildScenes, type Hiding, type Scene, withMovesAhead, withOlderLooks } from './snapshots.js';
import { countedPlaces, cyclesBetween, listAnswers, type Place } from './states.js';

const SHIFTS = range(SLOTS).slice(1);

/**
 * An older look must come before the talk that follows it, or it could mislead nobody. With fewer runs of three, a
 * fixed place in the run would be right more than two times in five.
 */
const IN_A_CHAIN: Hiding = { reach: 0, counts: [1, 1, 2, 2, 2] };
/** In a story this short, an early state is plainly an older one, so the runs must be longer. */
const ALONE: Hiding = { reach: 5, counts: [3] };

export const lockerWith = (slot: number): Locker => range(SLOTS).map((other) => (other === slot ? 0 : null));

/** In a chain, nobody else who is or might be in it has the theory of its last person. */
function listShifts({ people, askers, shared }: Plot, random: Random): number[] {
  const last = shared.at(-1);
  if (last === undefined) return random.shuffled([...SHIFTS, ...SHIFTS]).slice(0, people);
  const own = random.pick(SHIFTS);
  const others = SHIFTS.filter((shift) => shift !== own);
  return range(people).map((person) => {
    if (person === last) return own;
    return random.pick([...askers, ...shared].includes(person) ? others : SHIFTS);
  });
}

/**
 * In `last-look` each asker has a theory of their own. No other look of theirs may give the same answer under
 * it, and it must lead just one of the five back to the slot that they saw, so that ignoring it scores chance.
 */
function isFair(plot: Plot, scenes: readonly Scene[], places: readonly Place[], shifts: number[]): boolean {
  const answer = (user: number, state: number): number => {
    const { slot, ticksToEnd } = at(places, state);
    return (slot + ticksToEnd * at(shifts, user)) % SLOTS;
  };
  if (plot.states.filter((state) => at(places, state).ticksToEnd === 0).length !== 1) return false;
  return scenes.every((scene) => {
    if (scene.type !== 'look') return true;
    const right = plot.states[plot.askers.indexOf(scene.user)] ?? scene.state;
    return scene.state === right || answer(scene.user, scene.state) !== answer(scene.user, right);
  });
}

function listPlaces(
  plot: Plot,
  scenes: readonly Scene[],
  shifts: number[] | undefined,
  random: Random,
): Place[] {
  const states = scenes.filter(({ type }) => type === 'move').length + 1;
  if (!shifts) return listAnswers(states, plot, random).map((slot) => ({ slot, ticksToEnd: 0 }));
  const last = plot.shared.at(-1);
  const stateShifts = range(states).map((state) =>
    at(shifts, last ?? plot.askers[plot.states.indexOf(state)] ?? 0),
  );
  for (;;) {
    const places = countedPlaces(listAnswers(states, plot, random), stateShifts, random);
    if (last !== undefined || isFair(plot, scenes, places, shifts)) return places;
  }
}

export function cast(plot: Plot, mode: Mode, random: Random): Story {
  const hiding = plot.shared.length > 0 ? IN_A_CHAIN : ALONE;
  const scenes =
    mode === 'zero'
      ? buildScenes(plot.steps)
      : withMovesAhead(plot, withOlderLooks(plot, hiding, random), random);
  const shifts = mode === 'infinite' ? listShifts(plot, random) : undefined;
  const places = listPlaces(plot, scenes, shifts, random);
  // People are listed in an order that says nothing of their parts.
  const indexes = random.shuffled(range(plot.people));
  const indexOf = (person: number): number => indexes[person] ?? person;
  let now = 0;
  const events = scenes.map((scene): StoryEvent => {
    if (scene.type === 'move') {
      const [from, to] = [at(places, now), at(places, ++now)];
      const locker = lockerWith(to.slot);
      return shifts
        ? { type: 'shuffle', locker, cycles: cyclesBetween(from, to) }
        : { type: 'shuffle', locker };
    }
    if (scene.type === 'look') {
      const user = indexOf(scene.user);
      return mode === 'zero'
        ? { type: 'watch', user }
        : { type: 'snapshot', user, nthToLast: now - scene.state + 1 };
    }
    const [a, b] = [indexOf(scene.users[0]), indexOf(scene.users[1])];
    const users = random.chance(0.5) ? ([a, b] as const) : ([b, a] as const);
    if (scene.listener === undefined) return { type: 'talk', users };
    return { type: 'talk', users, listener: indexOf(scene.listener) };
  });
  const names = random.shuffled(NAMES);
  // Short names keep the stories of long chains short.
  if (plot.shared.length > 1) names.sort((a, b) => a.length - b.length);
  const people = random.shuffled(names.slice(0, plot.people));
  const things = [random.pick(THINGS)];
  const askers = plot.askers.map(indexOf).sort((a, b) => a - b);
  return {
    people,
    things,
    start: lockerWith(at(places, 0).slot),
    events,
    ...(shifts && { theories: people.map((_, index) => shiftBy(at(shifts, indexes.indexOf(index)))) }),
    thing: 0,
    chain: [random.pick(askers), ...plot.shared.map(indexOf)],
    askers,
  };
}
