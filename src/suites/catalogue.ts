// The suites that options can name, and what those options choose of them.
import type { Family, Suite } from '../families/family.js';
import { FAMILIES } from '../families/registry.js';
import { InputError, unknownName } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { type CheckedOptions, FAMILY_OPTIONS } from './options.js';

export type Listed = Suite<unknown> & { family: Family };

/** Every version ever released. */
export const SUITES: Listed[] = FAMILIES.flatMap((family) =>
  family.drawing.suites.map((suite) => ({ ...suite, family })),
);

/** `core` or `core@1`. A bare name stays at version 1, so that a config keeps its games. */
export function findSuite(text: string, options: CheckedOptions = {}): Listed {
  const pinned = text.includes('@') ? text : `${text}@1`;
  const suite = SUITES.findLast(
    ({ name, version, variant }) =>
      `${name}@${version}` === pinned && (!variant || dig(options, variant.option) === variant.value),
  );
  if (suite) return suite;
  const known = SUITES.map(({ name, version }) => (text.includes('@') ? `${name}@${version}` : name));
  throw new InputError(unknownName('suite', text, [...new Set(known)]));
}

export const listFamilyOptions = (options: CheckedOptions): string[] =>
  Object.keys(FAMILY_OPTIONS).filter((name) => dig(options, name) !== undefined);

export const chooseStrata = ({ strata }: Listed, options: CheckedOptions): readonly number[] | undefined =>
  strata?.option ? (dig(options, strata.option) as number[] | undefined) : undefined;
