import type { Tracker } from '../families/family.js';
import { FAMILIES } from '../families/registry.js';
import type { WordingChanges } from '../text/wording.js';

export const PLAYERS = [
  ...new Set([
    'tracker',
    ...FAMILIES.flatMap(({ auditing: { shortcuts, players = [] } }) => [...shortcuts, ...players]),
    'random',
  ]),
];

const trackers = new Map<string | undefined, (() => Tracker)[]>();

/** What the fixed rules answer to the last of these user messages. Undefined if no family can read them. */
export function answersTo(
  messages: readonly string[],
  wording?: WordingChanges,
): ReturnType<Tracker['answers']> {
  const key = JSON.stringify(wording);
  const starts = trackers.get(key) ?? FAMILIES.map((family) => family.auditing.tracker(wording));
  for (const start of starts) {
    const tracker = start();
    for (const message of messages) tracker.read(message);
    const answers = tracker.answers();
    // Games come in long runs of one family, so it is tried first from now on.
    if (answers) return trackers.set(key, [...new Set([start, ...starts])]) && answers;
  }
  return undefined;
}
