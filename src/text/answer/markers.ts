// All functions here take `plainText`, and give every slot that the text commits to.
import { NUMBER, numberOf } from './numbers.js';
import { bareSlot, clausesOf, isAboutReality, mentions, readProse, statedBelief } from './prose.js';

const LABEL = `(?:answer|prediction)["']? ?(?::|=|[-–—→] )`;
/** The form the rules ask for, and its kin. */
const EXPLICIT = new RegExp(
  String.raw`${LABEL}|<answer>|\\boxed ?\{|^ ?(?:final )?answer ?(?:\n|(?=\d))|\bfinal answer (?:is|would be)\b:?`,
  'gm',
);
const SPOKEN = /\banswer (?:is|would be|must be|should be|will be)\b:?/g;
const LEAD = String.raw`[\s"'([{<>:]{0,40}(?:- )?(?:the )?(?:(?:slot|position)s?(?: number)?[ :={}]{0,5})?`;
const VALUE = new RegExp(`^${LEAD}(${NUMBER})(?![a-z])(?![- ]to[- ]last| of )`);
const ALTERNATIVE = new RegExp(
  String.raw`^["')\]}> ]{0,4}(?:[,(?]? ?(?:or|and|to|maybe|possibly|perhaps)(?: (?:maybe|possibly|perhaps|else))? (?:slot )?|[/|&–+-]| [/|&+] |[,;]? ?(?=${NUMBER} ?(?:[.,;)\]]|or\b|\d|$)))(${NUMBER})`,
);
const PLACEHOLDER = /^[\s"']*(?:[<[{] ?(?:slot|number|n|x)[a-z ]{0,12}[>\]}]|$)/;
const SECOND_THOUGHTS =
  /(?:^|[.!\n] ?)\(?(?:wait|correction|sorry|oops|i mean|scratch that|on second thought|actually,|no,|hmm)/;
const REVISION = /\b(?:no|correction|sorry|oops|i mean|scratch that|should be|make that|it's|it is)\b/;
/** An answer is looked for this far after its marker, which keeps the time linear. */
const REACH = 300;
const MAX_MARKERS = 100;

/** Undefined if the marker only quotes the format. */
function readValue(rest: string): number[] | undefined {
  if (PLACEHOLDER.test(rest)) return undefined;
  const value = VALUE.exec(rest);
  if (!value) return readProse(rest.trimStart().split(/\n|<\/answer>/, 1)[0] ?? '');
  const other = ALTERNATIVE.exec(rest.slice(value[0].length).split('\n', 1)[0] ?? '')?.[1];
  return [...new Set([value[1], other].flatMap((token) => (token === undefined ? [] : numberOf(token))))];
}

/** "Answer: 1. Wait, no, slot 3." An explanation after the answer changes nothing. */
function readCorrection(after: string): number[] {
  const start = after.search(SECOND_THOUGHTS);
  if (start < 0) return [];
  const rest = after.slice(start);
  const spoken = lastMarked(rest, SPOKEN)?.slots ?? [];
  const stated = spoken.length > 0 ? spoken : statedBelief(rest);
  if (stated.length > 0) return stated;
  const revised = clausesOf(rest).filter(
    (clause) =>
      !isAboutReality(clause) &&
      (REVISION.test(clause) || bareSlot(clause.replace(/^.{0,20},/, '')) !== undefined),
  );
  return mentions(revised.join('\n'));
}

function lastMarked(text: string, marker: RegExp): { slots: number[]; end: number } | undefined {
  const ends = Array.from(text.matchAll(marker), (match) => match.index + match[0].length);
  for (const end of ends.slice(-MAX_MARKERS).reverse()) {
    const slots = readValue(text.slice(end, end + REACH));
    // "The answer is based on..." names nothing, and withdraws nothing.
    if (slots && (slots.length > 0 || marker === EXPLICIT)) return { slots, end };
  }
  return undefined;
}

/** The last marked answer; undefined if there is none. */
export function readMarked(text: string): number[] | undefined {
  const marked = lastMarked(text, EXPLICIT) ?? lastMarked(text, SPOKEN);
  if (!marked) return undefined;
  const line = text.slice(text.lastIndexOf('\n', marked.end - 1) + 1, marked.end);
  const hedge = /\bor ["']?answer ?:$/.exec(line.slice(-20));
  if (hedge)
    return [
      ...new Set([...(lastMarked(line.slice(0, -hedge[0].length), EXPLICIT)?.slots ?? []), ...marked.slots]),
    ];
  const correction = readCorrection(text.slice(marked.end));
  return correction.length > 0 ? correction : marked.slots;
}

const NEXT_TURN =
  /^ ?(?:user|human) ?:|<\|im start\|>user|\[inst\]|<start of turn>user|^.{0,40}\buser \d+ returns\. which slot/gm;

/** Drops the turns that a model makes up after it has answered. */
export function withoutInventedTurns(text: string): string {
  // One that opens the reply is an echo of the question, so the second may be the first invented one.
  let tried = 0;
  for (const { index } of text.matchAll(NEXT_TURN)) {
    const before = text.slice(0, index);
    if (readMarked(before)?.length || bareSlot(before.trim().split('\n', 1)[0] ?? '') !== undefined)
      return before;
    if (!/returns\. which/.test(text.slice(index, index + 80)) && readProse(before).length === 1)
      return before;
    if (++tried === 3) break;
  }
  return text;
}
