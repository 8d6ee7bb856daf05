import type { Mode } from '../../../rules/modes.js';
import type { Script } from '../../../rules/types.js';
import { Random } from '../../../util/random.js';
import type { Suite } from '../../family.js';
import { measuredBar } from '../bar.js';
import { estimateSize, type LockerParameters } from '../parameters.js';
import type { Design } from './design.js';
import { drawScript } from './script.js';

type Style = Pick<Design, 'counterLimit' | 'tangledTheories'>;

function balanced(
  name: string,
  version: number,
  defaults: Required<LockerParameters>,
  style: Style,
  bars: Record<Mode, number>,
): Suite<Script> {
  return {
    name,
    version,
    modes: ['zero', 'finite', 'infinite'],
    defaults,
    options: Object.keys(defaults),
    games: 60,
    harder: 'suite nested',
    bar: measuredBar(defaults, bars),
    size: estimateSize,
    scripts(mode, parameters, seed) {
      const design: Design = { ...defaults, ...parameters, ...style, mode };
      const { users, shuffles, looks, depth } = design;
      return (index) =>
        drawScript(design, new Random(name, version, mode, users, shuffles, looks, depth, seed, index));
    },
  };
}

export const core = balanced(
  'core',
  1,
  { users: 5, shuffles: 2, looks: 8, depth: 8 },
  { counterLimit: 10 ** 8, tangledTheories: false },
  { zero: 42.9, finite: 31.5, infinite: 35.3 },
);

export const hard = balanced(
  'hard',
  1,
  { users: 10, shuffles: 3, looks: 12, depth: 25 },
  { counterLimit: 10 ** 12, tangledTheories: true },
  { zero: 23.5, finite: 18.9, infinite: 20.8 },
);
