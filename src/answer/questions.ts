// The questions that a reply itself holds, in any wording. This takes `plainText`.
import { BELIEF } from './prose/cues.js';
import { PERSON } from './slots.js';
import type { Topic } from './topic.js';

export interface Question {
  start: number;
  end: number;
  words: string;
  /** It opens with a user who comes for their item. That alone counts as a question, though not as one like ours. */
  arrival: boolean;
  /** It could be the next one of the game, as against a step of the working. */
  likeOurs: boolean;
  /** Its words say that it is a further one. */
  further: boolean;
  /** It is set apart as a question, though it may as well be a step of the working. */
  posed: boolean;
  /** It is about another person or thing. */
  foreign: boolean;
}

const SENTENCE = /[^.!?。\n]+[.!?。]*/g;
const FURTHER =
  /^\W*(?:\w+,? ){0,3}(?:(?:next|another|new|bonus) (?:question|round|puzzle|problem)|follow-up(?: question)?) ?(?:[:.-]|$)/;
const HEADING = new RegExp(
  String.raw`^\W*(?:(?:question|q) ?\d* ?:|(?:question|example|exercise|problem|puzzle|round|game) \d+ ?(?::|$)|(?:and |now )?for ${PERSON} \d+ ?:)`,
);
/** One who "returns and takes their item" is part of a story that is being retold. */
export const ARRIVES = String.raw`\b${PERSON} \d+ (?:returns|comes|arrives|is back)\b(?![^.?\n]{0,20}\b(?:takes|retrieves|collects)\b)`;
const ARRIVAL = new RegExp(String.raw`^\W*(?:(?:next|now|then),? )?${ARRIVES}`);
const COMMAND = /^\W*(?:now,? )?(?:name|state|predict|give|tell me|say) (?:the|which|where)\b/;
const LIKEWISE = /\b(?:what|how) about\b|^\W*and\b/;
const PLACE =
  /\b(?:where|(?:which|what) (?:slot|box|locker|position|compartment))\b|\bwhat does\b.*\b(?:show|display|report)\b/;
const PAST = /\b(?:was|were|did|had|held)\b/;
const ENGLISH =
  /\b(?:wh(?:ere|ich|at|y|o|en)|how|is|it|the|they|did|does|do|or|right|correct|really|sure|slot|maybe)\b/;
/** More than these are a loop. */
const MAX_QUESTIONS = 50;

function isLikeOurs(sentence: string, endsLine: boolean, { asks, named }: Topic): boolean {
  if (COMMAND.test(sentence)) return true;
  if (!sentence.endsWith('?')) return false;
  if (!ENGLISH.test(sentence) && endsLine && /\p{L}{2}/u.test(sentence)) return true;
  if (LIKEWISE.test(sentence)) return true;
  if (!PLACE.test(sentence) || PAST.test(sentence) !== (asks === 'start')) return false;
  return (
    asks !== 'belief' ||
    BELIEF.test(sentence) ||
    /\b(?:looks?|go|open)\b/.test(sentence) ||
    (named && /\b(?:show|display|report)\b/.test(sentence))
  );
}

function questionOf(
  words: string,
  endsLine: boolean,
  topic: Topic,
): Omit<Question, 'start' | 'end'> | undefined {
  const tail = words.slice(-300);
  const [further, arrival] = [FURTHER.test(words), ARRIVAL.test(words)];
  const likeOurs = isLikeOurs(tail, endsLine, topic);
  const open = endsLine && /\b(?:where|which|what)\b.*\?$/.test(tail) && !PAST.test(tail);
  const posed = further || arrival || likeOurs || open || HEADING.test(words);
  if (!posed && !words.endsWith('?')) return undefined;
  const foreign = [topic.who(words), topic.what(words)].some((match) => match && match !== 'asked');
  return { words, arrival, likeOurs, further, posed, foreign };
}

export function questionsIn(text: string, topic: Topic): Question[] {
  const questions: Question[] = [];
  for (const { index, 0: sentence } of text.matchAll(SENTENCE)) {
    const [last, end] = [questions.at(-1), index + sentence.length];
    // "Person 3 returns. Where do they look?" is one question.
    const joins = last?.arrival && last.end === index && last.words.endsWith('.') && sentence.endsWith('?');
    const start = joins ? (questions.pop()?.start ?? index) : index;
    const question = questionOf(text.slice(start, end), /^ ?(?:\n|$)/.test(text.slice(end, end + 2)), topic);
    if (question && questions.push({ ...question, start, end }) === MAX_QUESTIONS) break;
  }
  return questions;
}
