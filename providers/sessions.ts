import { randomUUID } from 'node:crypto';
import { fingerprint } from '../src/io/fingerprint.js';
import type { Fields } from '../src/io/plain-data.js';

/** What the user's `transformVars` gives for a game's name and a `context.uuid`. */
export type MakeVars = (game: string, uuid: string) => Promise<Fields>;

/** With a seed it is the same in every process, so that a resumed game goes on in its own session. */
export function deriveUuid(seed: string | undefined): string {
  if (!seed) return randomUUID();
  return fingerprint(seed, 30).replace(/(.{8})(.{4})(.{3})(.{3})/, '$1-$2-4$3-8$4-');
}

/**
 * promptfoo runs `transformVars` once a test, for all its columns and repeats. This runs it again for one
 * conversation, and gives the vars that came out otherwise than in `testVars`.
 */
export async function freshVars(make: MakeVars | undefined, testVars: Fields, uuid: string): Promise<Fields> {
  const made = (await make?.(String(testVars.game), uuid)) ?? {};
  return Object.fromEntries(
    Object.entries(made).filter(
      ([name, value]) => name !== 'game' && JSON.stringify(value) !== JSON.stringify(testVars[name]),
    ),
  );
}

/** Shorter values may stand in a prompt by chance. */
const SHORTEST_ID = 8;

/** The prompt was rendered with the test's ids. This puts the conversation's own in their place. */
export function withFreshVars(rendered: string, testVars: Fields, fresh: Fields): string {
  return Object.entries(fresh).reduce((text, [name, value]) => {
    const old = String(testVars[name] ?? '');
    return old.length < SHORTEST_ID ? text : text.replaceAll(old, () => String(value));
  }, rendered);
}
