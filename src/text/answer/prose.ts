// All functions here take `plainText`, and give every slot that the text commits to.
import { DIGITS, NUMBER, numberOf, WORD } from './numbers.js';

const SLOT = String.raw`\b(?:slot|position|locker|compartment|box|index)s?(?: number| no\.?)?`;
const NOT_SLOTS = new RegExp(
  [
    String.raw`\b(?:users?|person|room|state|round|turn|step|item|cycles?|counter|reading|snapshot|malfunction|mod|question) ?${NUMBER}`,
    String.raw`\bu\d+`,
    String.raw`\d{1,20}(?:st|nd|rd|th)?[- ](?:to|from)[- ](?:the[- ])?last`,
    String.raw`(?<![\d.])\d{1,20}(?:\.\d{1,20})? ?%`,
    String.raw`^ ?\d{1,2}[.)] (?=[a-z])`,
    String.raw`\(?\b(?:0|zero)[- ](?:indexed|based)\)?`,
  ].join('|'),
  'gm',
);
const DENIED = new RegExp(
  String.raw`(?:\bnot|n't|\bnever|\bno longer|\brather than|\binstead of)(?: (?:be|go|look|in|at|to|the)){0,4} (?:${SLOT} ?)?${NUMBER}`,
  'g',
);
/** A number with no "slot" before it counts, unless it counts something else, as in "3 malfunctions". */
const MENTION = new RegExp(
  String.raw`${SLOT}[ :=]{0,3}(${NUMBER})|\b(?:or|either) (${WORD})(?! [a-z])|(?<![a-z\d])(${DIGITS})(?![a-z]| (?!(?:or|and|is|as|but|because|since|not|i|to|then|maybe|slot|position|seems|would)\b)[a-z])`,
  'g',
);
const BARE = new RegExp(
  String.raw`^[\s"'([{<>=→]*(?:- )?(?:the )?(?:${SLOT}[ :=]*)?(${NUMBER})(?: slot| position)?[\s"')\]}>.!。]*$`,
);
const CLAUSE_END =
  /[.!?;](?=\s|$)|\n|,? \(?(?=(?:but|although|though|even though|while|whereas|because|since|however|unaware)\b)/;
const BELIEF =
  /\b(?:believe[sd]?|belief|thinks|expects?|assumes?|predict(?:ion)?|(?:will|would|'ll) (?:go|head|look|check|try|open|pick|choose|search))\b/;
const CONCLUSION = /^\W*(?:so|therefore|thus|hence|in conclusion)\b/;
const REALITY = /\b(?:really|real|actual(?:ly)?|in fact|in reality|true)\b/;
const DOUBT =
  /\b(?:if|whether|unless|maybe|perhaps|possibly|might|could|cannot|can't|unable|unsure|not sure|(?:don't|do not) know)\b/;
const REFUSAL =
  /\b(?:cannot|can't|can not|unable to|impossible to|no way to) (?:\w+ ){0,2}(?:know|tell|say|determine|determined|answer|predict)\b/;

/** The slot in a text that says nothing else. */
export function bareSlot(text: string): number | undefined {
  const token = text.length < 200 ? BARE.exec(text)?.[1] : undefined;
  return token === undefined ? undefined : numberOf(token);
}

export function mentions(text: string): number[] {
  const kept = text.replace(NOT_SLOTS, ' · ').replace(DENIED, ' · ');
  return [
    ...new Set(
      Array.from(kept.matchAll(MENTION), (match) => numberOf(match[1] ?? match[2] ?? match[3] ?? '')),
    ),
  ];
}

export function clausesOf(text: string): string[] {
  return text.split(CLAUSE_END).filter((clause) => clause.trim());
}

export function isAboutReality(clause: string): boolean {
  return REALITY.test(clause.replace(/^\W*(?:wait\W+)?actually,/, '')) && !BELIEF.test(clause);
}

/** The slots named by a sentence that draws the conclusion, or else by those that state the belief. */
export function statedBelief(text: string): number[] {
  const clauses = clausesOf(text).filter((clause) => !isAboutReality(clause));
  const last = clauses.findLast((clause) => mentions(clause).length > 0) ?? '';
  if (DOUBT.test(last)) return [];
  const fromBelief = (clause: string): number[] => mentions(clause.slice(Math.max(0, clause.search(BELIEF))));
  if (CONCLUSION.test(last)) return fromBelief(last);
  return [...new Set(clauses.filter((clause) => BELIEF.test(clause)).flatMap(fromBelief))];
}

/** For a reply with no answer marker. */
export function readProse(text: string): number[] {
  const lines = text.split('\n').filter((line) => line.trim());
  const bare = [...new Set(lines)].flatMap((line) => bareSlot(line) ?? []);
  const closing = bareSlot(lines.at(-1) ?? '') ?? bareSlot(clausesOf(lines.at(-1) ?? '').at(-1) ?? '');
  if (new Set(bare).size > 1 || /^\W*or\W*$/m.test(text)) return mentions(text);
  if (closing !== undefined && !/\? ?\S*\s*$/.test(text.slice(-40))) return [closing];
  const stated = statedBelief(text);
  if (stated.length > 0) return stated;
  if (bareSlot(lines[0] ?? '') !== undefined && !DOUBT.test(text)) return bare;
  return REFUSAL.test(text) ? [] : mentions(text);
}
