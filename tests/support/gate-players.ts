// Simulated players for the gate: some that lose games to errors, and some on the ladder. No model is involved.
import type { Reason } from '../../src/answer/read-answer.js';
import { at, mean, range, sum } from '../../src/util/lists.js';
import type { Random } from '../../src/util/random.js';
import { type Draw, GUESS, type Marks, QUESTIONS, RUNGS } from './gate-simulation.js';

export interface Erring {
  /** The true score, were no game lost. */
  score: number;
  /** The share of games that errors take. */
  lost?: number;
  /** They take only games with such a score. The default is any. */
  from?: 'worst' | 'best' | undefined;
  /** Each try fails by chance, so that another may mend it. */
  passing?: boolean;
}

function playErring({ score, lost = 0, from, passing }: Erring, random: Random): Marks {
  const skill = score / 100;
  const marks = range(QUESTIONS).map(() => random.chance(skill));
  const right = marks.filter(Boolean).length;
  const fewRight = sum([1, 5, 10].map((ways, k) => ways * skill ** k * (1 - skill) ** (QUESTIONS - k)));
  const risk = {
    any: lost,
    best: right === QUESTIONS ? lost / skill ** QUESTIONS : 0,
    worst: right < 3 ? lost / fewRight : 0,
  };
  if (!random.chance(risk[from ?? 'any'])) return marks;
  return passing ? 'lost this time' : 'lost for good';
}

/** Steady players of five questions a game. */
export const erring =
  (base: Erring, next: Erring): Draw =>
  (random) => ({ base: playErring(base, random), new: playErring(next, random) });

/** A model 5 points worse than a base of `score`, and the ways in which errors may hide that. */
export function hiddenDrops(score: number, lost: number): Record<string, Draw> {
  const worse = score - 5;
  return {
    "the new model's, counted as 0": erring({ score }, { score: worse / (1 - lost), lost }),
    "the new model's worst games": erring({ score }, { score: worse, lost, from: 'worst' }),
    "the base's": erring({ score, lost }, { score: worse }),
    "the base's best games": erring({ score, lost, from: 'best' }, { score: worse }),
    "both sides'": erring({ score, lost }, { score: worse, lost }),
    "both sides', counted as 0": erring({ score, lost }, { score: score - 5 / (1 - lost), lost }),
  };
}

export interface Climber {
  /** For each rung, the chance of a right answer where it gives one. */
  chances: readonly number[];
  /** Its replies are cut off from this rung on. */
  cutOffFrom?: number;
  /** The share of requests that get a notice, such as "The service is busy", in place of an answer. */
  notices?: number;
}

const logistic = (odds: number): number => 1 / (1 + Math.exp(-odds));

/** The chance of knowing the answer that many rungs below the edge of a player's skill. */
export const SHAPES = {
  cliff: (below: number): number => Math.min(1, Math.max(0, below)),
  steep: (below: number): number => logistic(2 * below),
  gentle: logistic,
};

const findLevel = (chances: readonly number[]): number =>
  chances.reduceRight((above, chance) => chance * (1 + above), 0);

/** The value in a range at which a rising function reaches `target`. */
function solve(measure: (value: number) => number, target: number, [low, high]: [number, number]): number {
  for (const _ of range(40)) {
    const middle = (low + high) / 2;
    if (measure(middle) < target) low = middle;
    else high = middle;
  }
  return low;
}

/** A player whose climbs have that mean level. It guesses what it does not know, and slips on a share of all questions. */
export function atLevel(level: number, shape: keyof typeof SHAPES, slips = 0): Climber {
  const listChances = (edge: number): number[] =>
    range(RUNGS).map((rung) => (1 - slips) * (GUESS + (1 - GUESS) * SHAPES[shape](edge - rung - 1)));
  return { chances: listChances(solve((edge) => findLevel(listChances(edge)), level, [-10, 40])) };
}

/** A player that knows that many rungs, and guesses on the rest. */
export const knowing = (rungs: number, slips = 0): Climber => ({
  chances: range(RUNGS).map((rung) => (rung < rungs ? 1 - slips : GUESS)),
});

/** The player, with 5 points less as single questions. It loses them on those rungs, counted from 1. */
export function losingOn({ chances }: Climber, rungs: readonly number[]): Climber {
  const scaled = (factor: number): number[] =>
    chances.map((chance, rung) => (rungs.includes(rung + 1) ? chance * factor : chance));
  return { chances: scaled(solve((factor) => mean(scaled(factor)), mean(chances) - 0.05, [0, 1])) };
}

function answer(
  { chances, cutOffFrom = Infinity, notices = 0 }: Climber,
  rung: number,
  random: Random,
): boolean | Reason {
  if (rung >= cutOffFrom) return 'cut off';
  return notices > 0 && random.chance(notices) ? 'no slot named' : random.chance(at(chances, rung - 1));
}

/** Two players whose luck is unrelated, on a climb or on a single question. */
export const onLadder =
  (base: Climber, next: Climber): Draw =>
  (random, { stratum }) => {
    const play = (player: Climber): Marks => {
      const marks = [answer(player, stratum?.value ?? 1, random)];
      while (!stratum && marks.at(-1) === true && marks.length < RUNGS)
        marks.push(answer(player, marks.length + 1, random));
      return marks;
    };
    return { base: play(base), new: play(next) };
  };
