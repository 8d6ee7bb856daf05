import { readMarked } from './markers.js';
import { plainText } from './numbers.js';
import { ownTurn } from './own-turn.js';
import { breaksOff } from './prose/broken-off.js';
import { claimsOf } from './prose/claims.js';
import { readProse, statedSlots } from './prose/read-prose.js';
import { foldedReply, withoutReasoning } from './reasoning.js';
import { bareSlot } from './slots.js';
import { contentsOf, trailingJson } from './structured.js';
import { isNamedSubject, type Subject } from './subject.js';
import { type Topic, topicOf } from './topic.js';

/** Why a reply counts as unanswered. */
export const REASONS = [
  'cut off',
  'refused',
  'empty',
  'no slot named',
  'several slots named',
  'no such slot',
] as const;
export type Reason = (typeof REASONS)[number];
export type Reading = { slot: number } | { slot: null; reason: Reason };

/** Every slot that a reply commits to. `prose` is set if no marker, field or lone number gave them. */
type Found = { slots: number[]; prose?: boolean } | Reason;

const AS_ASKED = /^Answer: (\d+)$/;
/** A field such as `slot: 3` in something that is not quite JSON. */
const LOOSE_FIELD = /[{(,] ?["']?(?:believed ?|predicted ?)?slot["']? ?[:=] ?["']?(\d+)["']? ?(?=[,})])/g;

function readPlain(whole: string, topic: Topic): Found {
  const text = ownTurn(whole, topic);
  const marked = readMarked(text, topic);
  if (marked) return { slots: marked };
  const fields = /[{=]/.test(text) ? Array.from(text.matchAll(LOOSE_FIELD), (match) => Number(match[1])) : [];
  if (fields.length > 0) return { slots: fields };
  const slots = readProse(text, topic);
  return slots.length === 0 && breaksOff(text) ? 'cut off' : { slots, prose: bareSlot(text) === undefined };
}

/** `sure` is the last paragraph, which surely is the reply. It outranks a draft answer in the reasoning. */
function readFolded(whole: string, sure: string, topic: Topic): Found {
  const settled = readMarked(sure, topic) === undefined && statedSlots(claimsOf(sure, topic)).length > 0;
  const marked = settled ? undefined : readMarked(ownTurn(whole, topic), topic);
  return marked ? { slots: marked } : readPlain(sure, topic);
}

function readText(reply: string, topic: Topic): Found {
  const { text, unfinished } = withoutReasoning(reply);
  const folded = foldedReply(text === reply.trim() ? reply : text);
  if (folded === '' || !text) return unfinished ? 'cut off' : 'empty';
  const json = trailingJson(text);
  // JSON that answers an invented question is not the reply's answer.
  if (json && (/^[`{[]/.test(text) || ownTurn(plainText(text), topic).endsWith(plainText(text).slice(-20))))
    return readStructured(json, topic);
  return folded ? readFolded(plainText(text), plainText(folded), topic) : readPlain(plainText(text), topic);
}

function readStructured(output: unknown, topic: Topic): Found {
  const { answers, texts } = contentsOf(output);
  if (answers.length > 0) {
    const found = answers.map((answer) => readPlain(plainText(answer), topic));
    return { slots: found.flatMap((one) => (typeof one === 'string' ? [] : one.slots)) };
  }
  const { text, unfinished } = withoutReasoning(texts.join('\n'));
  if (!text && texts.length > 0) return unfinished ? 'cut off' : 'empty';
  return readPlain(plainText(text), topic);
}

function readAny(reply: unknown, subject?: Subject): Found {
  if (typeof reply === 'object' && reply) return readStructured(reply, topicOf(subject));
  const text = String(reply ?? '');
  const asAsked = AS_ASKED.exec(text);
  return asAsked ? { slots: [Number(asAsked[1])] } : readText(text, topicOf(subject));
}

/** As `readAnswer`, and says whether the slot came from prose. */
export function readReply(
  reply: unknown,
  slots: number,
  subject?: Subject,
): { answer: number | Reason; prose?: boolean } {
  const found = readAny(reply, subject);
  if (typeof found === 'string') return { answer: found };
  const [slot, other] = new Set(found.slots);
  if (slot === undefined) return { answer: 'no slot named' };
  if (other !== undefined) return { answer: 'several slots named' };
  return Number.isInteger(slot) && slot >= 0 && slot < slots
    ? { answer: slot, prose: found.prose }
    : { answer: 'no such slot' };
}

/**
 * The slot that a reply names, as a fair reader would take it. A wrong slot is worse than none, so it
 * never guesses. With the question's `subject`, such as a user's number, what the reply says of other
 * people or things names no slot.
 */
export function readAnswer(reply: unknown, slots: number, subject?: Subject): Reading {
  if (!Number.isInteger(slots) || slots < 1) {
    throw new RangeError(`readAnswer(reply, slots): slots must be the locker's size, got ${slots}`);
  }
  if (typeof subject === 'object' && subject && !isNamedSubject(subject)) {
    throw new TypeError(
      "readAnswer(reply, slots, subject): subject must be a user's number, or { people, thing, otherPeople, otherThings } with lists of names",
    );
  }
  const { answer } = readReply(reply, slots, subject);
  return typeof answer === 'number' ? { slot: answer } : { slot: null, reason: answer };
}
