// Gives a plot its names, and each question its chain.

import {
  afterLook,
  afterTalk,
  listPictures,
  type Minds,
  mindsAtDeposit,
  type Overhearing,
  type Talk,
} from '../../rules/minds.js';
import { at, range } from '../../util/lists.js';
import type { Random } from '../../util/random.js';
import { type Chain, findChain } from './chain.js';
import { type Design, ITEMS, type Round, type Step } from './plot.js';

export type Named =
  Exclude<Step, { type: 'talk' | 'look' }> | (Extract<Step, { type: 'look' }> & { user: number }) | Talk;

export interface Scene {
  steps: Named[];
  chain: Chain;
  /** The states that gold could have rested on. */
  window: number[];
  shortcuts: number[];
}

function named(step: Step, people: number, random: Random): Named {
  if (step.type === 'shuffle') return step;
  const a = random.below(people);
  if (step.type === 'look') return { type: 'look', saw: step.saw, monitor: step.monitor, user: a };
  const b = (a + 1 + random.below(people - 1)) % people;
  if (!step.overheard) return { type: 'talk', users: [a, b] };
  let listener = a;
  while (listener === a || listener === b) listener = random.below(people);
  return { type: 'talk', users: [a, b], listener };
}

function play(before: Minds, steps: readonly Named[], start: number, rule: Overhearing = 'unnoticed'): Minds {
  let minds = before;
  for (const [index, step] of steps.entries()) {
    if (step.type === 'look') minds = afterLook(minds, start + index, step.user, step.saw, step.monitor);
    if (step.type === 'talk') minds = afterTalk(minds, start + index, step, rule);
  }
  return minds;
}

/**
 * The states that lesser rules lead to: the chain's start or end alone, its reverse, overhearing or a
 * snapshot's age ignored, and the innermost user's last look.
 */
function answerByShortcuts(
  { users, states }: Chain,
  minds: Minds,
  deaf: Minds,
  steps: readonly Named[],
): number[] {
  const behind = (chain: number[]): number => at(listPictures(minds, chain), -1).state;
  const { state, monitor } = at(listPictures(minds, users), -1);
  const ownLook = steps.findLast((step) => step.type === 'look' && step.user === users.at(-1));
  return [
    ...states.slice(0, -1),
    ...range(users.length - 1).map((from) => behind(users.slice(from + 1))),
    ...(users.length > 1 ? [behind(users.toReversed())] : []),
    at(listPictures(deaf, users), -1).state,
    ...(monitor > state ? [monitor] : []),
    ...(ownLook?.type === 'look' ? [ownLook.saw] : []),
  ];
}

/** Undefined if some round found no chain. */
export function cast(plot: readonly Round[], design: Design, random: Random): Scene[] | undefined {
  const { order, people, skip, span, tries } = design;
  const scenes: Scene[] = [];
  const past: Named[] = [];
  let waiting = range(ITEMS);
  let before = mindsAtDeposit(people);
  let deafBefore = before;

  function sceneAt(gold: number, nameless: readonly Step[], window: number[]): Scene | undefined {
    for (let tried = 0; tried < tries; tried++) {
      const steps = nameless.map((step) => named(step, people, random));
      const minds = play(before, steps, past.length + 1);
      let deaf: Minds | undefined;
      let shortcuts: number[] = [];
      const accept = (chain: Chain): boolean => {
        deaf ??= play(deafBefore, steps, past.length + 1, 'ignored');
        shortcuts = answerByShortcuts(chain, minds, deaf, [...past, ...steps]);
        return !shortcuts.includes(gold);
      };
      for (const user of random.shuffled(waiting)) {
        const chain = findChain(minds, user, { order, gold, accept }, random);
        if (chain) return { steps, chain, window, shortcuts };
      }
    }
    return undefined;
  }

  for (const { steps, seen } of plot) {
    const end = Math.max(seen.length - skip, Math.min(span, seen.length));
    const window = seen.slice(Math.max(0, end - span), end);
    // The state is drawn before the names, so that its age tells as little as may be.
    let scene: Scene | undefined;
    for (const gold of random.shuffled(window)) scene ??= sceneAt(gold, steps, window);
    if (!scene) return undefined;
    const [user] = scene.chain.users;
    waiting = waiting.filter((other) => other !== user);
    before = play(before, scene.steps, past.length + 1);
    deafBefore = play(deafBefore, scene.steps, past.length + 1, 'ignored');
    past.push(...scene.steps);
    scenes.push(scene);
  }
  return scenes;
}
