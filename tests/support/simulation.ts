// Simulated players, whose skill varies from game to game. No model is involved.

import { MODES } from '../../src/rules/modes.js';
import { fitHorizon, type Reach } from '../../src/statistics/horizon.js';
import { estimate } from '../../src/statistics/interval.js';
import { judge, type Paired } from '../../src/statistics/paired.js';
import { at, mean, range } from '../../src/util/lists.js';
import { Random } from '../../src/util/random.js';
import { QUESTIONS, type Rates, simulateGate } from './gate-simulation.js';

export interface Player {
  /** The true score, 0 to 100. */
  score: number;
  /** The correlation between answers in one game: 0 is steady skill, 1 is all or nothing. */
  correlation: number;
}

/** Answers in one game, true if right. Polya's urn gives the same as drawing the game's skill from a Beta. */
function drawAnswers({ score, correlation }: Player, count: number, random: Random): boolean[] {
  let right = 0;
  return range(count).map((i) => {
    const chance =
      ((score / 100) * (1 - correlation) + right * correlation) / (1 - correlation + i * correlation);
    const isRight = random.chance(i === 0 ? score / 100 : chance);
    right += Number(isRight);
    return isRight;
  });
}

const countRight = (answers: boolean[]): number => answers.filter(Boolean).length;

function playGame(player: Player, random: Random): number {
  return countRight(drawAnswers(player, QUESTIONS, random));
}

type Both = Record<'base' | 'new', boolean[]>;

function playBoth({ base, shared }: Pick<Trial, 'base' | 'shared'>, drop: number, random: Random): Both {
  if (!shared) {
    const next = drawAnswers({ ...base, score: base.score - drop }, QUESTIONS, random);
    return { new: next, base: drawAnswers(base, QUESTIONS, random) };
  }
  // Both answer with one skill, and the new model then loses some right answers at random.
  const answers = drawAnswers(base, 2 * QUESTIONS, random);
  const kept = answers.slice(QUESTIONS).map((right) => right && !random.chance(drop / base.score));
  return { base: answers.slice(0, QUESTIONS), new: kept };
}

const subtract = (both: Both): number => (100 / QUESTIONS) * (countRight(both.new) - countRight(both.base));

function percentOf(runs: number, trial: () => boolean): number {
  return (100 * range(runs).filter(trial).length) / runs;
}

/** How often the 95% interval holds the true score. */
export function coverage(player: Player, games: number, runs: number): number {
  const random = new Random('coverage', JSON.stringify(player), games);
  return percentOf(runs, () => {
    const found = estimate(range(games).map(() => ({ right: playGame(player, random), asked: QUESTIONS })));
    return found !== null && found.low <= player.score && player.score <= found.high;
  });
}

export interface Trial {
  base: Player;
  /** For each mode, the points by which the new model is worse. */
  drops: number[];
  games: number;
  /** The same games are hard for both models. Otherwise their skills in a game are drawn apart. */
  shared?: boolean;
}

/** How often the first mode, or any mode, gets a verdict.  */
export function verdictRate(
  trial: Trial,
  verdict: Paired['verdict'],
  where: 'first' | 'any',
  runs: number,
): number {
  const { drops, games } = trial;
  const random = new Random('verdicts', JSON.stringify(trial));

  return percentOf(runs, () =>
    drops.slice(0, where === 'first' ? 1 : undefined).some((drop) => {
      const differences = range(games).map(() => subtract(playBoth(trial, drop, random)));
      return judge(differences, { margin: 5, comparisons: drops.length }).verdict === verdict;
    }),
  );
}

function normal(random: Random): number {
  return Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
}

const logistic = (odds: number): number => 1 / (1 + Math.exp(-odds));
/** Standard deviations of the log-odds: by game and by question for both players, and by game for each. */
const NOISE = { game: 0.6, question: 0.8, own: 0.6 };

/** The mean log-odds at which a player with that noise has a true `score`. */
function oddsFor(score: number): number {
  const spread = Math.hypot(NOISE.game, NOISE.question, NOISE.own);
  const points = range(121).map((step) => (step - 60) / 10);
  const scoreAt = (odds: number): number =>
    100 *
    mean(points.map((z) => logistic(odds + spread * z) * Math.exp((-z * z) / 2))) *
    (12.1 / Math.sqrt(2 * Math.PI));
  let [low, high] = [-20, 20];
  for (const _ of range(40)) {
    const middle = (low + high) / 2;
    if (scoreAt(middle) < score) low = middle;
    else high = middle;
  }
  return low;
}

/** Makes a source of games, for two players with those true scores. */
export type Players = (base: number, next: number) => (random: Random) => Both;

const apart =
  (correlation: number): Players =>
  (base, next) =>
  (random) =>
    playBoth({ base: { score: base, correlation } }, base - next, random);

export const PLAYERS: Record<string, Players> = {
  steady: apart(0),
  shared: (base, next) => (random) => {
    const better = { score: Math.max(base, next), correlation: 0.3 };
    const both = playBoth({ base: better, shared: true }, Math.abs(base - next), random);
    return next > base ? { base: both.new, new: both.base } : both;
  },
  'log-odds': (base, next) => {
    const odds = [oddsFor(base), oddsFor(next)];
    return (random) => {
      const game = NOISE.game * normal(random);
      const questions = range(QUESTIONS).map(() => game + NOISE.question * normal(random));
      const [before = [], after = []] = odds.map((skill) => {
        const own = skill + NOISE.own * normal(random);
        return questions.map((ease) => random.chance(logistic(own + ease)));
      });
      return { base: before, new: after };
    };
  },
  'apart, 0.1': apart(0.1),
  'apart, 0.3': apart(0.3),
  'apart, 1': apart(1),
};

/** The gate at its defaults. `changes` are in points, one for each mode. */
export function gateRates(players: Players, base: number, changes: number[], runs: number): Promise<Rates> {
  const draws = changes.map((change) => players(base, base + change));
  return simulateGate('games', (random, { mode }) => at(draws, MODES.indexOf(mode))(random), runs);
}

/** The share of skill that is left at an order. Each is one half at the horizon. */
export const DECLINES: Record<string, (order: number, horizon: number) => number> = {
  'slip at each step': (order, horizon) => 0.5 ** (order / horizon),
  logistic: (order, horizon) => logistic(1.2 * (horizon - order)),
  cliff: (order, horizon) => Number(order < horizon),
  'straight line': (order, horizon) => Math.min(0.92, Math.max(0, 0.5 + (horizon - order) / 8)),
};

/** How often the horizon's interval holds the truth, with 20 games at each default order. */
export function horizonCoverage(decline: string, horizon: number, correlation: number, runs: number): number {
  const random = new Random('horizon', decline, horizon, correlation);
  const end = (reach: Reach, side: 'low' | 'high'): number => {
    if (typeof reach === 'number') return reach;
    return 'above' in reach
      ? { low: reach.above, high: Infinity }[side]
      : { low: 0, high: reach.below }[side];
  };
  return percentOf(runs, () => {
    const games = [1, 2, 3, 4, 6, 8].flatMap((order) => {
      const player = { score: 20 + 80 * (DECLINES[decline]?.(order, horizon) ?? 0), correlation };
      return range(20).map(() => ({
        order,
        score: playGame(player, random) / QUESTIONS,
        questions: QUESTIONS,
      }));
    });
    const found = fitHorizon(games, 0.2);
    return found !== null && end(found.low, 'low') <= horizon && horizon <= end(found.high, 'high');
  });
}
