import type { Mode } from '../../../rules/modes.js';
import { at, range } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import type { Rung } from '../rungs.js';
import { type Locker, SLOTS, type Story, shiftBy } from '../story.js';
import { cast, lockerWith } from './cast.js';
import { NAMES, THINGS } from './names.js';
import { lastLookPlot, type Plot } from './plot.js';
import { relayPlot } from './relay.js';
import { secondOrderPlot } from './second-order.js';

/** Things are told in the order of their indexes, which says nothing of their slots. */
function factStory(count: number, [start, ...later]: [Locker, ...Locker[]], random: Random): Story {
  return {
    people: [],
    things: random.shuffled(THINGS).slice(0, count),
    start,
    events: later.map((locker) => ({ type: 'shuffle', locker })),
    thing: random.below(count),
    chain: [],
  };
}

function allMoved(random: Random): Story {
  const start = random.shuffled(range(SLOTS));
  for (;;) {
    const next = random.shuffled(start);
    if (next.every((thing, slot) => thing !== start[slot])) return factStory(SLOTS, [start, next], random);
  }
}

/** The four slots differ, so a wrong answer shows which sentence it came from. */
function twoMoved(random: Random): Story {
  const turns = random.shuffled(range(SLOTS));
  const locker = (first: number): Locker =>
    turns.map((turn) => (turn === first || turn === first + 1 ? turn - first : null));
  return factStory(2, [locker(0), locker(2)], random);
}

/** One move, and then a look by the person asked about or by the other. */
function oneLook(seen: boolean, mode: Mode, random: Random): Story {
  const [asked, from] = [random.below(2), random.below(SLOTS)];
  const user = seen ? asked : 1 - asked;
  const shifts = random.shuffled([1, 2]);
  const cycles = mode === 'infinite' ? random.between(1, 2) : 0;
  const drifted = (from + cycles * at(shifts, asked)) % SLOTS;
  const to = random.pick(range(SLOTS).filter((slot) => slot !== from && slot !== drifted));
  return {
    people: random.shuffled(NAMES).slice(0, 2),
    things: [random.pick(THINGS)],
    start: lockerWith(from),
    events: [
      { type: 'shuffle', locker: lockerWith(to), ...(cycles > 0 && { cycles }) },
      mode === 'zero' ? { type: 'watch', user } : { type: 'snapshot', user, nthToLast: 1 },
    ],
    ...(mode === 'infinite' && { theories: shifts.map(shiftBy) }),
    thing: 0,
    chain: [asked],
  };
}

function drawPlot(order: number, mode: Mode, random: Random): Plot {
  if (order === 1) return lastLookPlot(random);
  if (order === 2) return secondOrderPlot(random);
  for (;;) {
    const plot = relayPlot(order, mode, random);
    if (plot.people <= NAMES.length) return plot;
  }
}

export function drawStory({ name, order, hasAskers }: Rung, mode: Mode, random: Random): Story {
  if (hasAskers) return cast(drawPlot(order, mode, random), mode, random);
  if (order > 0) return oneLook(name === 'seen', mode, random);
  if (name === 'stored') return factStory(SLOTS, [random.shuffled(range(SLOTS))], random);
  return name === 'moved' ? allMoved(random) : twoMoved(random);
}
