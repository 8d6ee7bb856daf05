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
  tag: String.raw`(?<!<answer>[^<\n]{1,12})<(?:final )?answer>|<slot>(?= ?\d)|\\(?:boxed|fbox) ?\{|<\|begin of box\|>`,
  brokenTag: String.raw`(?:[<[] ?(?:final[ -])?ans(?:we?r)?(?: slot| value)? ?/?[=>\]]?|[({]answer[)}]|(?<![\w/] ?)answer>|\bboxed|</answer>(?=[^<\n]{1,9}</))(?=${SLOT_NEXT})`,
  closedOnly: String.raw`^(?= ?(?:slot )?\d+ ?</(?:ans|slot))`,
}).join('|');
const REMARK = String.raw`(?<=(?:\w (?:on|for|of|behind)|why) (?:the|this|my) )answer: (?!slot)[a-z]`;
/** "Answer: \boxed{" is one marker. A quoted example of the format is none, and nor is a remark on the answer. */
const MARKER = new RegExp(
  String.raw`(?<!\b(?:like|such as|e\.g\.|for example|format)[ ,:]{1,3}["'][a-z ]{0,8})(?!${REMARK})(?:final )?(?:${FORMS})(?:\s{0,4}\\boxed ?\{)?`,
  'gm',
);
/** Only so many are read, which keeps the time linear. */
const MAX_MARKERS = 100;

const ONE_OF_TWO = /\d\W{0,3} or ["']?$|\bif [^\n]*:\s*answer:[^\n]*\n\s*(?:otherwise|if [^\n]*):\s*$/;
const RETRACTS = /\b(?:that|this)(?: is|'s| was) (?:wrong|incorrect|not right|a mistake)\W*$|\banswer:\s*$/;
/** Without these, "no, it is slot 3" is a slot that stands alone. */
const LEAD_IN =
  /\b(?:actually,|correction:|sorry,|oops,|no,|wait,|i meant?|make that|it(?: is|'s| should be)(?! in))/g;

export interface Marker {
  start: number;
  end: number;
}

export const findMarkers = (text: string): Marker[] =>
  Array.from(text.matchAll(MARKER), ({ index, 0: marker }) => ({
    start: index,
    end: index + marker.length,
  })).slice(-MAX_MARKERS);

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
  const markers = findMarkers(text);
  for (let marker = markers.pop(); marker; marker = markers.pop()) {
    const slots = readValue(text.slice(marker.end), topic);
    if (!slots) continue;
    const other = ONE_OF_TWO.test(text.slice(0, marker.start).slice(-300)) && markers.at(-1);
    if (other) return [...(readValue(text.slice(other.end), topic) ?? []), ...slots];
    return applyCorrection(slots, text.slice(marker.end), topic);
  }
  return undefined;
}
