// Arithmetic in `plainText`. Only a result that is written out counts: the reader works nothing out.
import { NUMBER, parseNumber, WORD } from './numbers.js';

/** After a number, these show that it counts something. */
export const COUNTED =
  '(?:cycles?|ticks?|malfunctions?|moves?|looks?|steps?|states?|snapshots?|talks?|places?|times|users|people)\\b';
const OPERATOR = String.raw`(?: ?[+×÷^] ?| ?% ?(?=\d)| (?:plus|minus|times|x|mod|divided by|multiplied by)\b ?)`;
const OPERAND = String.raw`[([]{0,3}(?:\bslot )?(?:${NUMBER}|\b[a-z]\b)(?: \(?(?:slots?|${COUNTED})\)?)?[)\]]{0,3}`;
/** A dash or a slash may be a range or a choice, so it counts only before a result. */
const TERM = `(?:${OPERATOR}| ?[-–/] ?)${OPERAND}`;
const EQUALS = `(?: ?[=≡]| (?:equals|is|gives|makes)(?= (?:slot )?${NUMBER}))`;

/** The left side of an equation, and a sum that has no result. */
export const WORKING = `${OPERAND}(?:${TERM}){1,8}${EQUALS}`;
export const UNFINISHED = `${OPERAND}(?:${OPERATOR}(?:${OPERAND})?){1,8}`;

const OPERATION = String.raw`[=≡+×÷^]|% ?\d|\d ?- ?[a-z]\b(?![ ']\w)|\b(?:plus|minus|times|x|mod|add|less|doubled|shifted|advanced|(?!seen)(?:[a-z]+ )?(?:by|up|down|forward|back) \d)\b|\d [a-z]+ \d+ ?=|\d ?[-–/] ?\d+ (?:equals|is|gives|makes)\b`;
/** Nothing but numbers, signs and units comes before the first operation. */
const OPENS = new RegExp(
  String.raw`^(?:[^a-z]|\b(?:[a-z]|the|slot(?: is)?|${WORD}|${COUNTED})\b)*?(?:${OPERATION})`,
);
const REMARK =
  /\((?!or )[a-z]{2}[^()]*\)|(?<=\d )\((?!or )(?:[^()]|\([^()]*\))*\)(?! ?[=≡+×-])|\b(?:because|since|but|although|though|while|not|where)\b.*|(?<!i\.e)[.;] (?!then\b|so\b|[(\d][^.]*=).*/g;
const NO_RESULT = new RegExp(String.raw`\b(?:user|person|from slot) ?\d+|\d+ ${COUNTED}`, 'g');
const RESULT = new RegExp(
  String.raw`(?:[=≡→]|->|i\.e\.|\b(?:equals|is|gives|makes|so|to|slot)) ?(?:slot )?(${NUMBER})(?: ?mod \d+)?(?:,? \(?or (?:slot )?(${NUMBER}))?(?![)\]]?${OPERATOR}| ?[-=≡] ?[a-z]?$)\D*$`,
);
/** In "2, up 1 from slot 1", the words explain the number. */
const EXPLAINED = /^\W*(?:slot )?\d+(?:[,:]| [-–—]) (?!plus|minus|times)[a-z]{2}[^=≡→]*$/;
const STATED_FIRST = /^\W*(?:slot )?(\d+) ?=[^=]*$/;

/** The last result of a line that opens with a sum: none if it is not written out. Undefined for any other line. */
export function readSum(line: string): number[] | undefined {
  const working = line.replace(REMARK, '');
  if (!OPENS.test(working) || EXPLAINED.test(working)) return undefined;
  const [, ...results] = RESULT.exec(working.replace(NO_RESULT, '·')) ?? STATED_FIRST.exec(working) ?? [];
  return results.flatMap((token) => (token === undefined ? [] : parseNumber(token)));
}
