import { MODES } from '../../rules/modes.js';
import { at, range, sum } from '../../util/lists.js';
import { Random } from '../../util/random.js';
import type { Bar, GameParameters, Suite } from '../family.js';
import { drawStory } from './draw/stories.js';
import { ALL_RUNGS, parseRange, RUNGS, type Rung } from './rungs.js';
import { type Climb, PHRASINGS } from './story.js';

export const REAL_SLOT_RULE = 'get the facts right, and give the real slot for every belief';

export function selectRungs({ rungs }: GameParameters): Rung[] {
  const { first, end } = parseRange(rungs);
  return RUNGS.slice(first, end);
}

/**
 * Without beliefs, `seen` and `unseen` look alike. The real slot passes the one and never the other, and no
 * mix with the first slot does noticeably better. No rule is known to be best for a climb that starts higher.
 */
function findBar(parameters: GameParameters): Bar | undefined {
  const rungs = selectRungs(parameters);
  const passed = rungs.findIndex(({ name }) => name === 'seen') + 1;
  if (passed === 0 && at(rungs, 0).asks === 'belief') return undefined;
  const score = passed === 0 ? 100 : (100 * passed) / rungs.length;
  return { rule: REAL_SLOT_RULE, score };
}

export const suite: Suite<Climb> = {
  name: 'ladder',
  version: 1,
  modes: MODES,
  defaults: { rungs: ALL_RUNGS },
  options: ['rungs', 'climb'],
  games: 60,
  bar: (_mode, parameters) => findBar(parameters),
  size(parameters) {
    const names = sum(selectRungs(parameters).map(({ order }) => order + 0.25));
    return { bytes: 2000 + 4000 * names, work: names };
  },
  scripts: (mode, parameters, seed) => (index) => {
    const randomFor = (...parts: (string | number)[]): Random =>
      new Random('ladder', 1, mode, seed, ...parts);
    // Each three games in a row have one phrasing each, so a level is never an accident of their mix.
    const phrasings = randomFor('phrasings', Math.floor(index / PHRASINGS)).shuffled(range(PHRASINGS));
    return {
      phrasing: at(phrasings, index % PHRASINGS) + 1,
      first: parseRange(parameters.rungs).first,
      stories: selectRungs(parameters).map((rung) => drawStory(rung, mode, randomFor(index, rung.name))),
    };
  },
};
