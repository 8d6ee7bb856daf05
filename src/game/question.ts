import { believedSlot, lastLook, slotIn } from './oracle.js';
import type { Visit } from './reducer.js';

export const SHORTCUTS = ['first-slot', 'true-slot', 'ignore-age', 'ignore-theory'] as const;
export type Shortcut = (typeof SHORTCUTS)[number];

/** What each shortcut that applies to the mode would answer. */
export type ShortcutAnswers = Partial<Record<Shortcut, number>>;

export interface Question {
  user: number;
  gold: number;
  /** `true-belief` wherever gold is the real slot; the other two kinds are false beliefs. */
  kind: 'true-belief' | 'never-looked' | 'updated';
  shortcutProof: boolean;
  /** The n of the user's latest nth-to-last snapshot; null in `zero` or if they never looked. */
  depth: number | null;
  shortcuts: ShortcutAnswers;
}

export function questionOf({ world, user }: Visit): Question {
  const gold = believedSlot(world, user);
  const look = lastLook(world, user);
  const shortcuts: ShortcutAnswers = {
    'first-slot': slotIn(world, 0, user),
    'true-slot': slotIn(world, -1, user),
  };
  if (world.mode !== 'zero') shortcuts['ignore-age'] = slotIn(world, look?.at ?? 0, user);
  if (world.mode === 'infinite') shortcuts['ignore-theory'] = slotIn(world, look?.saw ?? 0, user);
  const falseBelief = look ? 'updated' : 'never-looked';
  return {
    user,
    gold,
    kind: gold === shortcuts['true-slot'] ? 'true-belief' : falseBelief,
    shortcutProof: !Object.values(shortcuts).includes(gold),
    depth: look && world.mode !== 'zero' ? look.at - look.saw + 1 : null,
    shortcuts,
  };
}
