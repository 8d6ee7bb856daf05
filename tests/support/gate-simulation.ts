// Simulated players for the gate's rule: some that lose games to errors, and some that climb a ladder.

import { type Counting, counted, type Difference, subtractScores } from '../../src/statistics/lost-games.js';
import { judgeWithLost } from '../../src/statistics/paired.js';
import { rehearse, WAVE_RETRIES } from '../../src/statistics/sequential.js';
import { mean, range } from '../../src/util/lists.js';
import { Random } from '../../src/util/random.js';

const MARGINS = { margin: 5, modeMargin: 15 };
const MODES = 3;
const QUESTIONS = 5;
const RUNGS = 12;
const GUESS = 1 / 5;

export type Rates = Record<'pass' | 'fail' | 'games', number>;
type Draw = (random: Random) => Difference;

/** Percentages of runs, and the mean games in all modes. */
export function ratesOf(draw: Draw, runs: number): Rates {
  const random = new Random('gate', runs);
  const results = range(runs).map(() => rehearse(() => draw(random), MODES, MARGINS));
  const share = (outcome: string): number =>
    (100 * results.filter((result) => result.outcome === outcome).length) / runs;
  return { pass: share('pass'), fail: share('fail'), games: mean(results.map(({ games }) => games)) };
}

/** How often `compare` calls one mode no worse, at its loosest interval. */
export function comparePasses(draw: Draw, games: number, runs: number): number {
  const random = new Random('compare', games);
  const passes = range(runs).filter(() => {
    const played = range(games).map(() => draw(random));
    const differences = (counting: Counting): number[] =>
      played.flatMap((one) => counted(one, counting) ?? []);
    return judgeWithLost(differences, { margin: 5, comparisons: 1 }).verdict === 'no worse';
  });
  return (100 * passes.length) / runs;
}

export interface Erring {
  /** The true score, were no game lost. */
  score: number;
  /** The share of games that errors take. */
  lost?: number;
  /** They take only games with such a score. The default is any. */
  from?: 'worst' | 'best';
}

function play({ score, lost = 0, from }: Erring, random: Random): number | undefined {
  const skill = score / 100;
  const right = range(QUESTIONS).filter(() => random.chance(skill)).length;
  const allRight = skill ** QUESTIONS;
  const fewRight = range(3).reduce(
    (total, k) => total + ([1, 5, 10][k] ?? 0) * skill ** k * (1 - skill) ** (QUESTIONS - k),
    0,
  );
  const risk = {
    any: lost,
    best: right === QUESTIONS ? lost / allRight : 0,
    worst: right < 3 ? lost / fewRight : 0,
  };
  return random.chance(risk[from ?? 'any']) ? undefined : (100 * right) / QUESTIONS;
}

/** Steady players. */
export const erring =
  (base: Erring, next: Erring): Draw =>
  (random) =>
    subtractScores([play(base, random)], [play(next, random)]);

/** The share of games that stay lost, if each try of a game fails by chance. */
export const afterRetries = (share: number): number => share ** (1 + WAVE_RETRIES);

/** The same games under a rule that leaves lost games out. */
export const dropping =
  (draw: Draw): Draw =>
  (random) => {
    for (;;) {
      const finished = counted(draw(random), 'finished');
      if (finished !== undefined) return finished;
    }
  };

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

const logistic = (odds: number): number => 1 / (1 + Math.exp(-odds));

/** The chance of knowing the answer on a rung, from 1, for a player whose skill gives out near `edge`. */
export const CLIMBERS: Record<string, (rung: number, edge: number) => number> = {
  cliff: (rung, edge) => Math.min(1, Math.max(0, edge - rung)),
  steep: (rung, edge) => logistic(2 * (edge - rung)),
  gentle: (rung, edge) => logistic(edge - rung),
  'steep, slips 3%': (rung, edge) => 0.97 * logistic(2 * (edge - rung)),
  'gentle, slips 5%': (rung, edge) => 0.95 * logistic(edge - rung),
};

/** For each rung, the chance of a right answer, for a climber of that shape whose mean level is `level`. */
function chancesFor(shape: string, level: number): number[] {
  const chancesAt = (edge: number): number[] =>
    range(RUNGS).map((rung) => GUESS + (1 - GUESS) * (CLIMBERS[shape]?.(rung + 1, edge) ?? 0));
  let [low, high] = [-10, 30];
  for (const _ of range(40)) {
    const edge = (low + high) / 2;
    if (chancesAt(edge).reduceRight((above, chance) => chance * (1 + above), 0) < level) low = edge;
    else high = edge;
  }
  return chancesAt(low);
}

/** Two climbers with those mean levels, whose luck is unrelated. */
export function climbing(shape: string, base: number, next: number): Draw {
  const [before, after] = [chancesFor(shape, base), chancesFor(shape, next)];
  const climb = (chances: number[], random: Random): number => {
    const miss = chances.findIndex((chance) => !random.chance(chance));
    return (100 * (miss < 0 ? RUNGS : miss)) / RUNGS;
  };
  return (random) => climb(after, random) - climb(before, random);
}
