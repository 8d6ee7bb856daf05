// A model may go on with the story after its answer, or instead of one. This takes `plainText`.

import { afterAnswer, firstMarkers, opensWithMarker, readMarked } from './markers.js';
import { claimsOf, isStated } from './prose/claims.js';
import { sentencesOf } from './prose/clauses.js';
import { SECOND_THOUGHTS } from './prose/cues.js';
import { readProse } from './prose/read-prose.js';
import { ARRIVES, type Question, questionsIn } from './questions.js';
import { bareSlot, PERSON } from './slots.js';
import type { Topic } from './topic.js';

const NEXT_SPEAKER = /^ ?(?:user|human|warehouse) ?(?::|$)|<\|im start\|>user|\[inst\]|<start of turn>user/gm;
const NEXT_VISITOR = new RegExp(String.raw`${ARRIVES}(?:[^.?]{0,200}\.)?[^.?]{0,600}\?`, 'g');
const FEEDBACK = /^ ?(?:right|correct|wrong)[.!]$(?![\s\S]{0,200}\b(?:wait|actually|hmm)\b)/gm;
/** The warehouse's own sentences, which tell what happens after an answer. */
const AFTERMATH = /^ ?user \d+ takes their item\. state/m;
const CHECKING =
  /\b(?:check|verify|redo|reconsider|re-?read|recheck)\b|\bis (?:that|this) (?:right|correct)|\bsure\?/;
