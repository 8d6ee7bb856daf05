// Which numbers in a piece of `plainText` are slots.
import { DIGITS, NUMBER, parseNumber, WORD } from './numbers.js';
import { UNFINISHED, WORKING } from './sums.js';

export const SLOT = String.raw`\b(?:slot|position|locker|compartment|box|index)s?(?: number| no\.?)?`;
/** What a wording may call a user. */
export const PERSON = '(?:user|person|customer|client|guest|visitor|player|owner|worker|agent|participant)';
/** One slot of a recited state, such as "1:u0". */
export const CELL = String.raw`(?<!\d)\d{1,2} ?: ?(?:u\d+|empty)`;

const NOT_SLOTS = Object.values({
  cell: CELL,
  labelled: String.raw`\b(?:${PERSON}s?|tablet|phone|device|photo|picture|scan|tick|count|room|state|round|turn|step|item|cycles?|counter|reading|snapshot|malfunction|mod|question) ?${NUMBER}`,
  owner: String.raw`\bu\d+`,
  depth: String.raw`\d{1,20}(?:st|nd|rd|th)?[- ](?:to|from)[- ](?:the[- ])?last`,
  percentage: String.raw`(?<![\d.])\d{1,20}(?:\.\d{1,20})? ?%`,
  range: String.raw`\b(?:slots|numbered)(?: from)? 0 ?(?:to|through|[-–]) ?\d+`,
  amount: String.raw`\b(?:by|adds?|up|down) \d+`,
  /** Chinese, Japanese and Korean put no space before a unit. */
  measured: String.raw`(?<!\d)\d{1,20} ?(?:[分秒次回天분초회]|小[时時]|時間|시간)`,
  listItem: String.raw`^ ?\d{1,2}[.)] (?=[a-z])`,
  indexing: String.raw`\(?\b(?:0|zero)[- ](?:indexed|based)\)?`,
  working: WORKING,
  operand: String.raw`${UNFINISHED}|[+×] ?\d*|\b[a-z] ?- ?\d+`,
  count: String.raw`\b(?:number of \w+|count|difference|reading|counter) (?:is|was|=) ${NUMBER}`,
  denied: String.raw`(?:\bnot|n't|\bnever|\bno longer|\brather than|\binstead of|\b(?:has|had) left)(?: (?:be|go|look|in|at|to|the)){0,4} (?:${SLOT} ?)?${NUMBER}`,
});
const NOT_A_SLOT = new RegExp(NOT_SLOTS.join('|'), 'gm');

/** Any other word after a number shows that it counts something, as in "3 malfunctions". */
const JOINING = 'or|and|if|is|as|but|because|since|not|i|to|then|maybe|slot|position|seems|would';
/** Of the scripts that put spaces between words: Latin, and those from Greek to Sinhala. */
const LETTER = String.raw`[a-z\u0370-\u0dff]`;
const MENTION = new RegExp(
  [
    `${SLOT}[ :=]{0,3}(${NUMBER})`,
    String.raw`\b(?:or|either) (${WORD})(?! [a-z])`,
    String.raw`(?<![a-z\d])(${DIGITS})(?![a-z]| (?!(?:${JOINING})\b)${LETTER})`,
  ].join('|'),
  'g',
);
const BARE = new RegExp(
  String.raw`^[\s"'([{<>=→]*(?:- )?(?:the )?(?:${SLOT}[ :=]*)?(${NUMBER})(?: slot| position)?[\s"')\]}>.!。]*(?:</[a-z]{0,8}>?\s*)?$`,
);

export function findSlots(text: string): number[] {
  const found = text.replace(NOT_A_SLOT, ' · ').matchAll(MENTION);
  return [...new Set(Array.from(found, (match) => parseNumber(match[1] ?? match[2] ?? match[3] ?? '')))];
}

/** The slot in a text that says nothing else. */
export function bareSlot(text: string): number | undefined {
  const token = text.length < 200 ? BARE.exec(text)?.[1] : undefined;
  return token === undefined ? undefined : parseNumber(token);
}
