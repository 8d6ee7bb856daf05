// Sets the two sides' plays of each game against each other.
import { MODES, type Mode } from '../rules/modes.js';
import { type Play, rightAnswers } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { type Difference, subtractScores } from '../statistics/lost-games.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, mean, sum } from '../util/lists.js';
import type { Match, Side } from './criteria.js';
import { leftUnanswered, RoundRates } from './round-rates.js';

/** One side in one game, in points, with its repeats averaged. */
export interface Scored {
  /** Over the repeats that ended. Undefined if errors took them all. */
  finished: number | undefined;
  /** With those that errors took as 0. */
  asZero: number;
  /** What it could have scored beyond `finished`, had it answered every question. */
  unanswered: number;
}

export interface Pair {
  game: Game;
  /** Undefined where only floors are checked. */
  base: Scored | undefined;
  new: Scored;
  difference: Difference | undefined;
}

/** In points. Undefined if the game was lost to an error. */
export const scorePlay = (play: Play): number | undefined =>
  isScored(play) ? (100 * rightAnswers(play)) / play.game.roundCount : undefined;

/**
 * The pairs of one mode, or of one stratum of it, in the order in which they were added. What an unanswered question
 * is worth follows from earlier games alone, so a pair never changes, as a sequential test requires.
 */
export class Series {
  readonly pairs: Pair[] = [];
  private readonly rates = new Map<number | undefined, Record<Side, RoundRates>>();

  constructor(readonly mode: Mode) {}

  /** Takes each side's repeats of one game. */
  add(base: readonly Play[] | undefined, next: readonly Play[]): void {
    const { game } = at(next, 0);
    const stratum = game.stratum?.value;
    const rates = this.rates.get(stratum) ?? { base: new RoundRates(), new: new RoundRates() };
    this.rates.set(stratum, rates);
    const [before, after] = [base && scoreSide(base, rates.base), scoreSide(next, rates.new)];
    let difference = base && subtractScores(base.map(scorePlay), next.map(scorePlay));
    const ended = { base: base?.filter(isScored) ?? [], new: next.filter(isScored) };
    const both = before?.finished !== undefined && after.finished !== undefined;
    if (difference !== undefined && both && [...ended.base, ...ended.new].some(leftUnanswered)) {
      const ifAnswered =
        mean(ended.new.map((play) => rates.new.asUsual(play))) -
        mean(ended.base.map((play) => rates.base.atBest(play)));
      difference =
        typeof difference === 'number'
          ? { finished: difference, asZero: difference, asFull: difference, ifAnswered }
          : { ...difference, ifAnswered };
    }
    for (const play of ended.base) rates.base.add(play);
    for (const play of ended.new) rates.new.add(play);
    this.pairs.push({ game, base: before, new: after, difference });
  }
}

function scoreSide(repeats: readonly Play[], rates: RoundRates): Scored {
  const ended = repeats.filter(isScored);
  const total = sum(ended.map((play) => scorePlay(play) ?? 0));
  const best = sum(ended.map((play) => rates.atBest(play)));
  return {
    finished: ended.length > 0 ? total / ended.length : undefined,
    asZero: total / repeats.length,
    unanswered: (best - total) / Math.max(1, ended.length),
  };
}

/** One series for each mode of one setup, in an order that does not depend on the files'. */
export function pairByMode({ base, new: next }: Match): Series[] {
  const partners = base && groupBy(base, ({ game }) => game.key);
  const games = [...groupBy(next, ({ game }) => game.key)].sort(([a], [b]) => (a < b ? -1 : 1));
  return MODES.flatMap((mode) => {
    const series = new Series(mode);
    for (const [key, plays] of games)
      if (at(plays, 0).game.mode === mode) series.add(partners?.get(key), plays);
    return series.pairs.length > 0 ? series : [];
  });
}

export const listDifferences = (series: readonly Series[]): Difference[] =>
  series.flatMap(({ pairs }) => pairs.flatMap(({ difference }) => difference ?? []));
