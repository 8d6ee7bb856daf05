// Simulated players, whose skill varies from game to game. No model is involved.
import { range } from '../../src/game/lists.js';
import { estimate } from '../../src/scoring/interval.js';
import { judge, type Paired } from '../../src/scoring/paired.js';
import { Random } from '../../src/suites/random.js';

const QUESTIONS = 5;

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

/** New minus base in one game, in points. */
function playBoth({ base, shared }: Trial, drop: number, random: Random): number {
  const worth = 100 / QUESTIONS;
  if (!shared)
    return worth * (playGame({ ...base, score: base.score - drop }, random) - playGame(base, random));
  // Both answer with one skill, and the new model then loses some right answers at random.
  const answers = drawAnswers(base, 2 * QUESTIONS, random);
  const kept = answers.slice(QUESTIONS).map((right) => right && !random.chance(drop / base.score));
  return worth * (countRight(kept) - countRight(answers.slice(0, QUESTIONS)));
}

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
      const differences = range(games).map(() => playBoth(trial, drop, random));
      return judge(differences, { margin: 5, comparisons: drops.length }).verdict === verdict;
    }),
  );
}
