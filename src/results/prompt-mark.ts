import { fingerprint } from '../io/fingerprint.js';
import { dig } from '../io/plain-data.js';

/** Names a prompt that wraps `{{game}}`. `id` is a fingerprint of its text and settings. */
export interface PromptMark {
  label: string;
  id: string;
}

/** promptfoo's label for a prompt may be its whole text. */
export const labelKey = (label: string): string => fingerprint(label, 8);

function checked(mark: unknown): PromptMark | undefined {
  const [label, id] = [dig(mark, 'label'), dig(mark, 'id')];
  return typeof label === 'string' && typeof id === 'string' ? { label, id } : undefined;
}

/** From the table that the hook puts on each of our test cases, by promptfoo's label. */
export function readMark(test: unknown, label: unknown): PromptMark | undefined {
  const marks = dig(test, 'metadata', 'beliefHistory', 'prompts');
  return marks ? checked(dig(marks, labelKey(String(label)))) : undefined;
}

/** Undefined for bare `{{game}}`. A row that timed out has no response, but it has its test case. */
export function findPrompt(row: unknown): PromptMark | undefined {
  return (
    checked(dig(row, 'response', 'metadata', 'beliefHistory', 'prompt')) ??
    readMark(dig(row, 'testCase'), dig(row, 'prompt', 'label'))
  );
}
