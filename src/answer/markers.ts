// Answers in the form that the rules ask for, and its kin. These take `plainText`.
import { readValue } from './marked-value.js';
import { NUMBER } from './numbers.js';
import { dangles } from './prose/broken-off.js';
import { findClaims } from './prose/claims.js';
import { SECOND_THOUGHTS } from './prose/cues.js';
import { statedSlots } from './prose/read-prose.js';
import type { Topic } from './topic.js';

const WORDS = 'answer|prediction|respuesta|resposta|risposta|réponse|antwort|ответ|答案|回答|答え|정답';
const SLOT_NEXT = String.raw`[\s"'({]{0,4}(?:slot )?${NUMBER}`;
const FORMS = Object.values({
  label: String.raw`(?:${WORDS})["'}]? ?(?:\([^()\n]{1,20}\) ?)?(?:(?:is ?)?:|=|[-–—→] |[;|] ?(?=\d))`,
  header: String.raw`^ ?(?:final )?answer ?(?=\n|\d)`,
  final: String.raw`\bfinal answer (?:is|would be)\b:?`,
  // The second of two opening tags is meant to close the first.
  tag: String.raw`(?<!<answer>[^<\n]{1,12})<(?:final )?answer>|<slot>(?= ?\d)|\\(?:boxed|fbox) ?\{(?!\})|<\|begin of box\|>`,
  brokenTag: String.raw`(?:[<[] ?(?:final[ -])?ans(?:we?r)?(?: slot| value)? ?/?[=>\]]?|[({]answer[)}]|(?<![\w/] ?)answer>|\bboxed|</answer>(?=[^<\n]{1,9}</))(?=${SLOT_NEXT})`,
  closedOnly: String.raw`^(?= ?(?:slot )?\d+ ?</(?:ans|slot))`,
}).join('|');
/** "Answer: \boxed{" is one marker. */
const MARKER = new RegExp(String.raw`(?:final )?(?:${FORMS})(?:\s{0,4}\\boxed ?\{)?`, 'gm');
/** After these words, an answer is only mentioned: it is an example of the format, or is called wrong. */
const MENTIONED =
  /\b(?:(?:like|such as|e\.g\.|for example|format)[ ,:]{1,3}["'][a-z ]{0,8}|(?:wrong|incorrect|previous|why this) )$/;
/** After these, words explain the answer, or reply to a question on the way to it. A number is still an answer. */
const EXPLAINS =
  /(?:(?:\w (?:on|for|of|behind|got|at)|why) (?:the|my) |\bthis |(?:^|[.\n])\W*(?:did|was|why|who|when)\b[^\n?]*\?\s*)$/;
const WORDS_NEXT = new RegExp(String.raw`^(?!${SLOT_NEXT})[\s-]*[a-z]`);
/** Only so many markers are read, and so many characters after each, which keeps the time linear. */
const MAX_MARKERS = 100;
const REACH = 300;

const ONE_OF_TWO = /\d\W{0,3} or ["']?$|\bif [^\n]*:\s*answer:[^\n]*\n\s*(?:otherwise|if [^\n]*):\s*$/;
const RETRACTS = /\b(?:that|this)(?: is|'s| was) (?:wrong|incorrect|not right|a mistake)\W*$|\banswer:\s*$/;
/** Without these, "no, it is slot 3" is a slot that stands alone. */
const LEAD_IN =
  /\b(?:(?:actually|correction|sorry|apologies|oops|no|wait)[,:]|i meant?|make that|(?:it|that)(?: is|'s| should be)(?! in))/g;

export interface Marker {
  start: number;
  end: number;
  /** What it gives as the answer. */
  slots: number[];
}

/** The markers that are followed by an answer, whether or not that names a slot. */
export const findMarkers = (text: string, topic: Topic): Marker[] =>
  [...text.matchAll(MARKER)].slice(-MAX_MARKERS).flatMap(({ index: start, 0: marker }) => {
    const end = start + marker.length;
    const [before, after] = [text.slice(0, start).slice(-100), text.slice(end, end + REACH)];
    if (MENTIONED.test(before) || (EXPLAINS.test(before) && WORDS_NEXT.test(after))) return [];
    const slots = readValue(after, topic);
    return slots ? { start, end, slots } : [];
  });

/** "Answer: 1. Wait, no, slot 3." An explanation after the answer changes nothing. */
function applyCorrection(slots: number[], after: string, topic: Topic): number[] {
  const start = after.search(SECOND_THOUGHTS);
  if (start < 0) return slots;
  const later = findClaims(after.slice(start).replace(LEAD_IN, '\n'), topic);
  const stated = statedSlots(later);
  if (stated.length > 0) return stated;
  if (dangles(after) || RETRACTS.test(after.slice(-300))) return [];
  return [...slots, ...later.flatMap((claim) => (claim.kind === 'doubt' ? claim.slots : []))];
}

/** The slots of the last marked answer; undefined if there is no marker. */
export function readMarked(text: string, topic: Topic): number[] | undefined {
  const [last, previous] = findMarkers(text, topic).reverse();
  if (!last) return undefined;
  if (previous && ONE_OF_TWO.test(text.slice(0, last.start).slice(-300)))
    return [...previous.slots, ...last.slots];
  return applyCorrection(last.slots, text.slice(last.end), topic);
}
