// Turns a plot's looks into snapshots, and leaves every belief as it was.
import type { Talk } from '../../../rules/minds.js';
import { range } from '../../../util/lists.js';
import type { Random } from '../../../util/random.js';
import { SLOTS } from '../story.js';
import { type Plot, placeOf, type Step } from './plot.js';

export interface Hiding {
  /** The most steps by which an older look may follow the one that matters. */
  reach: number;
  /** The number of older looks is drawn from these. */
  counts: readonly number[];
}

/** A step whose look names the state that it shows. */
export type Scene = { type: 'move' } | { type: 'look'; user: number; matters: boolean; state: number } | Talk;

export function buildScenes(steps: readonly Step[]): Scene[] {
  let state = 0;
  return steps.map((step) => {
    if (step.type === 'move') state++;
    return step.type === 'look' ? { type: 'look', user: step.user, matters: step.matters, state } : step;
  });
}

/** Each look that matters is hidden, at any place, among some at the last three states with other answers. */
export function withOlderLooks(plot: Plot, { reach, counts }: Hiding, random: Random): Scene[] {
  const { steps } = plot;
  const scenes: Scene[] = [];
  const due = new Map<number, Scene[]>();
  buildScenes(steps).forEach((scene, index) => {
    if (scene.type === 'look' && scene.matters) {
      const right = placeOf(plot, scene.state);
      const wrong = range(scene.state).filter((state) => placeOf(plot, state) !== right);
      const states = random.shuffled(wrong.slice(-3)).slice(0, random.pick(counts));
      const older = states.map((state): Scene => ({ ...scene, matters: false, state }));
      scenes.push(...older.splice(0, random.between(0, older.length)));
      for (const later of older) {
        const after = Math.min(steps.length - 1, index + random.between(0, reach));
        due.set(after, [...(due.get(after) ?? []), later]);
      }
    }
    scenes.push(scene, ...(due.get(index) ?? []));
  });
  return scenes;
}

/**
 * A lead can fall by only one from a state to the next. The leads 0 to 4 are cut into runs at random, and
 * each steps down its run, or from the bottom to the top. That is a permutation, so all stay equally likely.
 */
function nextLead(lead: number, random: Random): number {
  const cut = (): boolean => random.chance(0.35);
  if (lead > 0 && !cut()) return lead - 1;
  let top = lead;
  while (top < SLOTS - 1 && !cut()) top++;
  return top;
}

/**
 * Brings moves forward, so that the locker is 0 to 4 states ahead of the plot, evenly. Taking a snapshot for
 * the present state is then right one time in five. A plot with its own order of answers repeats some within four
 * states, so it is one further ahead half the time.
 */
export function withMovesAhead(plot: Plot, scenes: readonly Scene[], random: Random): Scene[] {
  const result: Scene[] = [];
  const further = plot.answers ? random.below(2) : 0;
  let [state, moves, lead] = [0, 0, random.below(SLOTS)];
  const moveTo = (target: number): void => {
    for (; moves < target; moves++) result.push({ type: 'move' });
  };
  for (const scene of scenes) {
    if (scene.type === 'move') {
      state++;
      lead = nextLead(lead, random);
      continue;
    }
    if (scene.type === 'look') moveTo(state + lead + further);
    result.push(scene);
  }
  moveTo(state);
  return result;
}
