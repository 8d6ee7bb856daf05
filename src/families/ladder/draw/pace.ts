// How many moves come between the looks and talks of a chain's innermost member.
import type { Mode } from '../../../rules/modes.js';
import { at, range, sum } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import { SLOTS } from '../story.js';
import { allDiffer } from './plot.js';

export interface Pace {
  /** Moves from a look to the next. Any five looks in a row give different answers. */
  stride: number;
  /** Moves from a look to the talk that tells of it. */
  delay: number;
}

const LONGEST_STRIDE = 3;

function listStrides(random: Random): number[] {
  for (;;) {
    const strides = range(SLOTS).map(() => random.between(1, LONGEST_STRIDE));
    const states = strides.map((_, index) => sum(strides.slice(0, index)));
    // Going round the slots once or twice. A third time would make the longest climbs too long.
    if ([SLOTS, 2 * SLOTS].includes(sum(strides)) && allDiffer(states)) return strides;
  }
}

export function listPaces(turns: number, mode: Mode, random: Random): Pace[] {
  // A look at the present lies between two talks, so delays that differed would together give its state away.
  if (mode === 'zero') {
    const delay = random.between(0, LONGEST_STRIDE);
    return range(turns).map(() => ({ stride: LONGEST_STRIDE, delay }));
  }
  const strides = listStrides(random);
  return range(turns).map((turn) => {
    const stride = at(strides, turn % SLOTS);
    return { stride, delay: random.between(0, stride) };
  });
}
