// What a scorecard says of the questions that got no answer.
import type { Reason } from '../answer/read-answer.js';
import { oneLine, plural } from '../io/printable.js';
import type { Overall } from '../scoring/overall.js';
import type { Unanswered } from '../scoring/unanswered.js';
import { sum } from '../util/lists.js';
import { count } from './blocks.js';

/** Unanswered questions are worth acting on from this share, at which they cost up to one point. */
const MANY = 0.01;
const QUOTE_LENGTH = 60;

/** Completes "1 reply" and "3 replies". */
const WHAT_HAPPENED: Record<Reason, [one: string, several?: string]> = {
  'cut off': ['was cut off', 'were cut off'],
  refused: ['was refused', 'were refused'],
  empty: ['was empty', 'were empty'],
  'no slot named': ['named no slot'],
  'several slots named': ['named several slots'],
  'no such slot': ['named a slot that does not exist'],
};

function describeReason({ reason, questions }: Unanswered): string {
  const [one, several = one] = WHAT_HAPPENED[reason];
  return questions === 1 ? `1 reply ${one}` : `${count(questions)} replies ${several}`;
}

const countQuestions = ({ unanswered }: Overall): number => sum(unanswered.map(({ questions }) => questions));

/** An unanswered question ends a climb, so there it is held against the games. */
const hasMany = (row: Overall): boolean =>
  countQuestions(row) > 0 && countQuestions(row) >= MANY * (row.climb ? row.games : row.replies);

/** For those that are too few for a warning. A climb's own sentence counts them. */
export function describeFewUnanswered(row: Overall): string | undefined {
  if (row.climb || row.unanswered.length === 0 || hasMany(row)) return undefined;
  return `${row.unanswered.map(describeReason).join(' and ')}, which scored 0.`;
}

/** A remedy that is in `said` is not said again. */
export function warnOfUnanswered(row: Overall, name: string, said: Set<string>): string | false {
  if (!hasMany(row)) return false;
  const reasons = row.unanswered
    .toSorted((a, b) => b.questions - a.questions)
    .map((unanswered) => {
      const { commonest, remedy } = unanswered;
      const times = commonest && commonest.count > 1 ? ` (${count(commonest.count)} times)` : '';
      const example = commonest ? `, such as "${oneLine(commonest.text, QUOTE_LENGTH)}"${times}` : '';
      const advice = said.has(remedy) ? '' : ` Remedy: ${remedy}.`;
      said.add(remedy);
      return `${describeReason(unanswered)}${example}.${advice}`;
    });
  return `${name} left ${count(countQuestions(row))} of ${plural(row.replies, 'question')} unanswered, which scored 0. ${reasons.join(' ')}`;
}
