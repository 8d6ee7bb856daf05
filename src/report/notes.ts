// What a reader must know before trusting a score.

import { FINISH_IT } from '../comparison/checks.js';
import { oneLine, plural } from '../io/printable.js';
import type { Overall } from '../scoring/overall.js';
import type { Scorecard } from '../scoring/scorecard.js';
import type { AskedRung } from '../scoring/single-questions.js';
import type { Unanswered } from '../scoring/unanswered.js';
import { sum } from '../util/lists.js';
import { count, yardstick } from './blocks.js';
import { provenanceNotes } from './provenance-notes.js';

const CEILING = 95;
const EVEN_SHARE = 0.8;

export const STOPPED_EARLY =
  'The gate stopped this run as soon as it had its answer, so these intervals may be too narrow.';

export function quoteOf({ commonest, questions }: Unanswered): string {
  if (!commonest) return '';
  const often =
    commonest.count > 1
      ? `The commonest reply (${count(commonest.count)} of ${count(questions)})`
      : 'One reply';
  return ` ${often}: "${commonest.text}".`;
}

/** A remedy that is in `said` is not said again. */
export function unansweredNote(model: string, unanswered: Unanswered, said = new Set<string>()): string {
  const { reason, questions, remedy } = unanswered;
  const advice = said.has(remedy) ? '' : ` Remedy: ${remedy}.`;
  said.add(remedy);
  return `Unanswered (${reason}): ${plural(questions, 'question')} of ${model}, scored 0.${quoteOf(unanswered)}${advice}`;
}

/** Says where a score does not show belief tracking, overall or in some modes. */
function barNote(
  { model, setup, score, bar, horizon, climb }: Overall,
  name: string,
  { entries }: Scorecard,
): string | undefined {
  if (score && bar && score.low <= bar.score) {
    const also = horizon ? ', whatever its horizon' : '';
    return `${name} is not above the bar of ${yardstick(bar.score, climb?.rungs.length)}, given its interval, so a shortcut could explain its score${also}.`;
  }
  const modes = entries.filter(
    (entry) =>
      entry.model === model &&
      entry.setup === setup &&
      entry.score &&
      entry.bar &&
      entry.score.low <= entry.bar.score,
  );
  if (modes.length === 0) return undefined;
  return `In ${modes.map(({ mode }) => mode).join(' and ')}, ${name} is not above the bar, given its interval, so a shortcut could explain its score there.`;
}

/** Where the suite cannot tell one model from another. */
function rangeNote(row: Overall, name: string, card: Scorecard): string | undefined {
  const { score, chance, baseline } = row;
  const setup = card.setups[row.setup];
  if (!score || baseline) return undefined;
  if (score.low <= chance)
    return `${name} is not above chance, given its interval, so this run shows no belief tracking.`;
  if (score.value < CEILING) return barNote(row, name, card);
  const harder = [setup?.harder, !setup?.answerOnly && 'answerOnly'].filter(Boolean);
  return `${name} is at the ceiling, where this suite cannot tell models apart.${harder.length > 0 ? ` Try ${harder.join(', or ')}.` : ''}`;
}

function replyNotes(
  { model, baseline, replies, prose, blind: mayBeCut, reasoned, hidden, chatForm }: Overall,
  name: string,
  answerOnly = false,
): (string | false | null)[] {
  const of = (part: number): string => `${count(part)} of ${count(replies)}`;
  return [
    prose > 0 && `${name}: ${of(prose)} answers were read from prose, not from the asked form.`,
    mayBeCut > 0 &&
      `${name} gives no sign of a cut at the token limit, so ${count(mayBeCut)} of those may be unfinished working.`,
    answerOnly &&
      !baseline &&
      replies > 0 &&
      `${name} wrote more than the answer in ${of(reasoned)} replies${hidden > 0 ? `, ${count(hidden)} of them in hidden tokens: turn its thinking off` : ''}.`,
    chatForm && `${model} takes one text, so it got a transcript. For a conversation, use ${chatForm}.`,
  ];
}

/** Rungs differ in how hard they are, so a score compares with others only if each has its share of the questions. */
function noteUnevenRungs(rungs: readonly AskedRung[], name: string): string | false {
  const most = Math.max(...rungs.map(({ questions }) => questions));
  const short = rungs.filter(({ questions }) => questions < EVEN_SHARE * most).map(({ rung }) => `"${rung}"`);
  return (
    short.length > 0 &&
    `Fewer questions of ${name} were scored on ${short.join(', ')} than on other rungs, so its score is biased. Play the missing ones before you compare it.`
  );
}

function errorNotes(
  { model, setup, needsContext, climb, ladder }: Overall,
  name: string,
  { entries }: Scorecard,
): (string | false | null)[] {
  const own = entries.filter((entry) => entry.model === model && entry.setup === setup);
  const error = own.find((entry) => entry.firstError)?.firstError;
  return [
    !!error &&
      `Errored: ${plural(sum(own.map((entry) => entry.errored)), 'game')} of ${name}. ${oneLine(error, 400)}`,
    !!error &&
      !!climb &&
      !needsContext &&
      `A long climb has more chances to error, so the level of ${name} may be too low.`,
    !needsContext && noteUnevenRungs(ladder?.rungs ?? [], name),
    !!needsContext &&
      `The games that outgrew the context of ${name} are the long ones, so the score of the rest is biased. They need about ${count(needsContext)} tokens.`,
  ];
}

export function listWarnings(card: Scorecard): string[] {
  const said = new Set<string>();
  const notes = [
    card.gate === 'early' && STOPPED_EARLY,
    card.gate === 'unfinished' && 'Interrupted: the gate did not finish. Run its command again.',
    ...card.interrupted.map(
      ({ model, missing }) => `Interrupted: ${model} lacks ${plural(missing, 'game')}. ${FINISH_IT}`,
    ),
    ...card.overall.flatMap((row) => {
      const several = card.overall.some(({ model, setup }) => model === row.model && setup !== row.setup);
      const name = several ? `${row.model} on ${row.setup}` : row.model;
      return [
        ...provenanceNotes(row, name),
        ...errorNotes(row, name, card),
        ...row.unanswered.map((unanswered) => unansweredNote(name, unanswered, said)),
        ...replyNotes(row, name, card.setups[row.setup]?.answerOnly),
        rangeNote(row, name, card),
      ];
    }),
  ];
  return [...new Set(notes.filter((note) => typeof note === 'string'))];
}
