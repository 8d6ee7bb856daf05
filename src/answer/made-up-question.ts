// Tells the game's next question from one that a model puts to itself as it works. This takes `plainText`.
import { splitSentences } from './prose/clauses.js';
import { SECOND_THOUGHTS } from './prose/cues.js';
import { bareSlot, findSlots } from './slots.js';
import type { Match, Topic } from './topic.js';

/** A made-up question and its working are no longer than this, which keeps the time linear. */
const REACH = 3000;
export const STEP = /^ ?(?:[-•]|\(?\d+[.)]|step \d)/;
const RECONSIDERS = new RegExp(
  String.raw`${SECOND_THOUGHTS.source}|\b(?:check\b|verify|redo|reconsider|re-?read|recheck|anyway|back to|irrelevant)`,
);
const ENGLISH = /\b(?:wh[a-z]+|how|the|is|are|did|does|do|it|or|right|sure)\b/;
/** Of the English questions, only these ask for a slot. */
const ASKS_FOR_SLOT =
  /\b(?:where|(?:which|what) (?:slot|does(?=.* (?:think|believe|show)))|which \w+ (?:do|will)|(?:what|how) about|slot\?)(?!\w)[^,]*/;
const YES_OR_NO = /^\W*(?:(?:but|so|and),? )?(?:is|are|do|does|has|can|could|will|would|why)\b/;
const PAST = /\b(?:was|were|did|had)\b/;
/** A user's own wording may call a person anything, in any language. */
const ARRIVAL = /^\W*\w+ (\d+) (?:returns|comes|arrives|is back|is here|shows up|walks in)\b/;
const FOREIGN_ARRIVAL = /^\D{1,20}(\d+)\D*[.。]/;
const ANNOUNCED = /\b(?:next|another|new|bonus) (?:question|round|puzzle|problem) ?[:.\n]|\bfollow-up\b/;

/** A made-up question may copy the line that asks for the format. */
const FORMAT_LINE = /^[^\d\n]{0,100}"answer:[^\d\n]*$/m;

export const lastLine = (text: string): string => text.trimEnd().split('\n').at(-1) ?? '';

/** Whether a text is about the question's subject; undefined if it names nobody and nothing. */
export function matchSubject(text: string, topic: Topic): Match | undefined {
  const [who, what] = [topic.who(text), topic.what(text)];
  return what === 'other' || topic.asks !== 'belief' ? (who === 'other' ? who : what) : who;
}

/** Whether a text ends in a question for a slot, on another person or thing than ours. */
export function asksAboutAnother(text: string, topic: Topic): boolean {
  // "The talk with Ben" and "the swap with the hat" are events of our story, and no new subject.
  const line = lastLine(text).replace(/ with [^?.,]*/g, '');
  const question = splitSentences(line).at(-1) ?? '';
  const english = ENGLISH.test(question);
  const asked = english ? ASKS_FOR_SLOT.exec(question)?.[0] : question;
  if (text.length > REACH || RECONSIDERS.test(text) || STEP.test(line)) return false;
  if (!asked || YES_OR_NO.test(question) || (PAST.test(question) && topic.asks !== 'start')) return false;

  const visitor = (english ? ARRIVAL : FOREIGN_ARRIVAL).exec(line)?.[1];
  const parts = [visitor ? `user ${visitor}` : '', asked, question, line];
  const match = parts.map((part) => matchSubject(part, topic)).find(Boolean);
  if (match) return match === 'other';
  // Without a subject, no user's number is known to be ours. With names, a new name is not ours.
  const stranger = topic.named ? /\bdoes (?!s?he )\S+ (?:think|believe)/ : /\b(?:user|person|customer) \d/;
  return stranger.test(parts.join(' ')) || ANNOUNCED.test(text);
}

export const returnsToSubject = (text: string, topic: Topic): boolean =>
  RECONSIDERS.test(text) ||
  splitSentences(text).some((sentence) => matchSubject(sentence, topic) === 'asked');

/** Whether what follows a question is working that leads to `slot`, and no answer of its own. */
export function leadsTo(slot: number | undefined, afterQuestion: string, topic: Topic): boolean {
  const working = afterQuestion.replace(FORMAT_LINE, '');
  if (!/[\p{L}\d]/u.test(working)) return true;
  if (working.length > REACH || !/^ ?\n/.test(working) || bareSlot(working) !== undefined) return false;
  return findSlots(working).at(-1) === slot && !returnsToSubject(working, topic);
}
