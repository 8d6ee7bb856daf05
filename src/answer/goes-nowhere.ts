// Whether a reply that was cut off was getting anywhere.
import { groupBy } from '../util/lists.js';
import { splitSentences } from './prose/clauses.js';
import { CELL } from './slots.js';

const TAIL = 4000;
const RUN = 6;
/** Up to this many words, a reply has no cause to say anything twice. */
const SHORT = 40;
const STATE = new RegExp(`${CELL}.{1,3}${CELL}`, 'i');

/** Most of it is the same statement of belief, with only the numbers changed. Working does not look so. */
function countsOff(text: string): boolean {
  const sentences = splitSentences(text);
  const alike = groupBy(
    sentences.filter((sentence) => /believe/.test(sentence)),
    (sentence) => sentence.trim().replace(/\d+/g, '0'),
  );
  const repeated = [...alike.values()].filter((group) => group.length >= 3).flat();
  return repeated.length >= 0.5 * sentences.length && repeated.length > 0;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

const statementsOf = (text: string): string[][] => text.split(/[.!?;\n]| and /).map(wordsOf);

const runsOf = (words: readonly string[], length: number): string[] =>
  words.slice(length - 1).map((_, start) => words.slice(start, start + length).join(' '));

function loops(text: string): boolean {
  const runs = runsOf(text.split(/\s+/), RUN);
  if (runs.length > 10 && new Set(runs).size < 0.4 * runs.length) return true;
  const said = statementsOf(text).flatMap((words) => (words.length >= 4 ? words.join(' ') : []));
  return wordsOf(text).length <= SHORT && new Set(said).size < said.length;
}

function listsStates(text: string): boolean {
  const lines = text.split('\n').filter((line) => line.trim());
  const states = lines.filter((line) => STATE.test(line)).length;
  return states >= 3 && states > 0.6 * lines.length;
}

/** Nearly all of its phrases are the question's own, whatever numbers it puts in them. */
function recites(text: string, asked: string): boolean {
  const phrasesOf = (own: string): string[] =>
    statementsOf(own.replace(/\d+/g, '0')).flatMap((words) => runsOf(words, 3));
  const [phrases, known] = [phrasesOf(text), new Set(phrasesOf(asked))];
  return phrases.length >= 10 && phrases.filter((phrase) => known.has(phrase)).length >= 0.8 * phrases.length;
}

/** It says the same over and over, or copies out what it was sent. */
export function goesNowhere(reply: string, asked: string): boolean {
  const text = reply.slice(-TAIL);
  return loops(text) || listsStates(text) || countsOff(text) || recites(text, asked);
}
