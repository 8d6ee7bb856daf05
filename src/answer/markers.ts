// Answers in the form that the rules ask for, and its kin. These take `plainText`.

import { readValue } from './marked-value.js';
import { NUMBER } from './numbers.js';
import { dangles } from './prose/broken-off.js';
import { claimsOf } from './prose/claims.js';
import { SECOND_THOUGHTS } from './prose/cues.js';
import { statedSlots } from './prose/read-prose.js';
import type { Topic } from './topic.js';

const WORDS = 'answer|prediction|respuesta|resposta|risposta|réponse|antwort|ответ|答案|回答|答え|정답';
const SLOT_NEXT = String.raw`[\s"'({]{0,4}(?:slot )?${NUMBER}`;
const MARKERS = Object.values({
  label: String.raw`(?:${WORDS})["']? ?(?:\([^()\n]{1,20}\) ?)?(?:(?:is ?)?:|=|[-–—→] |; ?(?=\d))`,
  header: String.raw`^ ?(?:final )?answer ?(?=\n|\d)`,
  final: String.raw`\bfinal answer (?:is|would be)\b:?`,
  // The second of two opening tags is meant to close the first.
  tag: String.raw`(?<!<answer>[^<\n]{1,12})<(?:final )?answer>|<slot>(?= ?\d)|\\boxed ?\{|<\|begin of box\|>`,
  brokenTag: String.raw`(?:[<[] ?(?:final[ -])?ans(?:we?r)?(?: slot| value)? ?/?[=>\]]?|[({]answer[)}]|(?<![\w/] ?)answer>|\bboxed|</answer>(?=[^<\n]{1,9}</))(?=${SLOT_NEXT})`,
  closedOnly: String.raw`^(?= ?(?:slot )?\d+ ?</(?:ans|slot))`,
});
const MARKER = new RegExp(MARKERS.join('|'), 'gm');

/** These two read the words before a marker. */
const EXAMPLE = /\b(?:like|such as|e\.g\.|for example|format)[ ,:]{1,3}["'][a-z ]{0,8}$/;
const ONE_OF_TWO = /\bor ["']?$|(?:^|\n) ?(?:if|otherwise)\b[^\n]*:\s*$/;

const RETRACTS = /\b(?:that|this)(?: is|'s| was) (?:wrong|incorrect|not right|a mistake)\W*$|\banswer:\s*$/;
/** Without these, "no, it is slot 3" is a slot that stands alone. */
const LEAD_IN =
  /\b(?:actually,|correction:|sorry,|oops,|no,|wait,|i meant?|make that|it(?: is|'s| should be)(?! in))/g;
/** Only this many characters around this many markers are read, which keeps the time linear. */
const REACH = 300;
const MAX_MARKERS = 100;

interface Marked {
  slots: number[];
  before: string;
  after: string;
}

function lastMarked(text: string, topic: Topic): Marked | undefined {
  for (const { index, 0: marker } of [...text.matchAll(MARKER)].slice(-MAX_MARKERS).reverse()) {
    const [before, after] = [text.slice(0, index), text.slice(index + marker.length)];
    const slots = EXAMPLE.test(before.slice(-REACH)) ? undefined : readValue(after.slice(0, REACH), topic);
    if (slots) return { slots, before, after };
  }
  return undefined;
}

/** "Answer: 1. Wait, no, slot 3." An explanation after the answer changes nothing. */
function corrected({ slots, before, after }: Marked, topic: Topic): number[] {
  // An answer to a question that the model put to itself is only a step of its working.
  const selfAsked = before.endsWith('? ');
  const start = selfAsked ? after.search(/\n/) : after.search(SECOND_THOUGHTS);
  if (start < 0) return slots;
  const later = claimsOf(after.slice(start).replace(LEAD_IN, '\n'), topic);
  const stated = statedSlots(later);
  if (stated.length > 0) return stated;
  if (!selfAsked && (dangles(after) || RETRACTS.test(after.slice(-REACH)))) return [];
  return [...slots, ...later.flatMap((claim) => (claim.kind === 'doubt' ? claim.slots : []))];
}

/** What follows the last marker; all of the text if there is none. */
export const afterAnswer = (text: string, topic: Topic): string => lastMarked(text, topic)?.after ?? text;

/** Where the first two markers start. */
export function firstMarkers(text: string): [number | undefined, number | undefined] {
  const [first, second] = text.matchAll(MARKER);
  return [first?.index, second?.index];
}

export const opensWithMarker = (text: string): boolean => text.trimStart().slice(0, 40).search(MARKER) === 0;

/** The slots of the last marked answer; undefined if there is no marker. */
export function readMarked(text: string, topic: Topic): number[] | undefined {
  const marked = lastMarked(text, topic);
  if (!marked) return undefined;
  if (!ONE_OF_TWO.test(marked.before.slice(-REACH))) return corrected(marked, topic);
  return [...(lastMarked(marked.before.replace(/\bor ["']?$/, ''), topic)?.slots ?? []), ...marked.slots];
}
