// A row that promptfoo timed out has no response, and so names no run, repeat or twin. The rest of its file tells.
import type { Play } from '../scoring/play.js';
import { groupBy } from '../util/lists.js';

/** A row's place in promptfoo's table. */
export interface Cell {
  play: Play;
  /** The provider and prompt, which twins share. */
  name: string;
  /** A game's repeats have consecutive rows. */
  row: number | undefined;
  column: number | undefined;
  silent: boolean;
}

export interface Origin {
  run: string | undefined;
  repeat: number;
  twin: number | undefined;
}

const known = <T>(values: readonly (T | undefined)[]): T[] =>
  [...new Set(values.flatMap((value) => value ?? []))] as T[];

/** For each silent row among the cells of one file. */
export function listOrigins<T extends Cell>(cells: readonly T[]): Map<T, Origin> {
  const origins = new Map<T, Origin>();
  if (!cells.some(({ silent }) => silent)) return origins;
  for (const batch of groupBy(cells, ({ play }) => play.batch?.id).values()) {
    const runs = known(batch.map(({ play }) => play.run));
    for (const named of groupBy(batch, ({ name }) => name).values()) {
      const columns = known(named.map(({ column }) => column)).sort((a, b) => a - b);
      for (const game of groupBy(named, ({ play }) => play.game).values()) {
        const first = Math.min(
          ...known(game.map(({ row, play }) => (row === undefined ? row : row - play.repeat))),
        );
        for (const cell of game.filter(({ silent }) => silent)) {
          const { row, column } = cell;
          const twin = runs.length > 1 || column === undefined ? 1 : columns.indexOf(column) + 1;
          origins.set(cell, {
            run: runs.length > 1 ? undefined : runs[0],
            repeat: row === undefined ? 0 : row - first,
            twin: twin > 1 ? twin : undefined,
          });
        }
      }
    }
  }
  return origins;
}
