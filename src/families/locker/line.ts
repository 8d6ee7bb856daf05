// A game as a line of a dataset.
import { z } from '../../io/zod.js';
import type { Script } from '../../rules/types.js';
import type { GameHeader } from '../family.js';
import { type LockerParameters, MAX_USERS } from './parameters.js';
import type { Question } from './question.js';

export interface LineRound extends Question {
  /** The user message. With feedback, the word for right or wrong goes before it from round 2 on. */
  text: string;
}

export interface Line extends Omit<GameHeader, 'answerOnly' | 'control'>, Script {
  format: 1 | 2;
  knobs: LockerParameters;
  /** In a nested game: the length of its chains. */
  order?: number | undefined;
  rounds: LineRound[];
}

export const count = z.number().int().min(0);
const slots = z.array(count).min(2).max(MAX_USERS);
const locker = z.array(count.nullable());

export const MAX_EVENTS = 10_000;
export const RETRIEVE = z.object({
  type: z.literal('retrieve'),
  user: count,
  believed: count,
  actual: count,
  locker,
});
export const EVENTS = [
  z.object({ type: z.literal('shuffle'), locker, cycles: count.optional() }),
  z.object({ type: z.literal('watch'), user: count }),
  z.object({ type: z.literal('snapshot'), user: count, nthToLast: count }),
] as const;

export const SCRIPT = z.object({
  start: slots,
  theories: z.array(slots).optional(),
  events: z.array(z.discriminatedUnion('type', [...EVENTS, RETRIEVE])).max(MAX_EVENTS),
});
