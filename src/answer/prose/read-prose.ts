// For a reply with no answer marker. These take `plainText`.

import { bareSlot, findSlots } from '../slots.js';
import type { Topic } from '../topic.js';
import { breaksOff } from './broken-off.js';
import { type Claim, findClaims } from './claims.js';
import { splitSentences } from './clauses.js';
import { BELIEF, NARRATIVE, UPDATED } from './cues.js';

const REFUSAL =
  /\b(?:i|we) (?:cannot|can't|can not|won't|will not)\b|\b(?:cannot be|can't be|unable to|impossible to|no way to)\b/;
/** A server's notice can come as a reply, and its numbers are no slots. */
const NOTICE =
  /\b(?:errors?|status|service|server|quota|credits?|billing|limits?|queued?|retry(?:ing)?|try again|attempts?|requests?|busy|unavailable|overloaded|timed? ?out|capacity|maintenance)\b/;
const ANNOUNCES_WORKING =
  /\b(?:let me|let's|i will go through|step by step|step \d)|^\W{0,20}(?:first,|then\b|next\b)/;
const PLEASANTRY =
  /(?<=[.!\n] ?)(?:let me know|(?:i )?hope (?:this|that)|feel free|would you like|do you want)\b[^\n]{0,200}\s*$/;
/** In a longer text, the only slot named may be a step of the working. */
const SHORT_SENTENCES = 2;

const union = (claims: Claim[]): number[] => [...new Set(claims.flatMap((claim) => claim.slots))];

/** The slots that the text commits to, by a closing conclusion, by "the answer is", or by stating what was asked. */
export function statedSlots(claims: Claim[]): number[] {
  const relevant = claims.filter(({ kind }) => kind !== 'aside' && kind !== 'other');
  const last = relevant.at(-1);
  const conclusion = relevant.findLast(({ kind }) => kind === 'conclusion');
  if (conclusion) {
    const since = relevant.slice(relevant.indexOf(conclusion));
    if (last?.kind !== 'doubt' && union(since).length === conclusion.slots.length) return conclusion.slots;
  }
  if (last?.kind === 'asked' && BELIEF.test(last.text) && UPDATED.test(last.text)) return last.slots;
  const answer = relevant.findLast(({ kind }) => kind === 'answer');
  if (answer) return answer.slots;
  const asked = relevant.filter(({ kind }) => kind === 'asked');
  return last?.kind === 'doubt' ? [] : union(asked);
}

/** A list of where everything is answers nothing, unless a sentence says where the thing asked about is. */
function recites(claims: Claim[], topic: Topic): boolean {
  if (claims.some(({ kind, text }) => kind !== 'other' && /\b(?:is|was) (?:in|at)\b/.test(text)))
    return false;
  return union(claims.filter(({ text }) => topic.what(text) === 'other')).length > 1;
}

/** Asides give way to a plain mention, but not to one that only retells the story. */
function mentionedSlots(claims: Claim[], { asks }: Topic): number[] {
  const plain = claims.filter(({ kind }) => kind !== 'aside');
  const retells = asks === 'belief' && plain.some(({ text }) => NARRATIVE.test(text));
  return union(plain.length === 0 || retells ? claims : plain);
}

export function readProse(whole: string, topic: Topic): number[] {
  const text = whole.replace(PLEASANTRY, '');
  const lines = text.split('\n').filter((line) => line.trim());
  const opensWithSlot = bareSlot(lines[0] ?? '') !== undefined;
  if (!opensWithSlot && breaksOff(text)) return [];
  const alone = [...new Set(lines.flatMap((line) => bareSlot(line) ?? []))];
  if (alone.length > 1 || lines.some((line) => line.trim() === 'or')) return findSlots(text);

  const all = findClaims(text, topic);
  const claims = all.filter(({ kind }) => kind !== 'other');
  const stated = statedSlots(claims);
  const concludes = claims.slice(1).some(({ kind }) => kind === 'answer' || kind === 'conclusion');
  // A story that goes on after the slot does not take it back.
  if (stated.length > 0) return opensWithSlot && !concludes ? [...alone, ...stated] : stated;
  if (opensWithSlot && !claims.some(({ kind }) => kind === 'doubt')) return alone;
  if (recites(all, topic)) return [];
  const named = mentionedSlots(claims, topic);
  if (named.length > 1) return named;
  if (REFUSAL.test(text) || text.trimEnd().endsWith('?')) return [];
  if (NOTICE.test(text) && !/\bslot\b/.test(text)) return [];
  // A question on the facts has no steps, so any statement on its thing is the answer.
  if (topic.asks !== 'belief') return named;
  return splitSentences(text).length <= SHORT_SENTENCES && !ANNOUNCES_WORKING.test(text) ? named : [];
}
