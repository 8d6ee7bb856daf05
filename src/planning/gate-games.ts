import { type Margins, rehearse } from '../statistics/sequential.js';
import { Random } from '../util/random.js';

const REHEARSALS = 150;
/** Long rehearsals are fewer: they end once this many games are played in all. */
const REHEARSED_GAMES = 100_000;

export interface GateShape extends Margins {
  modes: number;
  /** In each mode, such as its rungs. */
  strata: number;
  /** A game is one question, so two models differ on it by all of its points or by none. */
  isOneQuestion: boolean;
  maxGames: number;
}

/** The mean games a mode that the gate plays, by its own rule on simulated differences, and the percentage of runs that end undecided. */
export function gateGames(
  change: number,
  spread: number,
  shape: GateShape,
): { games: number; undecided: number } {
  const random = new Random('plan', change);
  // The sum of three even draws is near normal, and bounded as real differences are.
  const drawPoints = (): number =>
    Math.max(
      -100,
      Math.min(100, change + 2 * spread * (random.fraction() + random.fraction() + random.fraction() - 1.5)),
    );
  const differing = Math.max((spread / 100) ** 2, Math.abs(change) / 100);
  const drawQuestion = (): number =>
    random.chance(differing) ? (random.chance((1 + change / 100 / differing) / 2) ? 100 : -100) : 0;
  const draw = shape.isOneQuestion ? drawQuestion : drawPoints;
  let [runs, games, undecided] = [0, 0, 0];
  for (; runs < REHEARSALS && games < REHEARSED_GAMES; runs++) {
    const run = rehearse(draw, shape.modes, shape, shape.maxGames, shape.strata);
    games += run.games;
    undecided += Number(run.outcome === 'inconclusive');
  }
  return { games: Math.round(games / runs / shape.modes), undecided: Math.round((100 * undecided) / runs) };
}