/** These go on with the same problem, unless they bring in somebody new. */
const GOING_ON =
  /\blet(?: me|'s)(?! (?:try|do) (?:another|one more|the next))|(?:^|[.\n] ?)(?:but|so)\b[^.\n]{0,200}\?$/;
const NUMBERED_PERSON = new RegExp(String.raw`\b${PERSON} \d+`);
/** A reply may echo the question before it answers, so more than the first match is tried. */
const TRIES = 3;
/** Only this many characters after a question are read, which keeps the time linear. */
const REACH = 3000;

const firstLine = (text: string): string => text.trim().split('\n', 1)[0] ?? '';
const opensWithSlot = (text: string): boolean => bareSlot(firstLine(text)) !== undefined;
const hasAnswer = (text: string, topic: Topic): boolean =>
  opensWithSlot(text) || Boolean(readMarked(text, topic)?.length);
const answersAtOnce = (text: string): boolean => opensWithSlot(text) || opensWithMarker(text);

function cutAt(text: string, pattern: RegExp, isWholeReply: (before: string) => boolean): string {
  let tried = 0;
  for (const { index } of text.matchAll(pattern)) {
    if (isWholeReply(text.slice(0, index))) return text.slice(0, index);
    if (++tried === TRIES) break;
  }
  return text;
}

/** After an answer, a question starts a turn that the model made up, unless it checks that answer. */
function followsAnswer(before: string, question: Question, after: string, topic: Topic): boolean {
  if (question.further) return true;
  const since = afterAnswer(before, topic) + question.words;
  if (SECOND_THOUGHTS.test(since) || CHECKING.test(since)) return false;
  const [person] = NUMBERED_PERSON.exec(since) ?? [];
  const isNew =
    person !== undefined &&
    topic.who(person) !== 'asked' &&
    !before.slice(0, before.length + question.words.length - since.length).includes(person);
  if (
    GOING_ON.test(since) &&
    !(question.likeOurs && (isNew || (question.foreign && topic.who(question.words) !== 'part')))
  )
    return false;
  return question.posed || opensWithSlot(before) || opensWithMarker(after);
}

/** Prose may be working, so the question must leave our subject for good. */
function followsProse(before: string, question: Question, after: string, topic: Topic): boolean {
  const who = topic.who(question.words);
  const announced = (question.further || question.arrival) && who !== 'asked';
  const goesOn = !opensWithMarker(after) && readMarked(after, topic) !== undefined;
  const leaves = announced || (question.foreign && who !== 'part' && !goesOn);
  if (!leaves || !question.likeOurs || readProse(before, topic).length !== 1) return false;
  const isOurs = (text: string): boolean =>
    (topic.asks === 'belief' ? topic.who(text) : topic.what(text)) === 'asked';
  if (sentencesOf(after).some(isOurs)) return false;
  if (topic.asks !== 'belief') return true;
  return claimsOf(before, topic).some((claim) => isStated(claim) && !/\bbelieved\b/.test(claim.text));
}

/** Whether the answer to `last` is a step of the working or somebody else's, to judge by the question after it. */
function isStep(last: Question, next: Question): boolean {
  if (last.arrival && !last.likeOurs) return false;
  if (!last.likeOurs || last.foreign) return true;
  const numbers = ({ words }: Question): string => words.replace(/\D/g, '');
  const another =
    next.further ||
    next.foreign ||
    (numbers(last) !== '' && numbers(next) !== '' && numbers(last) !== numbers(next));
  return !another && last.words.trim() !== next.words.trim();
}

const withoutFirstLine = (text: string): string => text.trim().slice(firstLine(text).length);

function beforeNextQuestion(text: string, topic: Topic): string {
  let last: Question | undefined;
  for (const question of questionsIn(text, topic)) {
    let before = text.slice(last?.end ?? 0, question.start);
    if (last && answersAtOnce(before) && isStep(last, question)) before = withoutFirstLine(before);
    const answered = last ? readMarked(before, topic)?.length : hasAnswer(before, topic);
    const follows = answered ? followsAnswer : followsProse;
    if (follows(before, question, text.slice(question.end, question.end + REACH), topic))
      return text.slice(0, question.start);
    last = question;
  }
  const rest = text.slice(last?.end);
  if (!last?.foreign || !last.likeOurs || !answersAtOnce(rest)) return text;
  return text.slice(0, last.start) + withoutFirstLine(rest);
}

/** A second marked answer is somebody else's if, since the first, the reply has turned to others and to them alone. */
function beforeOthersAnswer(text: string, topic: Topic): string {
  const [first, second] = firstMarkers(text);
  if (second === undefined || /\?\s*$/.test(text.slice(0, first).slice(-10))) return text;
  const since = withoutFirstLine(text.slice(first, second));
  const named = sentencesOf(since).flatMap((sentence) =>
    topic.what(sentence) === 'other'
      ? 'other'
      : (topic.who(sentence) ?? (topic.asks === 'belief' ? [] : (topic.what(sentence) ?? []))),
  );
  const doubts = [SECOND_THOUGHTS, CHECKING, /\b(?:but|however|final)\b/].some((cue) => cue.test(since));
  const turned = named.length > 0 && named.every((match) => match === 'other') && !doubts;
  return turned && hasAnswer(text.slice(0, second), topic) ? text.slice(0, second) : text;
}

/** What follows the last visitor answers for them. If they are not ours, the lines before any visitor remain. */
function afterLastVisitor(text: string, topic: Topic): string {
  const unlessStory = (own: string): string => (AFTERMATH.test(own) && !hasAnswer(own, topic) ? '' : own);
  const visitors = [...text.matchAll(NEXT_VISITOR)];
  const last = visitors.at(-1);
  if (!last) return unlessStory(text);
  const rest = text.slice(last.index + last[0].length);
  // Working may go through earlier questions on its way to ours.
  const ours = topic.who(last[0]) !== 'other' || topic.who(rest) === 'asked';
  return ours ? rest : unlessStory(text.slice(0, text.lastIndexOf('\n', visitors[0]?.index) + 1));
}

/** The part of a reply that answers our question. */
export function ownTurn(whole: string, topic: Topic): string {
  let text = cutAt(
    whole,
    NEXT_SPEAKER,
    (before) => hasAnswer(before, topic) || readProse(before, topic).length === 1,
  );
  for (const turn of [FEEDBACK, NEXT_VISITOR]) text = cutAt(text, turn, (before) => hasAnswer(before, topic));
  return afterLastVisitor(beforeOthersAnswer(beforeNextQuestion(text, topic), topic), topic);
}
