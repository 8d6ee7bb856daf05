// A game as a line of a dataset.
import { checkShape } from '../../io/check-shape.js';
import { InputError } from '../../io/input-error.js';
import { z } from '../../io/zod.js';
import { IllegalGame } from '../../rules/illegal-game.js';
import type { GameHeader, GameSpec } from '../family.js';
import { checkStory, solve } from './legal.js';
import { narrate } from './narrate.js';
import { findRung, parseStory } from './packed.js';
import { parseRange, RUNGS, readRungs } from './rungs.js';
import { type Climb, PHRASINGS, SLOTS, type Story } from './story.js';

export const FORMAT = 3;
/** Single questions have a format of their own, so that no release can read one as a climb of one rung. */
export const QUESTION_FORMAT = 4;
const MAX_EVENTS = 10_000;

export interface LadderLine extends GameHeader {
  format: typeof FORMAT;
  /** From 1. */
  phrasing: number;
  rounds: { rung: string; text: string; gold: number; story: Story }[];
}

export interface QuestionLine extends Omit<LadderLine, 'format'> {
  format: typeof QUESTION_FORMAT;
  /** The rung's place on the whole ladder, from 1. */
  rung: number;
}

export const PARAMETERS = z.object({
  rungs: z
    .string()
    .refine((rungs) => readRungs(rungs) === rungs, `Expected a range like "1-${RUNGS.length}"`),
});

const index = z.number().int().min(0);
const indexes = z.array(index);
const locker = z.array(index.nullable());

const STORY = z.object({
  people: z.array(z.string()),
  things: z.array(z.string()),
  start: locker,
  events: z
    .array(
      z.discriminatedUnion('type', [
        z.object({ type: z.literal('shuffle'), locker, cycles: index.optional() }),
        z.object({ type: z.literal('watch'), user: index }),
        z.object({ type: z.literal('snapshot'), user: index, nthToLast: index }),
        z.object({ type: z.literal('talk'), users: z.tuple([index, index]), listener: index.optional() }),
      ]),
    )
    .max(MAX_EVENTS),
  theories: z.array(z.array(index.max(SLOTS - 1))).optional(),
  thing: index,
  chain: indexes,
  askers: indexes.optional(),
});

const LINE = z.object({
  phrasing: index.min(1).max(PHRASINGS),
  rounds: z.array(z.object({ story: STORY })),
});

export function toLine({ header, script }: GameSpec<Climb>): LadderLine {
  const { id, suite, version, mode, seed, index, knobs, wording, answerOnly, control } = header;
  return {
    format: FORMAT,
    id,
    suite,
    version,
    mode,
    seed,
    index,
    knobs,
    feedback: true,
    ...(wording && { wording }),
    ...(answerOnly && { answerOnly }),
    ...(control && { control }),
    phrasing: script.phrasing,
    rounds: script.stories.map((_, round) => {
      const [story, rung] = [parseStory(script, round, mode), findRung(script, round)];
      const text = narrate(story, rung, script.phrasing, header);
      return { rung: rung.name, text, gold: solve(story).gold(rung), story };
    }),
  };
}

export function toQuestionLine(game: GameSpec<Climb>): QuestionLine {
  const { rounds, ...line } = toLine(game);
  return { ...line, format: QUESTION_FORMAT, rung: game.script.first + 1, rounds };
}

export function parseQuestionLine(stored: unknown, header: GameHeader, place: string): Climb {
  const { first, end } = parseRange(header.knobs.rungs);
  const shape = z.object({ rung: index.min(first + 1).max(end), rounds: z.array(z.unknown()).length(1) });
  const { rung } = checkShape(shape, stored, place);
  return parseLine(stored, { ...header, knobs: { rungs: `${rung}-${rung}` } }, place);
}

export function parseLine(stored: unknown, { mode, knobs }: GameHeader, place: string): Climb {
  const { phrasing, rounds } = checkShape(LINE, stored, place);
  const { first, end } = parseRange(knobs.rungs);
  if (rounds.length !== end - first)
    throw new InputError(
      `${place}: the game needs ${end - first} rounds, one for each of rungs ${knobs.rungs}.`,
    );
  const climb = { phrasing, first, stories: [] };
  const stories = rounds.map(({ story }, round) => {
    try {
      checkStory(story, findRung(climb, round), mode);
      solve(story);
      return story;
    } catch (error) {
      throw error instanceof IllegalGame ? new IllegalGame(`in round ${round + 1}, ${error.message}`) : error;
    }
  });
  return { ...climb, stories };
}
