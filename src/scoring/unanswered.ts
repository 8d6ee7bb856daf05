import { REASONS, type Reason } from '../answer/read-answer.js';
import { groupBy } from '../util/lists.js';
import type { Play } from './play.js';
import { findRemedy, repliesFor } from './remedies.js';
import { isScored } from './sample.js';

export interface Unanswered {
  reason: Reason;
  questions: number;
  remedy: string;
  /** The start of the commonest such reply, and how often it came. */
  commonest?: { text: string; count: number } | undefined;
}

function findCommonest(texts: readonly string[]): Unanswered['commonest'] {
  const groups = Array.from(groupBy(texts, String), ([text, own]) => ({ text, count: own.length }));
  return groups.sort((a, b) => b.count - a.count || (a.text < b.text ? -1 : 1))[0];
}

/** Each reason with the advice that the run gave most often. */
export function countUnanswered(plays: readonly Play[]): Unanswered[] {
  return REASONS.flatMap((reason) => {
    const own = plays.filter((play) => isScored(play) && play.answers.includes(reason));
    const remedy = findCommonest(own.map((play) => findRemedy(play, reason)))?.text;
    const replies = own.flatMap((play) => repliesFor(play, reason).map(({ start }) => start));
    return remedy
      ? { reason, questions: replies.length, remedy, commonest: findCommonest(replies.filter(Boolean)) }
      : [];
  });
}
