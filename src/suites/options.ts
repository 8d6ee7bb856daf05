import { FAMILIES, type FamilyOptions } from '../families/registry.js';
import {
  choiceOption,
  numberOption,
  option,
  type Parsed,
  switchOption,
  wholeOption,
} from '../io/option-schemas.js';
import { isFields } from '../io/plain-data.js';
import { MODES, type Mode } from '../rules/modes.js';
import type { WordingChanges } from '../text/wording.js';

export const MAX_GAMES = 1_000_000;

/** Numbers and switches may also be given as text. docs/options.md describes each option. */
export interface Options extends FamilyOptions {
  suite?: string;
  modes?: string | readonly string[];
  games?: number | string;
  seed?: number | string;
  shard?: string;
  dataset?: string;
  wording?: string | WordingChanges;
  answerOnly?: boolean | string;
  control?: boolean | string;
  feedback?: boolean | string;
  passAt?: number | string;
  failOn?: string;
  maxWait?: number | string;
}

export interface Shard {
  part: number;
  of: number;
}

function readModes(value: unknown): Mode[] | undefined {
  const names = String(value)
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean);
  const modes = MODES.filter((mode) => names.includes(mode));
  return modes.length > 0 && modes.length === new Set(names).size ? modes : undefined;
}

function readSeed(value: unknown): string | undefined {
  if (typeof value === 'number')
    return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? String(value) : undefined;
  // YAML reads an unquoted 2026-01-31 as a date.
  if (value instanceof Date) return value.toJSON()?.replace('T00:00:00.000Z', '');
  return typeof value === 'string' && value !== '' && value.length <= 200 ? value : undefined;
}

function readShard(value: unknown): Shard | undefined {
  const [, part = 0, of = 0] = (/^(\d{1,7}) *\/ *(\d{1,7})$/.exec(String(value)) ?? []).map(Number);
  return part >= 1 && part <= of ? { part, of } : undefined;
}

const text = (value: unknown): string | undefined => (typeof value === 'string' && value ? value : undefined);

export const FAMILY_OPTIONS = Object.fromEntries(
  FAMILIES.flatMap(({ drawing }) => Object.entries(drawing.options)),
);

export const OPTIONS = {
  suite: option('a name such as core or core@1', (value) => text(value)?.toLowerCase()),
  modes: option(`one or more of ${MODES.join(', ')}`, readModes),
  games: wholeOption(1, MAX_GAMES),
  seed: option('a number below 2^53, or text of up to 200 characters', readSeed),
  ...(Object.fromEntries(
    Object.entries(FAMILY_OPTIONS).map(([name, { schema }]) => [name, schema]),
  ) as object),
  shard: option('like "2/8": part 2 of 8, counted from 1', readShard),
  // promptfoo replaces a `file://` value with the file's content before we see it.
  dataset: option('the path of a generated file', (value) =>
    Array.isArray(value) ? value.map((game) => JSON.stringify(game)).join('\n') : text(value),
  ),
  wording: option('the path of a YAML file, or its templates', (value) =>
    isFields(value) ? value : text(value),
  ),
  answerOnly: switchOption,
  control: switchOption,
  feedback: switchOption,
  passAt: numberOption(0, 100),
  failOn: choiceOption(['miss', 'error']),
  maxWait: numberOption(0, 3600),
} satisfies Record<Exclude<keyof Options, keyof FamilyOptions>, unknown>;

export type CheckedOptions = Parsed<typeof OPTIONS>;
