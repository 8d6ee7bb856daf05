import { believedSlot, findSlot, lastLook } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import type { Round } from '../family.js';
import { tabulateMistakes } from '../mistake-table.js';
import type { LockerMistake } from './mistakes.js';

export const SHORTCUTS = ['first-slot', 'true-slot', 'ignore-age', 'ignore-theory'];

/** The labels of one round, as a dataset holds them. */
export interface Question {
  user: number;
  gold: number;
  /** `true-belief` wherever gold is the real slot; the other two kinds are false beliefs. */
  kind: 'true-belief' | 'never-looked' | 'updated';
  shortcutProof: boolean;
  /** The n of the user's latest nth-to-last snapshot; null in `zero` or if they never looked. */
  depth: number | null;
  /** What each shortcut that applies to the mode would answer. */
  shortcuts: Partial<Record<string, number>>;
  /** In a nested game: the answer to the first name of the chain alone, to the first two, and so on to gold. */
  prefixes?: number[];
}

/** Adds the two shortcuts that every question has. */
export function labelled(
  { world, user }: Visit,
  { gold, updated, depth }: { gold: number; updated: boolean; depth: number | null },
  more: Question['shortcuts'],
): Question {
  const shortcuts = {
    'first-slot': findSlot(world, 0, user),
    'true-slot': findSlot(world, -1, user),
    ...more,
  };
  const falseBelief = updated ? 'updated' : 'never-looked';
  const kind = gold === shortcuts['true-slot'] ? 'true-belief' : falseBelief;
  return { user, gold, kind, shortcutProof: !Object.values(shortcuts).includes(gold), depth, shortcuts };
}

export function buildQuestion(visit: Visit): Question {
  const { world, user } = visit;
  const look = lastLook(world, user);
  const shortcuts: Question['shortcuts'] = {};
  if (world.mode !== 'zero') shortcuts['ignore-age'] = findSlot(world, look?.at ?? 0, user);
  if (world.mode === 'infinite') shortcuts['ignore-theory'] = findSlot(world, look?.saw ?? 0, user);
  const depth = look && world.mode !== 'zero' ? look.at - look.saw + 1 : null;
  return labelled(visit, { gold: believedSlot(world, user), updated: look !== undefined, depth }, shortcuts);
}

export function buildRound(
  visit: Visit,
  index: number,
  question: Question,
  known: readonly LockerMistake[],
): Round {
  const { world, user } = visit;
  const { gold, kind, depth, shortcuts, prefixes } = question;
  const choices = world.looks.length;
  const mistakes = tabulateMistakes(known, visit, { mode: world.mode, choices });
  const [real, facets] = [findSlot(world, -1, user), { depth: depth ?? undefined, round: index + 1 }];
  const label = `User ${user}`;
  return { label, subject: user, choices, gold, real, kind, facets, shortcuts, prefixes, mistakes };
}
