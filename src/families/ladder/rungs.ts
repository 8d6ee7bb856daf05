import { option } from '../../io/option-schemas.js';
import { at } from '../../util/lists.js';

export interface Rung {
  name: string;
  /** What a model that passes it can do. */
  skill: string;
  /** The same for the control, where `skill` speaks of beliefs. */
  controlSkill?: string;
  /** The length of the chain. */
  order: number;
  asks: 'now' | 'start' | 'belief';
  hasAskers: boolean;
}

const fact = (name: string, skill: string, asks: Rung['asks']): Rung => ({
  name,
  skill,
  order: 0,
  asks,
  hasAskers: false,
});
const belief = (name: string, skill: string, order: number, hasAskers = true): Rung => ({
  name,
  skill,
  order,
  asks: 'belief',
  hasAskers,
});

export const RUNGS: readonly Rung[] = [
  fact('stored', 'finds a stored thing', 'now'),
  fact('moved', 'follows a move', 'now'),
  fact('recalled', 'recalls the start', 'start'),
  { ...belief('seen', 'tracks a true belief', 1, false), controlSkill: 'reads a fresh picture' },
  { ...belief('unseen', 'tracks a false belief', 1, false), controlSkill: 'reads an outdated picture' },
  {
    ...belief('last-look', "keeps five people's beliefs apart", 1),
    controlSkill: "keeps five devices' pictures apart",
  },
  ...[2, 3, 4, 6, 8, 16].map((order) => belief(`order${order}`, `follows a chain of ${order} names`, order)),
];

export const ALL_RUNGS = `1-${RUNGS.length}`;

/** A rung's number, from 1, or NaN. */
function parseRung(word: string): number {
  const number = /^\d+$/.test(word) ? Number(word) : RUNGS.findIndex(({ name }) => name === word) + 1;
  return number >= 1 && number <= RUNGS.length ? number : Number.NaN;
}

/** `last-look` has a dash of its own, so it is replaced before a range is split. */
function parseSpan(item: string): number[] {
  const ends = item.replaceAll('last-look', String(parseRung('last-look'))).split('-');
  const [from, to] = [parseRung(at(ends, 0)), parseRung(at(ends, -1))];
  return ends.length <= 2 && from <= to ? Array.from({ length: to - from + 1 }, (_, i) => from + i) : [];
}

/** "A-B", or undefined unless the value names an unbroken run of rungs. */
export function readRungs(value: unknown): string | undefined {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  if (!items.every((item) => typeof item === 'string' || typeof item === 'number')) return undefined;
  const spans = items
    .join(',')
    .toLowerCase()
    .replace(/\s*(?:-|–|\.\.|\bto\b)\s*/g, '-')
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(parseSpan);
  if (spans.length === 0 || spans.some((span) => span.length === 0)) return undefined;
  const numbers = new Set(spans.flat());
  const [from, to] = [Math.min(...numbers), Math.max(...numbers)];
  return numbers.size === to - from + 1 ? `${from}-${to}` : undefined;
}

export const rungsOption = option(
  `one rung or an unbroken range of them, lowest first, like 4, 1-6 or seen-order3 (rungs 1 to ${RUNGS.length} are ${RUNGS.map(({ name }) => name).join(', ')})`,
  readRungs,
);

/** The indexes in `RUNGS` of the first rung of a range, and of the one after its last. */
export function parseRange(rungs: number | string = ALL_RUNGS): { first: number; end: number } {
  const ends = String(rungs).split('-').map(Number);
  return { first: at(ends, 0) - 1, end: at(ends, -1) };
}
