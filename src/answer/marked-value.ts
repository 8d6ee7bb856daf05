// What follows an answer marker, in `plainText`.
import { NUMBER, parseNumber } from './numbers.js';
import { dangles } from './prose/broken-off.js';
import { findClaims, isStated } from './prose/claims.js';
import { NARRATIVE, SECOND_THOUGHTS, SEEING } from './prose/cues.js';
import { readProse } from './prose/read-prose.js';
import { findSlots } from './slots.js';
import { COUNTED, readSum } from './sums.js';
import type { Topic } from './topic.js';

const LEAD = String.raw`[^\p{L}\d.-]{0,40}(?:- )?(?:the )?(?:(?:slot|position)s?(?: number)?[ :={}>]{0,5})?`;
const VALUE = new RegExp(
  String.raw`^${LEAD}(${NUMBER})(?![a-z])(?![- ]to[- ]last| of (?!\d)|(?<!slot \d+) ${COUNTED})`,
  'u',
);
/** Only these join a second slot to the first. Any other words explain the first. */
const OR = 'or|maybe|possibly|perhaps|probably|alternatively|(?:it )?(?:could|might)';
const FILLER = 'maybe|possibly|perhaps|else|even|rather|also|be|in|less likely';
const HEDGE = String.raw`(?:[.,(?{]? ?(?:but |though )?(?:${OR})(?:,? (?:${FILLER})){0,3}|[,(]? ?(?:and(?:/or)?|to|then|vs\.?|versus|oder|ou?|или|或者?))[ ,"'[{}]{0,4}(?:slot )?`;
const SEPARATOR = String.raw`[/|&–-]| ?(?:[/|&→]|->) ?(?:slot )?|(?:[,;]| -)? ?(?:slot )?(?=${NUMBER} ?(?:[.,;)\]}]|or\b|\d|$))`;
const ALTERNATIVE = new RegExp(
  String.raw`^["')\]}> ]{0,4}?(?:${HEDGE}|${SEPARATOR})(${NUMBER})(?! ${COUNTED})`,
);
/** As in "slot 0: pen, slot 1: key" and "0:u1 1:empty". */
const RECITAL =
  /^\W{0,20}(?:(?:slot )?\d{1,2}(?: ?[:=-]| holds| has| contains) ?(?:u\d+|empty|[a-z ]{1,24}(?:[,;.\n]| and |$))[ ,\n-]{0,4}(?:and )?){2}/;
/** As in "<slot>", "[0-4]" and "N", or nothing at all. */
const PLACEHOLDER =
  /^[\s"']*(?:[<[{] ?(?:(?:slot|number|n|x)[a-z ]{0,12}|[a-z ]{0,20}0 ?(?:-|to) ?\d+)[>\]}](?![ :=]{0,3}\d)|[nx] ?(?:[,.)"\n]|$)|$)|^"(?: [a-z]|[.,])/;
const YES_OR_NO = /^\W*(?:yes|no)\b/;
const LIST = /^ ?\n\s*1[.)](?: [a-z]|\s*$(?<!\.\s*))/;
const NOTHING = /^\W*(?:none|unknown|n\/a|unclear|undetermined|insufficient)\b/;

/** In "At slot 4, but it lies in slot 1", what comes first is the answer, and the rest a remark. */
function withoutRemark(line: string, topic: Topic): string {
  const turn = line.search(/[.;] |\b(?:but|yet)\b|\(|, (?:where|which)\b/);
  const [head, rest] = [line.slice(0, turn), line.slice(turn)];
  const tellsOn = !/^[(,]/.test(rest) && (NARRATIVE.test(head) || SEEING.test(line));
  if (turn < 0 || tellsOn || SECOND_THOUGHTS.test(rest)) return line;
  const settled = findClaims(head, topic).some(({ kind }) => kind !== 'aside' && kind !== 'other');
  const reopened = findClaims(rest, topic).some(
    (claim) => isStated(claim) || claim.kind === 'doubt' || /\b(?:then|or)\b/.test(claim.text),
  );
  return settled && !reopened ? head : line;
}

/** The topic may choose among a sentence's slots, but it never takes away the only one. */
function readSentence(line: string, topic: Topic): number[] {
  const slots = readProse(`${withoutRemark(line, topic)}.`, topic);
  if (slots.length > 0) return slots;
  return readProse(`${line}.`, { ...topic, asks: 'belief', who: () => undefined, what: () => undefined });
}

/** Undefined if the marker only quotes the format, heads a list or says yes or no. */
export function readValue(rest: string, topic: Topic): number[] | undefined {
  if ([PLACEHOLDER, LIST, YES_OR_NO].some((pattern) => pattern.test(rest))) return undefined;
  const [lines = ''] = rest
    .trimStart()
    .split(/\n(?! ?(?:[=≡]|or (?:slot )?\d))|<\/|\/answer|[<[(][/\\]? ?answer/, 1);
  const line = lines.replaceAll('\n', ' ');
  if (NOTHING.test(line) || RECITAL.test(rest)) return [];
  const result = readSum(line);
  if (result) return result;
  const value = VALUE.exec(line);
  if (!value) return dangles(line) ? [] : readSentence(line, topic);

  const slot = parseNumber(value[1] ?? '');
  const after = line.slice(value[0].length);
  if (/^,? or\W*$/.test(after)) return [];
  if (after.startsWith(' and a half')) return [slot + 0.5];
  if (/^,? \(?if\b/.test(after)) return [slot, ...findSlots(after)];
  const other = ALTERNATIVE.exec(after)?.[1];
  return other === undefined ? [slot] : [slot, parseNumber(other)];
}
