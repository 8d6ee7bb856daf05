// What happens in a game, before it has names or lockers.

import type { Mode } from '../../rules/modes.js';
import { range } from '../../util/lists.js';
import type { Random } from '../../util/random.js';

export const ITEMS = 5;
const OVERHEARD = 0.7;

export type Step =
  | { type: 'shuffle' }
  /** `saw` and `monitor` are indexes of states. */
  | { type: 'look'; saw: number; monitor: number }
  | { type: 'talk'; overheard: boolean };

export interface Round {
  steps: Step[];
  /** The states that somebody has looked at so far, oldest first, without the one now on the monitor. */
  seen: number[];
}

/** A beat is one malfunction, one look, and some talks. */
export interface Design {
  order: number;
  people: number;
  /** Beats before the first question, and before each later one. */
  opening: number;
  between: number;
  talks: number;
  /** Gold rests on one of `span` seen states, of which the newest is `skip` back. */
  skip: number;
  span: number;
  /** Fresh names for one round, before gold is moved to another state. */
  tries: number;
}

/** Longer chains need more users to choose from, and a little more time for each name. */
export function drawDesign(order: number): Design {
  // News soon reaches everyone, so a short chain needs many users and few talks to rest on an old state.
  if (order === 1)
    return { order, people: 10, opening: 10, between: 5, talks: 1, skip: 0, span: 8, tries: 16 };
  if (order === 2)
    return { order, people: 8, opening: 12, between: 4, talks: 1.2, skip: 2, span: 8, tries: 4 };
  const extra = Math.max(0, order - 8);
  const skip = Math.round(2.3 * (order - 1) + extra);
  const [people, talks] = [7 + Math.ceil(extra / 4), 1.5 + extra / 12];
  return { order, people, opening: skip + 10, between: 3, talks, skip, span: 8, tries: 3 };
}

/** Each state is seen once. Snapshots lag one to three malfunctions behind the monitor. */
function nextSeen(unseen: number[], mode: Mode, random: Random): number[] {
  return unseen.splice(0, unseen.length - (mode === 'zero' ? 0 : random.between(1, 3)));
}

export function drawPlot({ opening, between, talks }: Design, mode: Mode, random: Random): Round[] {
  const seen: number[] = [];
  /** States after a retrieval are never shown, so that each state that matters can be drawn freely. */
  const unseen: number[] = [];
  let monitor = 0;
  return range(ITEMS).map((round) => {
    const steps: Step[] = [];
    for (let beat = 0; beat < (round === 0 ? opening : between); beat++) {
      unseen.push(++monitor);
      const saw = nextSeen(unseen, mode, random);
      const rest = range(Math.floor(talks + random.fraction())).map(
        (): Step => ({ type: 'talk', overheard: random.chance(OVERHEARD) }),
      );
      const order = random.shuffled([...saw.map(() => null), ...rest]);
      seen.push(...saw);
      steps.push(
        { type: 'shuffle' },
        ...order.map((talk): Step => talk ?? { type: 'look', saw: saw.shift() ?? 0, monitor }),
      );
    }
    const older = seen.filter((state) => state < monitor);
    monitor++;
    return { steps, seen: older };
  });
}
