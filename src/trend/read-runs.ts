// Reads results a run at a time, and puts the runs in the order in which they were played.
import { statSync } from 'node:fs';
import { InputError } from '../io/input-error.js';
import { EvalReader } from '../results/eval-reader.js';
import { withResultFiles } from '../results/load-results.js';
import { filesAt, noGames } from '../results/results-file.js';
import { type Model, type Play, parseStart } from '../scoring/play.js';
import { applyPrices, checkPrices, type GivenPrice } from '../scoring/prices.js';
import { progress } from '../suites/progress.js';
import { at } from '../util/lists.js';
import { GameSets } from './game-set.js';
import { groupPieces, joinPlays, type Piece } from './pieces.js';
import { type Run, summariseRuns } from './run.js';

/** A job that was killed leaves such a file behind, and it must not stop every later night. */
export interface Unreadable {
  file: string;
  cause: string;
  order: number;
}

export interface History {
  /** Earliest first. */
  runs: Run[];
  unreadable: Unreadable[];
}

interface File {
  path: string;
  /** What the user calls it, which for an eval is its id. */
  name: string;
  /** Undefined for standard input, and for a file that is not there. */
  written: number | undefined;
}

type Summarise = (plays: readonly Play[], name: string) => Run[];

/** Least recently written first. */
function listFiles(names: readonly string[], locate: (name: string) => string): File[] {
  const files = names.flatMap((name) =>
    filesAt(locate(name)).map((path) => ({
      path,
      name: locate(name) === name ? path : name,
      written: statSync(path, { throwIfNoEntry: false })?.mtimeMs,
    })),
  );
  return [...new Map(files.map((file) => [file.path, file])).values()].sort(
    (a, b) => (a.written ?? 0) - (b.written ?? 0),
  );
}

function readPieces(
  files: readonly File[],
  summarise: Summarise,
): { pieces: Piece[]; unreadable: Unreadable[] } {
  const [pieces, unreadable]: [Piece[], Unreadable[]] = [[], []];
  const counter = progress('files', files.length);
  const reader = new EvalReader();
  let latest = 0;
  // What does not say when it was played comes just after the runs whose files were written before its own.
  const place = (started: number): number => {
    latest = Math.max(latest, started || latest + 1);
    return started || latest;
  };
  try {
    for (const { path, name, written } of files) {
      let index = 0;
      const keep = (plays: Play[]): void => {
        const runs = summarise(plays, name).map((run) => ({ ...run, order: place(run.started) }));
        pieces.push({ path, index: index++, runs });
      };
      try {
        if (reader.read(path, keep) === 0) throw noGames(name);
      } catch (error) {
        if (!(error instanceof InputError) || written === undefined) throw error;
        unreadable.push({ file: name, cause: error.message, order: place(parseStart(reader.run)) });
      }
      counter.tick();
    }
  } finally {
    counter.end();
  }
  return { pieces: pieces.sort((a, b) => at(a.runs, 0).order - at(b.runs, 0).order), unreadable };
}

/** Reads the files of these runs once more, and holds a run's plays only until its last piece has come. */
function joinPieces(groups: readonly Piece[][], summarise: Summarise): Run[] {
  const waiting = new Map(
    groups.flatMap((group) => {
      const entry = { group, read: [] as Play[][] };
      return group.map(({ path, index }) => [`${index} ${path}`, entry] as const);
    }),
  );
  const pieces = groups.flat().sort((a, b) => at(a.runs, 0).order - at(b.runs, 0).order);
  const runs: Run[] = [];
  const reader = new EvalReader();
  for (const path of new Set(pieces.map((piece) => piece.path))) {
    let index = 0;
    const join = (plays: Play[]): void => {
      const entry = waiting.get(`${index++} ${path}`);
      if (!entry || entry.read.push(plays) < entry.group.length) return;
      const { file, order } = at(at(entry.group, 0).runs, 0);
      runs.push(...summarise(joinPlays(entry.read.splice(0).flat()), file).map((run) => ({ ...run, order })));
    };
    try {
      reader.read(path, join);
    } catch (error) {
      // The first reading has reported it, and found no piece beyond it.
      if (!(error instanceof InputError)) throw error;
    }
  }
  return runs;
}

/** Each name is a file, a folder, `-`, an eval's id, or `latest`. */
export function readHistory(names: readonly string[], prices?: readonly GivenPrice[]): Promise<History> {
  const sets = new GameSets();
  const models = new Map<string, Model>();
  const summarise: Summarise = (plays, name) => {
    const { model } = at(plays, 0);
    models.set(model.key, model);
    return summariseRuns(applyPrices(plays, prices), name, sets);
  };
  return withResultFiles(names, (locate) => {
    const { pieces, unreadable } = readPieces(listFiles(names, locate), summarise);
    if (pieces.length === 0)
      throw unreadable[0] ? new InputError(unreadable[0].cause) : noGames(names.join(', '));
    checkPrices(models.values(), prices);
    const groups = groupPieces(pieces);
    const joined = joinPieces(
      groups.filter((group) => group.length > 1),
      summarise,
    );
    const whole = groups.flatMap((group) => (group.length > 1 ? [] : at(group, 0).runs));
    return { runs: [...whole, ...joined].sort((a, b) => a.order - b.order), unreadable };
  });
}
