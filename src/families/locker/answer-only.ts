// The paper's protocol, stored as a change of wording: the task ends with another instruction.

import { InputError } from '../../io/input-error.js';
import { listChanges, type WordingChanges, wordingWith } from '../../text/wording.js';
import type { Presentation } from '../family.js';

const MAY_REASON = 'You may reason first. End your reply with "Answer: <slot>".';
/** Stored games are recognised by this sentence, so it can never change. */
const AT_ONCE = 'Answer at once, without reasoning or explaining. Reply with only "Answer: <slot>".';

const TASKS = ['task', 'nestedTask'] as const;

function isAnswerOnly(changes: WordingChanges | undefined): boolean {
  return TASKS.some((key) => changes?.[key]?.includes(AT_ONCE));
}

/** The same wording with the model allowed to reason. */
function withReasoning(changes: WordingChanges | undefined): WordingChanges | undefined {
  if (!isAnswerOnly(changes)) return changes;
  const tasks = TASKS.map((key) => [
    key,
    wordingWith<typeof key>(changes)[key].replaceAll(AT_ONCE, MAY_REASON),
  ]);
  return listChanges({ ...changes, ...Object.fromEntries(tasks) });
}

export function readPresentation({ feedback, wording }: Presentation): Presentation {
  return { feedback, wording: withReasoning(wording), answerOnly: isAnswerOnly(wording) };
}

/** `key` is the template that holds the task. */
export function storePresentation(
  { feedback, wording, answerOnly = isAnswerOnly(wording) }: Presentation,
  key: (typeof TASKS)[number],
): Presentation {
  if (!answerOnly) return { feedback, wording: withReasoning(wording) };
  const task = wordingWith<typeof key>(wording)[key];
  if (!task.includes(MAY_REASON) && !task.includes(AT_ONCE)) {
    throw new InputError(
      `Option "answerOnly" cannot tell which part of your own "${key}" lets the model reason. End your task with this, which it replaces: ${MAY_REASON}`,
    );
  }
  return { feedback, wording: listChanges({ ...wording, [key]: task.replaceAll(MAY_REASON, AT_ONCE) }) };
}
