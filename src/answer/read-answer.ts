import { readMarked } from './markers.js';
import { plainText } from './numbers.js';
import { keepOwnTurn, keepReplyAfterFold } from './own-turn.js';
import { breaksOff } from './prose/broken-off.js';
import { readProse } from './prose/read-prose.js';
import { foldedReply, withoutReasoning } from './reasoning.js';
import { bareSlot } from './slots.js';
import { contentsOf, findLooseFields, trailingJson } from './structured.js';
import { isNamedSubject, type Subject } from './subject.js';
import { createTopic, type Topic } from './topic.js';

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

/** Each step is final: a later one never overrules what an earlier one found. */
function readText(reply: string, topic: Topic): Found {
  // 1. Keep the model's own visible turn.
  const { text, unfinished } = withoutReasoning(reply);
  const folded = foldedReply(text === reply.trim() ? reply : text);
  if (!text || folded === '') return unfinished ? 'cut off' : 'empty';
  const visible = keepReplyAfterFold(plainText(text), folded && plainText(folded), topic);
  const turn = keepOwnTurn(visible, topic);

  // 2. A structured answer.
  const json = turn === visible && trailingJson(text);
  if (json) return readStructured(json, topic);

  // 3. The last marked answer.
  const marked = readMarked(turn, topic) ?? findLooseFields(turn);
  if (marked) return { slots: marked };

  // 4. Prose.
  const slots = readProse(turn, topic);
  return slots.length === 0 && breaksOff(turn) ? 'cut off' : { slots, prose: bareSlot(turn) === undefined };
}

function readStructured(output: unknown, topic: Topic): Found {
  const { answers, texts } = contentsOf(output);
  if (answers.length === 0) return texts.length > 0 ? readText(texts.join('\n'), topic) : { slots: [] };
  const found = answers.map((answer) => readText(answer, topic));
  return { slots: found.flatMap((one) => (typeof one === 'string' ? [] : one.slots)) };
}

function readAny(reply: unknown, subject?: Subject): Found {
  if (typeof reply === 'object' && reply) return readStructured(reply, createTopic(subject));
  const text = String(reply ?? '');
  const asAsked = AS_ASKED.exec(text);
  return asAsked ? { slots: [Number(asAsked[1])] } : readText(text, createTopic(subject));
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
 * never guesses. With the question's `subject`, such as a user's number, what unmarked prose says of other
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
