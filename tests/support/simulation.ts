// Simulated players, whose skill varies from game to game. No model is involved.
import { range } from '../../src/game/lists.js';
import { estimate } from '../../src/scoring/interval.js';
import { judge, type Paired } from '../../src/scoring/paired.js';
import { Random } from '../../src/suites/random.js';

export interface Player {
  /** The true score, 0 to 100. */
  score: number;
  /** The correlation between answers in one game: 0 is steady skill, 1 is all or nothing. */
  correlation: number;
  questions?: number;
}

/** Right answers in one game. Polya's urn gives the same as drawing the game's skill from a Beta. */
export function playGame({ score, correlation, questions = 5 }: Player, random: Random): number {
  let right = 0;
  for (let i = 0; i < questions; i++) {
    const chance =
      ((score / 100) * (1 - correlation) + right * correlation) / (1 - correlation + i * correlation);
    if (random.chance(correlation === 1 && i === 0 ? score / 100 : chance)) right++;
  }
  return right;
}

function percentOf(runs: number, trial: () => boolean): number {
  return (100 * range(runs).filter(trial).length) / runs;
}

/** How often the 95% interval holds the true score. */
export function coverage(player: Player, games: number, runs: number): number {
  const random = new Random('coverage', JSON.stringify(player), games);
  return percentOf(runs, () => {
    const found = estimate(
      range(games).map(() => ({ right: playGame(player, random), asked: player.questions ?? 5 })),
    );
    return found !== null && found.low <= player.score && player.score <= found.high;
  });
}

export interface Trial {
  base: Player;
  /** For each mode, the points by which the new model is worse. */
  drops: number[];
  games: number;
  margin?: number;
}

/** How often the first mode, or any mode, gets a verdict. The two models' skills are drawn apart. */
export function verdictRate(
  trial: Trial,
  verdict: Paired['verdict'],
  where: 'first' | 'any',
  runs: number,
): number {
  const { base, drops, games, margin = 5 } = trial;
  const random = new Random('verdicts', JSON.stringify(trial));
  const worth = 100 / (base.questions ?? 5);
  return percentOf(runs, () =>
    drops.slice(0, where === 'first' ? 1 : undefined).some((drop) => {
      const next = { ...base, score: base.score - drop };
      const differences = range(games).map(() => worth * (playGame(next, random) - playGame(base, random)));
      return judge(differences, { margin, comparisons: drops.length }).verdict === verdict;
    }),
  );
}
