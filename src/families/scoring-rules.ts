// The ways in which a game is scored. Under each, the score is the share of all its rounds that were right.
import { at, mean } from '../util/lists.js';
import type { ScoringRule } from './family.js';

/** Every round is asked. */
export const EVERY_ROUND: ScoringRule = {
  isOver: (right, rounds) => right.length >= rounds,
  chance: (rounds) => 100 / at(rounds, 0).choices,
  topLevel: () => undefined,
};

/** The game ends at the first round that is not answered rightly. The rounds before that one are its level. */
export const CLIMB: ScoringRule = {
  isOver: (right, rounds) => right.length >= rounds || right.includes(false),
  // The nth round is right only after n lucky guesses.
  chance: (rounds) => 100 * mean(rounds.map(({ choices }, index) => choices ** -(index + 1))),
  topLevel: (rounds) => rounds,
};
