import { InputError, quote, unknownName } from './input-error.js';
import { isFields } from './plain-data.js';
import { z } from './zod.js';

export type Option<T> = z.ZodType<T, z.ZodTypeDef, unknown>;

/** An option that `read` tidies as people type it. It returns undefined for a value it cannot take. */
export function option<T>(allowed: string, read: (value: unknown) => T | undefined): Option<T | undefined> {
  return z.unknown().transform((value, context) => {
    if (value === undefined || value === null) return undefined;
    const result = read(typeof value === 'string' ? value.trim() : value);
    if (result === undefined)
      context.addIssue({ code: 'custom', message: `must be ${allowed}, got ${quote(value)}` });
    return result;
  });
}

export function parseNumber(value: unknown, min: number, max: number): number | undefined {
  const n =
    typeof value === 'string' && /^\+?(?:\d+|[1-9]\d{0,2}(?:[,_]\d{3})+)(?:\.\d+)?$/.test(value)
      ? Number(value.replace(/[,_]/g, ''))
      : value;
  return typeof n === 'number' && n >= min && n <= max ? n : undefined;
}

export function numberOption(min: number, max: number): Option<number | undefined> {
  return option(`a number from ${min} to ${max}`, (value) => parseNumber(value, min, max));
}

export function wholeOption(min: number, max: number): Option<number | undefined> {
  return option(`a whole number from ${min} to ${max}`, (value) => {
    const n = parseNumber(value, min, max);
    return Number.isInteger(n) ? n : undefined;
  });
}

export function choiceOption<T extends string>(choices: readonly T[]): Option<T | undefined> {
  return option(`one of ${choices.join(', ')}`, (value) =>
    choices.find((name) => name === String(value).toLowerCase()),
  );
}

export const switchOption = option('true or false', (value) => {
  const word = String(value).toLowerCase();
  if (['true', 'yes', 'on'].includes(word)) return true;
  return ['false', 'no', 'off'].includes(word) ? false : undefined;
});

export type Parsed<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** Throws one message that names the option, what is allowed and what came. */
export function parseOptions<Shape extends z.ZodRawShape>(shape: Shape, input: unknown): Parsed<Shape> {
  const given = input ?? {};
  if (!isFields(given)) throw new InputError(`Options must be "name: value" pairs, got ${quote(input)}.`);
  const stray = Object.keys(given).find((key) => !Object.hasOwn(shape, key));
  if (stray !== undefined) throw new InputError(unknownName('option', stray, Object.keys(shape)));
  const result = z.object(shape).safeParse(given);
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => `Option "${path[0]}" ${message}.`).join(' '),
  );
}

export const textOption = option('text', (value) => (typeof value === 'string' && value ? value : undefined));
