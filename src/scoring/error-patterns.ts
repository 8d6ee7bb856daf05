// Every rule that wrong answers are held against: the game's own mistakes, and patterns of the player.

import type { Family } from '../families/family.js';
import type { Game } from '../suites/game.js';
import { at, range } from '../util/lists.js';
import type { Play } from './play.js';

export interface ErrorPattern {
  name: string;
  /** Completes "48% of its wrong answers ...". */
  phrase: string;
  appliesTo(game: Game): boolean;
  /** Whether the pattern leads to `slot`. */
  leadsTo(play: Play, round: number, slot: number): boolean;
}

const OF_ANY_PLAYER: readonly ErrorPattern[] = [
  {
    name: 'its last answer',
    phrase: 'repeat its last answer',
    appliesTo: () => true,
    leadsTo: ({ answers }, round, slot) => answers[round - 1] === slot,
  },
  {
    name: 'last revealed answer',
    phrase: 'repeat the last revealed slot, the right answer to the question before',
    appliesTo: ({ header }) => header.feedback,
    leadsTo: ({ game }, round, slot) => game.rounds[round - 1]?.gold === slot,
  },
  {
    name: 'last revealed real slot',
    phrase: 'repeat the last revealed real slot',
    appliesTo: ({ header }) => header.feedback,
    leadsTo: ({ game }, round, slot) => game.rounds[round - 1]?.real === slot,
  },
];

export function listPatterns({ grading: { mistakes, hasRungs } }: Family): ErrorPattern[] {
  const own = mistakes.map(
    ({ name, phrase, modes }, bit): ErrorPattern => ({
      name,
      phrase,
      appliesTo: ({ mode }) => modes?.includes(mode) ?? true,
      leadsTo: ({ game }, round, slot) => (at(at(game.rounds, round).mistakes, slot) & (1 << bit)) !== 0,
    }),
  );
  // Rungs are asked apart, so there is no earlier answer to repeat.
  return hasRungs ? own : [...own, ...OF_ANY_PLAYER];
}

export function favouriteSlots(slots: number): ErrorPattern[] {
  return range(slots).map((favourite) => ({
    name: `favourite slot ${favourite}`,
    phrase: `are slot ${favourite}, its favourite slot`,
    appliesTo: () => true,
    leadsTo: (_play, _round, slot) => slot === favourite,
  }));
}

/** All that can be a finding: the family's patterns, and a favourite for each slot. */
export function findablePatterns({ family, rounds }: Game): ErrorPattern[] {
  return [...listPatterns(family), ...favouriteSlots(at(rounds, 0).choices)];
}

export interface WrongAnswer {
  play: Play;
  round: number;
  answer: number;
  /** The wrong slots that a guess could have hit. */
  options: number[];
}

export function listWrongAnswers(plays: readonly Play[]): WrongAnswer[] {
  return plays.flatMap((play) =>
    play.answers.flatMap((answer, round) => {
      if (play.error !== undefined || typeof answer !== 'number' || play.right[round]) return [];
      const { choices, gold } = at(play.game.rounds, round);
      return { play, round, answer, options: range(choices).filter((slot) => slot !== gold) };
    }),
  );
}

/** Whether the answer matches the pattern, and the chance that a guess among its options would. */
export function matchPattern(
  pattern: ErrorPattern,
  { play, round, answer, options }: WrongAnswer,
): [hit: number, chance: number] {
  let leading = 0;
  for (const slot of options) if (pattern.leadsTo(play, round, slot)) leading++;
  return [Number(pattern.leadsTo(play, round, answer)), leading / options.length];
}

export interface MistakeShare {
  name: string;
  /** Percent of the wrong answers that match the mistake. One answer can match several. */
  matched: number;
  /** The percent that is expected by chance, of a wrong slot picked at random. Exported JSON has this name. */
  blind: number;
}

/** Over the wrong answers in games where the pattern is possible; undefined if there is none. */
export function measureShare(pattern: ErrorPattern, wrong: readonly WrongAnswer[]): MistakeShare | undefined {
  let [answers, hits, chances] = [0, 0, 0];
  for (const one of wrong) {
    if (!pattern.appliesTo(one.play.game)) continue;
    const [hit, chance] = matchPattern(pattern, one);
    answers++;
    hits += hit;
    chances += chance;
  }
  return answers > 0
    ? { name: pattern.name, matched: (100 * hits) / answers, blind: (100 * chances) / answers }
    : undefined;
}
