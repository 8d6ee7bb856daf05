import { quote } from '../io/input-error.js';
import type { Play } from '../scoring/play.js';
import { sumProvenance } from '../scoring/provenance.js';
import { isScored } from '../scoring/sample.js';
import { aliasOf, isFallback, isPlaceholderFor, isRouter, isSameName } from '../scoring/served-names.js';
import { sum } from '../util/lists.js';

/** What one side asked for, and the number of turns that each model answered, by the server's word. */
export interface Served {
  asked: string | undefined;
  turns: Record<string, number>;
}

export const countServed = (plays: readonly Play[]): Served => ({
  asked: plays.find(({ remarks }) => remarks.asked)?.remarks.asked,
  turns: sumProvenance(plays.filter(isScored))?.served ?? {},
});

/** The commonest first: `"a" (60%) and "b" (40%)`. */
export function describeShares(turns: Record<string, number>, names = Object.keys(turns)): string {
  const all = sum(Object.values(turns));
  if (Object.keys(turns).length === 1) return names.map((name) => quote(name)).join();
  return names
    .map((name) => [name, (100 * (turns[name] ?? 0)) / all] as const)
    .sort(([, a], [, b]) => b - a)
    .map(([name, share]) => `${quote(name)} (${share < 1 ? 'under 1' : Math.floor(share)}% of turns)`)
    .join(' and ');
}

export interface Substitutes {
  names: string[];
  /** `mixed`: each could be the model, but they are not one. `the other side`: the server gave both sides one model. */
  why: 'not asked for' | 'the other side' | 'mixed';
}

/** The served names that cannot be taken for the model that a side asked for. */
export function findSubstitutes(
  { asked, turns }: Served,
  other: Served | undefined,
  vouched: readonly string[] = [],
): Substitutes | undefined {
  const open = Object.keys(turns).filter((name) => !vouched.some((own) => aliasOf(own, name) === 'plain'));
  const [first] = open;
  if (first === undefined || (asked && isRouter(asked))) return undefined;
  const kinship = (name: string): string | undefined => {
    if (isFallback(name)) return undefined;
    // Beside a name that is vouched for, another alias would be a second model.
    if (vouched.length > 0) return asked && isSameName(asked, name) ? 'plain' : undefined;
    if (asked === undefined) return 'plain';
    return aliasOf(asked, name) ?? (isPlaceholderFor(asked, name) ? 'loose' : undefined);
  };
  const shared = (name: string): boolean =>
    other?.asked !== asked && Object.keys(other?.turns ?? {}).some((theirs) => isSameName(theirs, name));
  const doubtful = open.filter((name) => !kinship(name) || (kinship(name) === 'loose' && shared(name)));
  if (doubtful.length > 0)
    return { names: doubtful, why: doubtful.every(shared) ? 'the other side' : 'not asked for' };
  return open.every((name) => isSameName(name, first)) ? undefined : { names: open, why: 'mixed' };
}
