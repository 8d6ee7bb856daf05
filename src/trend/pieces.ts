// A run can come in pieces: as shards, or as one eval in several files.
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { at, groupBy } from '../util/lists.js';
import { countShared } from './game-set.js';
import type { Run } from './run.js';

/** Evals that start within this time of each other are one night's: its shards, or a second try. */
export const NIGHT_MS = 12 * 3600_000;

/** One model's part of one eval in one file. */
export interface Piece {
  path: string;
  /** Its place among the pieces of that file. */
  index: number;
  /** One for each setup. */
  runs: Run[];
}

const first = ({ runs }: Piece): Run => at(runs, 0);

/** Shards divide the games of one seed between them. */
function isShardOf(group: readonly Piece[], copies: readonly Piece[]): boolean {
  const [before, now] = [group.flatMap(({ runs }) => runs), copies.flatMap(({ runs }) => runs)];
  return (
    at(now, 0).started - at(before, 0).started < NIGHT_MS &&
    now.every(({ setup, games }) => {
      const others = before.filter((run) => run.setup === setup).map((run) => run.games);
      return (
        others.length > 0 && others.every((set) => set.seeds === games.seeds && countShared(set, games) === 0)
      );
    })
  );
}

/** The pieces of each run. They must come in the order in which they were played. */
export function groupPieces(pieces: readonly Piece[]): Piece[][] {
  return [...groupBy(pieces, (piece) => first(piece).model).values()].flatMap((own) => {
    const groups: Piece[][] = [];
    for (const copies of groupBy(own, (piece) => first(piece).ids[0] ?? piece).values()) {
      const last = groups.at(-1);
      if (last && isShardOf(last, copies)) last.push(...copies);
      else groups.push(copies);
    }
    return groups;
  });
}

/** Each game and repeat once, and finished if any piece has finished it. */
export function joinPlays(plays: readonly Play[]): Play[] {
  return [...groupBy(plays, ({ game }) => game.key).values()].flatMap((same) =>
    Array.from(groupBy(same, ({ repeat }) => repeat).values(), (copies) => ({
      ...(copies.find(isScored) ?? at(copies, 0)),
      game: at(same, 0).game,
    })),
  );
}
