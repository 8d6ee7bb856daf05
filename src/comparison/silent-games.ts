// An outage can come as ordinary text, such as "usage limit reached", and then scores 0. In the base's games that
// flatters the new model, and in both sides' it thins out a drop. So "no worse" must also hold without such games.
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import type { Verdict } from '../statistics/sequential.js';
import type { Side } from './criteria.js';

/** The game was finished, but none of its questions was answered. */
export const isSilent = (play: Play): boolean =>
  isScored(play) && play.answers.every((answer) => typeof answer === 'string');

/** Both sides without their silent games. Undefined if the base has none, since the new side's only count against it. */
export function withoutSilent(
  base: readonly Play[],
  next: readonly Play[],
): Record<Side, Play[]> | undefined {
  const answered = (plays: readonly Play[]): Play[] => plays.filter((play) => !isSilent(play));
  return base.some(isSilent) ? { base: answered(base), new: answered(next) } : undefined;
}

/** The standing on all games, as far as that on the answered ones bears it out. */
export function borneOut<T extends Verdict>(all: T, answered: Verdict | undefined): T {
  if (!answered) return all;
  if (all.verdict === 'no worse' && answered.verdict !== 'no worse')
    return { ...all, verdict: 'inconclusive', gain: false, heldBySilence: true };
  return { ...all, gain: all.gain && answered.gain };
}
