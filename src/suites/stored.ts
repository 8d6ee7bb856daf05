// Games as datasets and results hold them.
import type { Family, GameHeader } from '../families/family.js';
import { FAMILIES } from '../families/registry.js';
import { checkShape } from '../io/check-shape.js';
import { InputError } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { z } from '../io/zod.js';
import { IllegalGame } from '../rules/illegal-game.js';
import { MODES } from '../rules/modes.js';
import { Game } from './game.js';

const count = z.number().int().min(0);

/** Its order is that of a dataset's line. */
export const headerSchema = z.object({
  id: z.string().regex(/^[\w@,=/.~-]+$/),
  suite: z.string().regex(/^[\w-]+$/),
  version: count,
  mode: z.enum(MODES),
  seed: z.union([z.number(), z.string()]),
  index: count,
  knobs: z.record(z.union([z.number(), z.string()]).optional()),
  feedback: z.boolean(),
  wording: z.record(z.string().optional()).optional(),
  answerOnly: z.boolean().optional(),
  control: z.boolean().optional(),
});

export interface StoredGame extends GameHeader {
  format: number;
  script: string;
}

/** `what` names the kind of file, and `place` the line. */
export function findFamily(stored: unknown, what = 'result', place = 'a test case'): Family {
  const format = dig(stored, 'format');
  const family = FAMILIES.find((known) => known.format === format);
  if (family) return family;
  const formats = FAMILIES.map((known) => known.format);
  throw new InputError(
    typeof format === 'number' && format > Math.max(...formats)
      ? `${place}: this ${what} has format ${format}. Upgrade promptfoo-belief-history to read it.`
      : `${place}: not a belief-history ${what}: "format" should be ${formats.join(' or ')}.`,
  );
}

export const checkParameters = ({ storing }: Family, stored: unknown, place: string): GameHeader['knobs'] =>
  checkShape(storing.parametersSchema, dig(stored, 'knobs'), `${place}: knobs`);

/** Runs `replay`, and names the place if the rules refuse an event. */
export function legally<T>(place: string, replay: () => T): T {
  try {
    return replay();
  } catch (error) {
    if (error instanceof IllegalGame)
      throw new InputError(`${place}: the game breaks its rules: ${error.message}.`);
    throw error;
  }
}

export function store({ family, header: { wording, ...header }, packed }: Game): StoredGame {
  return { format: family.format, ...header, ...(wording && { wording }), script: packed };
}

export function restore(stored: StoredGame): Game {
  const { id, suite, version, mode, seed, index, knobs, feedback, wording, answerOnly, control } = stored;
  const header = { id, suite, version, mode, seed, index, knobs, feedback, wording };
  const typed = { ...(answerOnly && { answerOnly }), ...(control && { control }) };
  return new Game(findFamily(stored), { ...header, ...typed }, { packed: stored.script });
}
