// Splits `plainText` into sentences, and those into clauses that each say one thing about a slot.

import { findSlots } from '../slots.js';
import type { Topic } from '../topic.js';
import { DOUBT } from './cues.js';

export interface Clause {
  text: string;
  rank: 'main' | 'subordinate' | 'bracketed';
}

const SENTENCE_END = /(?<=[.!?;])\s|\n/;
/** A remark in brackets. One that offers another slot is a part of its clause. */
const BRACKETED =
  /[([](?!\W{0,20}(?:or|maybe|mod|no,|slot \d+[)\]]))(?![^()\n]{0,60}\b(?:could|might|may) (?:also )?be\b)(?=[a-z]{2}|i\b|a )([^()[\]\n]{1,200})(?:[)\]]|$)/gm;
const SUBORDINATE = String.raw`\b(?:although|(?<!even )though|even (?:though|if)|while|whereas|because|since|unaware|despite|when it|not (?:knowing|reali[sz]ing))\b|(?<=, )(?:as|having|without)\b(?! far)|(?:—| [-–] ) ?(?=it |they |he |she |the )`;
const STARTS_SUBORDINATE = new RegExp(`^(?:${SUBORDINATE})`);
const CLAUSE_START = new RegExp(
  String.raw`(?=(?<!\b(?:has|have|had) )(?:${SUBORDINATE})|\b(?:but|however)\b)|(?<=, )(?=so\b)`,
);
const HAS_VERB =
  /^(?!,? (?:and )?(?:or|maybe)\b).*\b(?:is|was|it's|sits|stays|holds|moved|moves|ends|ended|puts|believes?|thinks?|expects?|will|go|goes)\b/;

export const splitSentences = (text: string): string[] =>
  text
    .replace(BRACKETED, (remark) => remark.replace(/[.!?;] /g, ', '))
    .split(SENTENCE_END)
    .filter((part) => part.trim());

/** A comma or "and" parts two statements that each have a slot, but not the members of "slot 1 and slot 2". */
function splitStatements(clause: string, topic: Topic): string[] {
  const pieces = clause.split(/(?=, |(?<!,) and )/);
  if (pieces.length === 1 || DOUBT.test(clause)) return [clause];
  const statements: string[] = [];
  let [current, hasSlot] = ['', false];
  for (const piece of pieces) {
    const ownSlot = findSlots(piece).length > 0;
    if (hasSlot && ownSlot && (HAS_VERB.test(piece) || topic.what(piece) || topic.who(piece))) {
      statements.push(current);
      current = '';
    }
    current += piece;
    hasSlot ||= ownSlot;
  }
  return [...statements, current];
}

/** Those in brackets come last. */
export function splitClauses(sentence: string, topic: Topic): Clause[] {
  const outside = sentence
    .replace(BRACKETED, '')
    .replace(/ {2,}/g, ' ')
    .split(CLAUSE_START)
    .flatMap((clause) => splitStatements(clause, topic));
  return [
    ...outside.map(
      (text): Clause => ({ text, rank: STARTS_SUBORDINATE.test(text) ? 'subordinate' : 'main' }),
    ),
    ...Array.from(sentence.matchAll(BRACKETED), ([, text = '']): Clause => ({ text, rank: 'bracketed' })),
  ];
}
