// The warnings of a scorecard. Each names something that the user should put right before trusting a score.

import { FINISH_IT } from '../comparison/checks.js';
import { oneLine, plural } from '../io/printable.js';
import type { Overall } from '../scoring/overall.js';
import type { Scorecard } from '../scoring/scorecard.js';
import type { AskedRung } from '../scoring/single-questions.js';
import { sum } from '../util/lists.js';
import { count } from './blocks.js';
import { provenanceNotes } from './provenance-notes.js';
import { warnOfMergedRuns } from './repeat-notes.js';
import { warnOfUnanswered } from './unanswered-notes.js';
import { listWords } from './usage-text.js';

/** Under `answerOnly`, from this share of replies with working in them, the score is no longer one without reasoning. */
const MANY_REASONED = 0.1;
const EVEN_SHARE = 0.8;

export const STOPPED_EARLY =
  'The gate stopped this run as soon as it had its answer, so these intervals may be too narrow.';

function warnOfReasoning(
  { baseline, replies, reasoned, hidden, unanswered }: Overall,
  name: string,
): string | false {
  // A reply that was cut off has its own warning, and its working earned nothing.
  const cut = unanswered.find(({ reason }) => reason === 'cut off')?.questions ?? 0;
  if (baseline || reasoned === 0 || (hidden === 0 && reasoned - cut < MANY_REASONED * replies)) return false;
  const remedy =
    hidden > 0
      ? `, ${count(hidden)} of them in hidden tokens. Turn its thinking off.`
      : '. Hold it to the answer with a grammar or a JSON schema.';
  return `Despite answerOnly, ${name} wrote more than the answer in ${count(reasoned)} of ${count(replies)} replies${remedy}`;
}

function replyNotes(
  { model, replies, blind: mayBeCut, chatForm }: Overall,
  name: string,
): (string | false | null)[] {
  return [
    mayBeCut > 0 &&
      `${count(mayBeCut)} of ${count(replies)} answers of ${name} were read from prose that may be unfinished, since its provider gives no sign of a cut at the token limit. Check its max tokens.`,
    chatForm && `${model} takes one text, so it got a transcript. For a conversation, use ${chatForm}.`,
  ];
}

/** Rungs differ in how hard they are, so a score compares with others only if each has its share of the questions. */
function noteUnevenRungs(rungs: readonly AskedRung[], name: string): string | false {
  const most = Math.max(...rungs.map(({ questions }) => questions));
  const short = rungs.filter(({ questions }) => questions < EVEN_SHARE * most).map(({ rung }) => `"${rung}"`);
  return (
    short.length > 0 &&
    `Fewer questions of ${name} were scored on ${listWords(short)} than on the other rungs, so its score is biased. Play the missing ones before you compare it.`
  );
}

function errorNotes(
  { model, setup, needsContext, climb, ladder, score }: Overall,
  name: string,
  { entries }: Scorecard,
): (string | false | null)[] {
  const own = entries.filter((entry) => entry.model === model && entry.setup === setup);
  const error = own.find((entry) => entry.firstError)?.firstError;
  const errored = plural(sum(own.map((entry) => entry.errored)), ladder ? 'question' : 'game');
  const bias = needsContext
    ? ` The games that outgrew its context are the long ones, so the score of the rest is biased. They need about ${count(needsContext)} tokens.`
    : climb && ' A long climb has more chances to end in an error, so its level may be too low.';
  return [
    !!error &&
      `${errored} of ${name} ended in an error, and went unscored.${((needsContext || score) && bias) || ''} ${oneLine(error, 400)}`,
    !needsContext && noteUnevenRungs(ladder?.rungs ?? [], name),
  ];
}

export function listWarnings(card: Scorecard): string[] {
  const said = new Set<string>();
  const notes = [
    card.gate === 'early' && STOPPED_EARLY,
    card.gate === 'unfinished' && 'The gate was interrupted. Run its command again.',
    card.interrupted.length > 0 &&
      `The run was interrupted: ${listWords(card.interrupted.map(({ model, missing }) => `${model} lacks ${plural(missing, 'game')}`))}. ${FINISH_IT}`,
    ...warnOfMergedRuns(card.overall),
    ...card.overall.flatMap((row) => {
      const several = card.overall.some(({ model, setup }) => model === row.model && setup !== row.setup);
      const name = several ? `${row.model} on ${row.setup}` : row.model;
      return [
        ...provenanceNotes(row, name),
        ...errorNotes(row, name, card),
        warnOfUnanswered(row, name, said),
        !!card.setups[row.setup]?.answerOnly && warnOfReasoning(row, name),
        ...replyNotes(row, name),
      ];
    }),
  ];
  return [...new Set(notes.filter((note) => typeof note === 'string'))];
}
