// What we store in promptfoo's rows, under `metadata.beliefHistory`. Users keep these files.

import { REASONS } from '../answer/read-answer.js';
import { dig } from '../io/plain-data.js';
import { z } from '../io/zod.js';
import type { TestCase } from '../promptfoo/types.js';
import { remarksSchema } from '../scoring/remarks.js';
import { headerSchema } from '../suites/stored.js';

const HOOK_LINE = 'file://node_modules/promptfoo-belief-history/dist/index.js:hook';
export const HOOK_MISSING = `No game was played. Add this line to the config: extensions: [${HOOK_LINE}]`;

const promptMarkSchema = z.object({ label: z.string(), id: z.string() });

/** On the test case. */
export const gameRecordSchema = headerSchema.extend({
  format: z.number(),
  script: z.string(),
  maxWait: z.number(),
  failOn: z.string().optional(),
  /** Set by `gate`, in its results file. */
  gate: z
    .object({ side: z.enum(['base', 'new']), stopped: z.enum(['early', 'at the bound', 'unfinished']) })
    .optional(),
  /** Set by the hook: names the set of games in the run and gives its size, so that a short file shows. */
  batch: z.object({ id: z.string(), games: z.number() }).optional(),
  /** Set by the hook: the prompts that wrap the game, by `labelKey`. */
  prompts: z.record(promptMarkSchema).optional(),
});
export type GameRecord = z.infer<typeof gameRecordSchema>;

/** On the response. */
export const playRecordSchema = remarksSchema.extend({
  format: z.number(),
  answers: z.array(z.union([z.number().int().min(0), z.enum(REASONS)])),
  run: z.string().optional(),
  repeat: z.number(),
  /** Tells apart providers of one name, from 2. */
  twin: z.number().optional(),
  baseline: z.boolean().optional(),
  /** A prompt that wraps `{{game}}`. `id` is a fingerprint of its text. */
  prompt: promptMarkSchema.optional(),
  /** The messages in a conversation's first request, if more than one. */
  opening: z.number().int().min(1).optional(),
  date: z.string().optional(),
});
export type PlayRecord = z.infer<typeof playRecordSchema>;

/** A row's game record, unchecked. */
export const findRecord = (row: unknown): unknown => dig(row, 'testCase', 'metadata', 'beliefHistory');

/** For a test case of this run. Stored rows are checked against the schema instead. */
export function gameRecordOf(test: TestCase | undefined): GameRecord | undefined {
  const record = test?.metadata?.beliefHistory;
  return dig(record, 'script') ? (record as GameRecord) : undefined;
}
