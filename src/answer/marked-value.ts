// What follows an answer marker, in `plainText`.

import { NUMBER, numberOf } from './numbers.js';
import { dangles } from './prose/broken-off.js';
import { claimsOf, isStated } from './prose/claims.js';
import { NARRATIVE, SECOND_THOUGHTS, SEEING } from './prose/cues.js';
import { readProse } from './prose/read-prose.js';
import { CELL, slotsIn } from './slots.js';
import { COUNTED, GOES_ON, IS_OPERAND, resultOf } from './sums.js';
import type { Topic } from './topic.js';

const LEAD = String.raw`[\s"'([{<>:]{0,40}(?:- )?(?:the )?(?:(?:slot|position)s?(?: number)?[ :={}>]{0,5})?`;
const VALUE = new RegExp(`^${LEAD}(${NUMBER})(?![a-z])(?![- ]to[- ]last| of |(?<!slot \\d+) ${COUNTED})`);
const HEDGE = '[,(?]? ?(?:or|and|to|maybe|possibly|perhaps)(?: (?:maybe|possibly|perhaps|else))? (?:slot )?';
const SEPARATOR = String.raw`[/|&–-]| ?(?:[/|&→]|->) ?(?:slot )?|(?:[,;]| -)? ?(?:slot )?(?=${NUMBER} ?(?:[.,;)\]}]|or\b|\d|$))`;
const ALTERNATIVE = new RegExp(String.raw`^["')\]}> ]{0,4}?(?:${HEDGE}|${SEPARATOR})(${NUMBER})`);
const STATE = new RegExp(`${CELL}.*${CELL}`);
/** As in "slot 0: pen, slot 1: key". */
const RECITAL =
  /^\W{0,20}(?:(?:slot )?\d{1,2}(?: ?[:=-]| holds| has| contains) ?[a-z ]{1,24}[,;.\n]?[ \n-]{0,4}(?:and )?){2}/;
const CONTENT = /^ ?(?::|holds|has|contains)[^,.(]*/;

const PLACEHOLDER = /^[\s"']*(?:[<[{] ?(?:slot|number|n|x)[a-z ]{0,12}[>\]}](?! ?\d)|$)/;
const LIST = /^ ?\n\s*1[.)](?: [a-z]|\s*$(?<!\.\s*))/;
const NOTHING = /^\W*(?:none|unknown|n\/a|unclear|undetermined|insufficient)\b/;

/** In "At slot 4, but it lies in slot 1", what comes first is the answer, and the rest a remark. */
function withoutRemark(line: string, topic: Topic): string {
  const turn = line.search(/[.;] |\b(?:but|yet)\b|\(|, (?:where|which)\b/);
  const [head, rest] = [line.slice(0, turn), line.slice(turn)];
  const tellsOn = !/^[(,]/.test(rest) && (NARRATIVE.test(head) || SEEING.test(line));
  if (turn < 0 || tellsOn || SECOND_THOUGHTS.test(rest)) return line;
  const settled = claimsOf(head, topic).some(({ kind }) => kind !== 'aside' && kind !== 'other');
  const reopened = claimsOf(rest, topic).some(
    (claim) => isStated(claim) || claim.kind === 'doubt' || /\b(?:then|or)\b/.test(claim.text),
  );
  return settled && !reopened ? head : line;
}

/** What is given as the answer is no step on the way, so there a part of the chain stands for the whole. */
function readSentence(line: string, topic: Topic): number[] {
  const slots = readProse(`${withoutRemark(line, topic)}.`, topic);
  if (slots.length > 0 || !topic.named) return slots;
  return readProse(`${line}.`, {
    ...topic,
    who: (text) => (topic.who(text) === 'other' ? 'other' : undefined),
  });
}

/** Undefined if the marker only quotes the format or heads a list. */
export function readValue(rest: string, topic: Topic): number[] | undefined {
  if (PLACEHOLDER.test(rest) || LIST.test(rest)) return undefined;
  const [line = ''] = rest.trimStart().split(/\n(?! ?[=≡])|<\/|\/answer|[<[(][/\\]? ?answer/, 1);
  const result = resultOf(line.replaceAll('\n', ' '));
  if (result) return result;
  if (NOTHING.test(line) || STATE.test(line.split(/[.(]/, 1)[0] ?? '') || (topic.named && RECITAL.test(rest)))
    return [];
  const value = VALUE.exec(line);
  if (!value) return dangles(line) ? [] : readSentence(line, topic);

  const slot = numberOf(value[1] ?? '');
  const after = line.slice(value[0].length);
  if (GOES_ON.test(after) || IS_OPERAND.test(after) || /^,? or\W*$/.test(after)) return [];
  if (topic.what(CONTENT.exec(after)?.[0] ?? '') === 'other') return [];
  if (after.startsWith(' and a half')) return [slot + 0.5];
  if (/^,? \(?if\b/.test(after)) return [slot, ...slotsIn(after)];
  const other = ALTERNATIVE.exec(after)?.[1];
  return other === undefined ? [slot] : [slot, numberOf(other)];
}
