// Learned rules that see the lockers and which states were looked at, but not who looked or talked.

import { depthOf } from '../../rules/looks.js';
import { advance } from '../../rules/theory.js';
import type { Script, State } from '../../rules/types.js';
import { at, range } from '../../util/lists.js';
import type { GameSpec, LearnedRule, Suite } from '../family.js';
import { type Example, feature, likeliest, train } from './regression.js';

const TRAINING_QUESTIONS = 5000;
const RATE = 0.03;

export const IGNORES_WHO = 'a learned rule that ignores who looked';
export const WITH_THEORY = 'a learned rule that applies the theory but ignores who looked';

/** Trains a family's second rule, if games like these leave room for one. */
export type Informed = (training: readonly Script[]) => LearnedRule<Script>['informed'];

/** One feature for each state, and for each state that a look showed: by its age, and by its place in the game. */
function buildExamples({ start, events, theories }: Script, useTheory: boolean): Example[] {
  const states: State[] = [{ locker: start, counter: 0 }];
  const shown: number[] = [];
  const examples: Example[] = [];
  for (const event of events) {
    const now = at(states, -1).counter;
    if (event.type === 'watch' || event.type === 'snapshot') shown.push(states.length - depthOf(event));
    if (event.type === 'retrieve') {
      const theory = useTheory && theories?.[event.user];
      const slots = states.map(({ locker, counter }) => {
        const slot = locker.indexOf(event.user);
        return theory ? advance(theory, slot, now - counter) : slot;
      });
      const choices = start.map((): number[] => []);
      const point = (state: number, group: number, value: number): unknown =>
        at(choices, at(slots, state)).push(feature(group, value));
      states.forEach((_, state) => {
        point(state, 0, states.length - 1 - state);
        point(state, 1, state);
      });
      shown.forEach((state, look) => {
        point(state, 2, shown.length - 1 - look);
        point(state, 3, look);
      });
      for (const state of new Set(shown)) {
        point(state, 4, shown.filter((other) => other === state).length);
        point(state, 5, states.length - 1 - state);
      }
      examples.push({ choices, right: event.believed });
    }
    if ('locker' in event)
      states.push({
        locker: event.locker,
        counter: now + (event.type === 'shuffle' ? (event.cycles ?? 0) : 0),
      });
  }
  return examples;
}

function trained(training: readonly Script[], useTheory: boolean): (script: Script) => number[] {
  const oddsOf = train(
    training.flatMap((script) => buildExamples(script, useTheory)),
    RATE,
  );
  return (script) => buildExamples(script, useTheory).map(({ choices }) => likeliest(oddsOf(choices)));
}

export const withTheory: Informed = (training) =>
  training[0]?.theories && { rule: WITH_THEORY, answers: trained(training, true) };

/** Trains on games like this one from another seed. Undefined for a game that no suite here can draw. */
export function learnedRule(
  { header, script: { start } }: GameSpec<Script>,
  suites: readonly Suite<Script>[],
  order: number | undefined,
  informed: Informed,
): LearnedRule<Script> | undefined {
  const { mode, knobs, seed } = header;
  const suite = suites.find(({ name, version }) => name === header.suite && version === header.version);
  if (!suite?.modes.includes(mode)) return undefined;
  const scriptAt = suite.scripts(mode, { ...knobs, users: start.length }, `training for ${seed}`, order);
  // Long games are slow to draw.
  const games = TRAINING_QUESTIONS / start.length / (order ? Math.max(2, (order / 6) ** 1.5) : 1);
  const training = range(Math.ceil(games)).map((index) => scriptAt(index));
  return { answers: trained(training, false), informed: informed(training) };
}
