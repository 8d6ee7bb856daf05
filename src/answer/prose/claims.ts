// Says what each clause of `plainText` claims about a slot.

import { NUMBER } from '../numbers.js';
import { bareSlot, findSlots } from '../slots.js';
import type { Match, Topic } from '../topic.js';
import { type Clause, splitClauses, splitSentences } from './clauses.js';
import * as cues from './cues.js';

export interface Claim {
  /** `asked` states what the question asks for. `other` is about another person, thing or time. */
  kind: 'answer' | 'conclusion' | 'asked' | 'mention' | 'aside' | 'doubt' | 'other';
  slots: number[];
  /** The clause. */
  text: string;
}
type Said = [kind: Claim['kind'], slots: number[]];

const ENDS_IN_RESULT = new RegExp(
  String.raw`\b(?:slot\b.{0,60}\b(?:is|be)|gives|leaves|yields):? (?:slot )?${NUMBER}\W{0,20}$`,
);
const OPENS_WITH_SLOT = /^\W{0,20}(?:so,? )?slot \w+ is (?:where|what|the)\b/;
const SLOT_LEFT = /\b(?:from|out of) (?:slot )?\w+/g;
const SLOT_REACHED = /\b(?:in)?to (?:slot )?\d+/g;

const slotsFrom = (cue: RegExp, clause: string): number[] =>
  findSlots(clause.slice(Math.max(0, clause.search(cue))));
const loneSlot = (clause: string): number | undefined =>
  bareSlot(clause.replace(cues.THEREFORE, '').replace(/^[,:]/, ''));

function onBelief(clause: string, topic: Topic): Said {
  const follows = cues.THEREFORE.test(clause);
  const stated = follows ? 'conclusion' : 'asked';
  if (cues.BELIEF.test(clause))
    return [stated, OPENS_WITH_SLOT.test(clause) ? findSlots(clause) : slotsFrom(cues.BELIEF, clause)];
  if (topic.named && cues.DISPLAY.test(clause)) return [stated, findSlots(clause)];
  // "To them it is in slot 1" may be a step too, so it counts only at the end.
  const closing = clause.slice(clause.lastIndexOf(',') + 1);
  if (cues.VIEWPOINT.test(clause) && !cues.SEEING.test(closing) && !cues.NARRATIVE.test(closing))
    return ['conclusion', findSlots(clause)];
  if (cues.REALITY.test(clause)) return ['aside', findSlots(clause)];
  if (ENDS_IN_RESULT.test(clause)) return ['conclusion', findSlots(clause).slice(-1)];
  return [follows ? 'conclusion' : 'mention', findSlots(clause)];
}

/** Of "moved from slot 1 to slot 3", one slot bears on the start and the other on the present. */
function onFact(clause: string, { asks }: Topic): Said {
  const [asked, otherTime] = asks === 'now' ? [cues.NOW, cues.START] : [cues.START, cues.NOW];
  const moves = cues.MOVE.test(clause);
  const slots = findSlots(moves ? clause.replace(asks === 'now' ? SLOT_LEFT : SLOT_REACHED, '') : clause);
  const follows = cues.THEREFORE.test(clause);
  if (asked.test(clause)) return [follows ? 'conclusion' : 'asked', slots];
  if (otherTime.test(clause)) return ['other', slots];
  if (follows) return ['conclusion', slots];
  const otherTense = asks === 'now' ? /\b(?:was|put|stored|placed)\b/ : /\bis (?:in|at)\b/;
  return [!moves && otherTense.test(clause) ? 'aside' : 'mention', slots];
}

function said(clause: string, topic: Topic): Said {
  const lone = loneSlot(clause);
  if (lone !== undefined) return ['conclusion', [lone]];
  if (cues.DISBELIEF.test(clause)) return ['other', []];
  if (cues.COUNTERFACTUAL.test(clause)) return ['other', []];
  if (cues.DOUBT.test(clause)) return ['doubt', findSlots(clause)];
  if (cues.ANSWER.test(clause)) return ['answer', slotsFrom(cues.ANSWER, clause)];
  if (cues.ANSWER_LAST.test(clause)) return ['answer', findSlots(clause)];
  return topic.asks === 'belief' ? onBelief(clause, topic) : onFact(clause, topic);
}

export const isStated = ({ kind }: Claim): boolean =>
  kind === 'answer' || kind === 'conclusion' || kind === 'asked';

/** Beside a main clause that gives a slot, a lesser one only remarks on it, unless it carries the story on. */
function setRemarksAside(claims: (Claim & Clause)[]): Claim[] {
  const main = claims.filter(({ rank }) => rank === 'main').slice(-3);
  const stated = main.some(isStated);
  const mentioned = main.some(({ kind, text }) => kind === 'mention' && !cues.NARRATIVE.test(text));
  return claims.map((claim) => {
    const { rank, kind, text } = claim;
    if (rank === 'main' || kind === 'other' || kind === 'answer') return claim;
    if (rank === 'subordinate' ? kind !== 'mention' : cues.THEREFORE.test(text)) return claim;
    const isRemark = stated || (mentioned && (rank === 'bracketed' || !cues.SEEING.test(text)));
    return isRemark ? { ...claim, kind: 'aside' } : claim;
  });
}

/** The clauses that name a slot. */
export function findClaims(text: string, topic: Topic): Claim[] {
  // "They" and "it" go on about whoever and whatever was named last.
  let last: [who: Match, what: Match] = ['asked', 'asked'];
  return splitSentences(text).flatMap((sentence) => {
    const claims = splitClauses(sentence, topic).flatMap((clause): (Claim & Clause)[] => {
      const what = topic.what(clause.text);
      // A fact is nobody's, so a belief that came before it does not carry on.
      const who = topic.who(clause.text) ?? (topic.asks === 'belief' ? last[0] : 'asked');
      const about: typeof last = [who, what ?? last[1]];
      if (clause.rank !== 'bracketed') last = about;
      const [kind, slots] = said(clause.text, topic);
      const standsAlone = kind === 'answer' || loneSlot(clause.text) !== undefined;
      const ours = standsAlone || about.every((match) => match === 'asked');
      return slots.length === 0 ? [] : [{ ...clause, slots, kind: ours ? kind : 'other' }];
    });
    return setRemarksAside(claims);
  });
}
