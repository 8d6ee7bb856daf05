// The one way in which differences become a verdict. `compare` and `gate` differ only in the test that they bring.
import { type Counting, counted, type Difference } from './lost-games.js';

export interface Verdict {
  verdict: 'no worse' | 'regressed' | 'inconclusive';
  /** The new model is better by more than chance explains. */
  gain: boolean;
  /** The finished games alone are no worse, but not once the lost ones are counted. */
  heldByErrors?: boolean;
  /** The scores are no worse, but not once the base's unanswered questions count as right. */
  heldBySilence?: boolean;
}

/** What a test has shown of the mean difference. Each is worked out only if it is asked for. */
export interface Claims {
  /** It is above minus the margin. */
  within(): boolean;
  /** It is below 0. */
  worse(): boolean;
  /** Its estimate is low enough to fail on, if it is below 0. */
  far(): boolean;
  /** It is above 0. */
  better(): boolean;
}

/** Takes series of differences, each of which counts the same in the mean. */
export type Test = (series: readonly (readonly number[])[]) => Claims;

/** Gives the test for one row of a verdict: one of `modes` modes, or all of them together. */
export type Rule = (row: { margin: number; overall: boolean; modes: number }) => Test;

export function countAs(series: readonly Difference[], counting: Counting): number[] {
  return series.map((difference) => counted(difference, counting)).filter((value) => value !== undefined);
}

/**
 * A regression must hold however the lost games are counted. "No worse" and a gain must too, and with
 * `baseUnanswered` also had all questions been answered. The new model's unanswered questions only count against it.
 */
export function reachVerdict(
  series: readonly (readonly Difference[])[],
  test: Test,
  baseUnanswered = false,
): Verdict {
  const under = (counting: Counting): Claims => test(series.map((own) => countAs(own, counting)));
  const anyLost = series.some((own) => own.some((one) => typeof one !== 'number' && isLost(one)));
  const finished = under('finished');
  const withLost = anyLost ? [finished, under('asZero'), under('asFull')] : [finished];
  if (finished.far() && withLost.every((claims) => claims.worse()))
    return { verdict: 'regressed', gain: false };
  if (!finished.within()) return { verdict: 'inconclusive', gain: false };
  if (!withLost.every((claims) => claims === finished || claims.within()))
    return { verdict: 'inconclusive', gain: false, heldByErrors: true };
  const answered = baseUnanswered ? [under('ifAnswered')] : [];
  if (!answered.every((claims) => claims.within()))
    return { verdict: 'inconclusive', gain: false, heldBySilence: true };
  return { verdict: 'no worse', gain: [...withLost, ...answered].every((claims) => claims.better()) };
}

const isLost = ({ finished, asZero, asFull }: Exclude<Difference, number>): boolean =>
  finished !== asZero || finished !== asFull;
