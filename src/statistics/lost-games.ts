// A game that errors took has no score, and leaving it out can hide a drop. So a verdict must hold three times:
// without such games, with each missing score at 0, and with each at 100. If errors hit one side, one of these is
// the worst case. If they hit both, the truth lies among them whenever both sides' lost games are equally hard.

/** New minus base in a game that lacks a score, or an answer. */
export interface Incomplete {
  /** Over the repeats that ended, if each side has one. An unanswered question counts as wrong. */
  finished?: number | undefined;
  asZero: number;
  asFull: number;
  /** `finished`, had all questions been answered. Absent if they were. */
  ifAnswered?: number | undefined;
}

/** New minus base in one game, in points. */
export type Difference = number | Incomplete;
export type Counting = keyof Incomplete;

export const counted = (difference: Difference, counting: Counting): number | undefined =>
  typeof difference === 'number' ? difference : (difference[counting] ?? difference.finished);

/** Each side's scores in one game, one for each repeat: undefined where it errored. */
export function subtractScores(
  base: readonly (number | undefined)[],
  next: readonly (number | undefined)[],
): Difference {
  const average = (scores: readonly (number | undefined)[], fill?: number): number => {
    const known = scores.map((score) => score ?? fill).filter((score) => score !== undefined);
    return known.reduce((total, score) => total + score, 0) / known.length;
  };
  const filled = (fill?: number): number => average(next, fill) - average(base, fill);
  const finished = filled();
  if (!base.includes(undefined) && !next.includes(undefined)) return finished;
  return { finished: Number.isNaN(finished) ? undefined : finished, asZero: filled(0), asFull: filled(100) };
}
