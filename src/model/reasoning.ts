import { foldedReply, withoutDelimiters, withoutReasoning } from '../answer/reasoning.js';
import { contentsOf, isReasoningPart } from '../answer/structured.js';
import { dig, isFields } from '../io/plain-data.js';
import type { RawResponse } from './raw-response.js';
import { listOf } from './vendors/vendor.js';

/** How promptfoo begins a reply into which it has folded the reasoning. */
export const FOLDED = /^(?:Thinking|Reasoning): /;
/** Where the protocols' parts keep their words. Signatures and encrypted reasoning are none. */
const KEYS = ['thinking', 'text', 'summary', 'reasoningContent', 'reasoningText'];

function collectTexts(part: unknown): string[] {
  if (typeof part === 'string') return [part];
  return (isFields(part) ? KEYS.map((key) => part[key]) : listOf(part)).flatMap(collectTexts);
}

/** What is left of a text once the reply is taken out. */
function inText(output: string): string {
  const { text } = withoutReasoning(output);
  const reply = text === output.trim() && FOLDED.test(text) ? (foldedReply(output) ?? '') : text;
  const whole = withoutDelimiters(output);
  const end = whole.lastIndexOf(reply);
  if (end > 0 && whole.endsWith(reply)) return whole.slice(0, end).replace(FOLDED, '');
  // What follows the reply is reasoning only inside a tag: else it is a turn that the model made up.
  const after = output.trimStart().slice(reply.length);
  if (whole.startsWith(reply) && withoutReasoning(after.trimStart().slice(0, 24)).unfinished)
    return withoutDelimiters(after);
  return whole.slice(0, Math.max(end, 0)).replace(FOLDED, '');
}

/** The model's reasoning, wherever its provider put it; undefined if it shows none. */
export function extractReasoning({ parsed, response }: RawResponse): string | undefined {
  const { output, metadata } = response;
  const text = typeof output === 'string' ? output : (parsed.text ?? contentsOf(output).texts.join('\n'));
  const places = [
    parsed.reasoning,
    metadata?.reasoning,
    dig(output, 'role') && (dig(output, 'reasoning_content') ?? dig(output, 'reasoning')),
    listOf(dig(output, 'content') ?? output).filter(isReasoningPart),
    inText(String(text)),
  ];
  return places.map((place) => collectTexts(place).join('\n\n').trim()).find(Boolean);
}
