import type { Mode } from '../../rules/modes.js';
import { afterRetrieval } from '../../rules/reducer.js';
import type { GameEvent, Locker, Script } from '../../rules/types.js';
import { at, range } from '../../util/lists.js';
import { Random } from '../../util/random.js';
import type { Suite } from '../family.js';
import { estimateSize } from '../locker/parameters.js';
import { barAt } from './bar.js';
import { cast, type Scene } from './cast.js';
import { lockerDrawer } from './lockers.js';
import { drawDesign, drawPlot, ITEMS } from './plot.js';

function drawScript(scenes: readonly Scene[], mode: Mode, people: number, random: Random): Script {
  const start = random.shuffled(range(ITEMS));
  const lockers: Locker[] = [start];
  const events: GameEvent[] = [];
  const draw = lockerDrawer(scenes, random);
  for (const { steps, chain } of scenes) {
    for (const step of steps) {
      if (step.type === 'talk') events.push(step);
      else if (step.type === 'shuffle') {
        lockers.push(draw(lockers.length, at(lockers, -1)));
        events.push({ type: 'shuffle', locker: at(lockers, -1) });
      } else if (mode === 'zero') events.push({ type: 'watch', user: step.user });
      else events.push({ type: 'snapshot', user: step.user, nthToLast: step.monitor - step.saw + 1 });
    }
    const user = at(chain.users, 0);
    const [believed, actual] = [
      at(lockers, at(chain.states, -1)).indexOf(user),
      at(lockers, -1).indexOf(user),
    ];
    lockers.push(afterRetrieval(at(lockers, -1), believed, actual));
    events.push({ type: 'retrieve', user, believed, actual, locker: at(lockers, -1), chain: chain.users });
  }
  return { mode, start, people, events };
}

export const suite: Suite<Script> = {
  name: 'nested',
  version: 1,
  modes: ['zero', 'finite'],
  defaults: { users: ITEMS },
  options: ['orders'],
  strata: { facet: 'order', option: 'orders', values: () => [1, 2, 3, 4, 6, 8] },
  harder: 'higher orders',
  bar: (mode, _parameters, order = 1) => barAt(mode, order),
  size: estimateSize,
  games: 10,
  scripts(mode, _parameters, seed, order = 1) {
    const design = drawDesign(order);
    return (index) => {
      const random = new Random('nested', 1, mode, order, seed, index);
      // Every draw has a fair chance to succeed, so this ends.
      for (;;) {
        const scenes = cast(drawPlot(design, mode, random), design, random);
        if (scenes) return drawScript(scenes, mode, design.people, random);
      }
    };
  },
};
