// A model may go on with the game after its answer. Working also holds questions and answers, so the last
// answer stands unless the made-up turn is unmistakable. This takes `plainText`.
import {
  asksAboutAnother,
  lastLine,
  leadsTo,
  matchSubject,
  returnsToSubject,
  STEP,
} from './made-up-question.js';
import { findMarkers, type Marker, readMarked } from './markers.js';
import { findClaims } from './prose/claims.js';
import { BELIEF, DISPLAY } from './prose/cues.js';
import { readProse, statedSlots } from './prose/read-prose.js';
import { bareSlot } from './slots.js';
import type { Topic } from './topic.js';

/** A role label, a chat template's token, or the game's feedback with its next line. */
const NEXT_SPEAKER =
  /^ ?(?:user|human|warehouse|instruction) ?(?::(?! ?u?\d+\W{0,3}$)|$)|<\|(?:[a-z ]{1,20}\|>)?user|<start of turn>user|\[inst\]|(?<=\d\W{1,9})^ ?(?:right|correct|wrong)[.!]\s{1,4}(?:malfunction\.|user \d+ (?:believed|takes))/gm;
const MODEL_RESUMES = /^ ?assistant ?(?::|$)|>(?:assistant|model)|\[\/inst\]/m;
/** A reply may echo its prompt before it answers, so more than the first match is tried. */
const TRIES = 3;

/** A word such as "draft" just before a marker, or the mark of a list item. */
const QUALIFIED = /\b(?!(?:the|my|so) )[a-z]+[ -]$|(?:^|\n) ?(?:[-•]|\d+[.)]) $/;
const TENTATIVE = /\d\?|\b(?:tentativ|provisional|preliminar|draft|guess|attempt|maybe|for now|so far)/;
const ANSWER_SENTENCE = /^\s*(?:[^\n.]|\.(?! )){0,300}\.?/;
const QUESTION = /(?<=^|[.!?\n])(?: ?user \d+ returns\.)?[^.!?\n]+\?/g;
/** The game's own question, and whatever of the story was copied out before it. */
const ECHO = /^[\s\S]*\buser \d+ returns\. [^.?\n]{0,200}\?/;

/** Whether a marker gives the reply's answer, and not a guess or the answer to a step. */
function isFirm(text: string, { start, end, slots }: Marker, topic: Topic): boolean {
  const [before, after] = [text.slice(0, start).slice(-300), text.slice(end, end + 300)];
  const lead = lastLine(before);
  const around = `${lead} ${text.slice(start, end)}${after.trimStart().split('\n', 1)[0]}`;
  if (QUALIFIED.test(before) || TENTATIVE.test(around) || slots.length === 0) return false;
  if (!lead.endsWith('?')) return true;
  const likeOurs = topic.asks !== 'belief' || BELIEF.test(lead) || DISPLAY.test(lead);
  return likeOurs && !STEP.test(lead) && (matchSubject(lead, topic) ?? 'asked') === 'asked';
}

function beforeNextSpeaker(text: string, topic: Topic): string {
  for (const { index } of [...text.matchAll(NEXT_SPEAKER)].slice(0, TRIES)) {
    const [before, after] = [text.slice(0, index), text.slice(index)];
    if (findMarkers(before, topic).some((marker) => isFirm(before, marker, topic))) return before;
    const isChat = MODEL_RESUMES.test(after) || findMarkers(after, topic).length === 0;
    if (isChat && new Set(readMarked(before, topic) ?? readProse(before, topic)).size === 1) return before;
  }
  return text;
}

/** Goes back from the last answer, past those to made-up questions, and ends the text at a firm one. */
function beforeNextQuestion(text: string, markers: Marker[], topic: Topic): string {
  let own = text;
  for (let next = markers.pop(), last = markers.pop(); next && last; [next, last] = [last, markers.pop()]) {
    const [marker, lastMarker] = [next, last].map(({ start, end }) => text.slice(start, end));
    const between = text.slice(last.end, next.start).replace(ANSWER_SENTENCE, '');
    const asked = between.slice(0, between.lastIndexOf('?') + 1);
    if (marker?.includes('final') && marker !== lastMarker) break;
    if (!asksAboutAnother(asked, topic) || !leadsTo(next.slots[0], between.slice(asked.length), topic)) break;
    if (isFirm(text, last, topic)) own = text.slice(0, next.start - between.length);
  }
  return own;
}

/** Prose ends at a question on somebody else, if it has answered by then and never comes back to our subject. */
function beforeNextProse(text: string, topic: Topic): string {
  for (const { index, 0: question } of [...text.matchAll(QUESTION)].slice(0, TRIES)) {
    const [before, after] = [text.slice(0, index), text.slice(index + question.length)];
    if (!asksAboutAnother(question, topic) || returnsToSubject(after, topic)) continue;
    if (bareSlot(after) !== undefined || readProse(before.replace(ECHO, ''), topic).length > 0) return before;
  }
  return text;
}

export function keepOwnTurn(whole: string, topic: Topic): string {
  const text = beforeNextSpeaker(whole, topic);
  const markers = findMarkers(text, topic);
  if (markers.length > 0) return beforeNextQuestion(text, markers, topic);
  return beforeNextProse(text, topic).replace(ECHO, '');
}

/** Of text with reasoning folded in, only the last paragraph is `sure` to be the reply, but the answer may precede it. */
export function keepReplyAfterFold(whole: string, sure: string | undefined, topic: Topic): string {
  if (!sure) return whole;
  const settles = readMarked(sure, topic) === undefined && statedSlots(findClaims(sure, topic)).length > 0;
  return settles || readMarked(whole, topic) === undefined ? sure : whole;
}
