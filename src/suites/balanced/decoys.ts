import { at, range } from '../../game/lists.js';
import type { Look, State } from '../../game/types.js';
import type { Random } from '../random.js';
import { type Design, slotFrom, type Turn } from './design.js';

export interface UserLook extends Look {
  user: number;
  /** `at` plus a random fraction, so that the order of looks does not tell who returns next. */
  time: number;
}

const TRIES = 4;

/** One look alone makes "the first look" right, and two make "the second look" right: both are rare. */
function drawLookCount({ looks }: Design, random: Random): number {
  if (random.chance(0.04)) return 1;
  return random.chance(0.04) ? 2 : random.between(3, Math.max(3, looks - 2));
}

function latestLook(own: readonly UserLook[][], until: number): UserLook | undefined {
  let latest: UserLook | undefined;
  for (const looks of own) {
    for (const look of looks) if (look.at <= until && look.time >= (latest?.time ?? 0)) latest = look;
  }
  return latest;
}

/** Every look of a game, in order: those that beliefs rest on, and earlier ones that they supersede. */
export function placeLooks(
  design: Design,
  states: readonly State[],
  turns: readonly Turn[],
  random: Random,
): UserLook[] {
  const own: UserLook[][] = turns.map(({ user, look }) =>
    look ? [{ user, at: look.at, saw: look.saw, time: look.at + random.fraction() }] : [],
  );

  /** Adds a look before the user's last one, if it can keep their snapshots in order of age. */
  function addDecoy(turn: number, time: number, suits?: (saw: number) => boolean): boolean {
    const looks = at(own, turn);
    const when = Math.floor(time);
    const next = looks.findIndex((look) => look.at >= when);
    if (next < 0 || at(looks, next).at === when || looks.length >= design.looks) return false;
    const oldest = Math.max(looks[next - 1]?.saw ?? 0, when - design.depth + 1);
    const newest = Math.min(when, at(looks, next).saw, at(looks, -1).saw - 1);
    if (oldest > newest) return false;
    const saw = design.mode === 'zero' ? when : random.between(oldest, newest);
    if (suits && !suits(saw)) return false;
    looks.splice(next, 0, { user: at(turns, turn).user, at: when, saw, time });
    return true;
  }

  for (const [turn, { look }] of turns.entries()) {
    if (!look) continue;
    const count = drawLookCount(design, random);
    for (let tries = 0; tries < TRIES * count && at(own, turn).length < count; tries++) {
      addDecoy(turn, random.fraction() * look.at);
    }
  }

  /**
   * Where "use the latest look by anybody" would be right, a user who returns later looks after it.
   * Failing that, the look is dropped unless a belief rests on it.
   */
  function foilLatestLook(turn: number): void {
    const { user, look, returns, slot, theory } = at(turns, turn);
    const misleads = (saw: number): boolean => slotFrom(states, user, theory, saw, returns) !== slot;
    const latest = latestLook(own, returns);
    if (!look || !latest || misleads(latest.saw)) return;
    const others = range(turns.length).filter(
      (other) => other > turn && (at(turns, other).look?.at ?? 0) > latest.at,
    );
    for (let tries = 0; tries < 3 * TRIES && others.length > 0; tries++) {
      const other = random.pick(others);
      const end = Math.min(returns + 1, at(at(own, other), -1).at);
      if (addDecoy(other, latest.time + random.fraction() * (end - latest.time), misleads)) return;
    }
    const looks = own.find((list) => list.includes(latest)) ?? [];
    if (looks.at(-1) === latest) return;
    looks.splice(looks.indexOf(latest), 1);
    foilLatestLook(turn);
  }

  for (const turn of turns.keys()) foilLatestLook(turn);
  return own.flat().sort((a, b) => a.time - b.time);
}
