// Which runs are held against each other.
import { at, groupBy } from '../util/lists.js';
import { NIGHT_MS } from './pieces.js';
import type { Run } from './run.js';

const DAY_MS = 24 * 3600_000;

/** One model in one setup, earliest first. It also holds the runs in which another setup took that one's place. */
export interface Series {
  setup: string;
  runs: Run[];
}

const isSameEval = (a: Run, b: Run): boolean => (a.ids[0] ?? a.file) === (b.ids[0] ?? b.file);

/** Whether a team plays both setups: in one eval, or by turns. */
function isPlayedBeside(runs: readonly Run[], main: readonly Run[]): boolean {
  if (runs.some((run) => main.some((other) => isSameEval(run, other)))) return true;
  return runs.length > 1 && at(runs, 0).order < at(main, -1).order && at(main, 0).order < at(runs, -1).order;
}

/** A model is known by its name, so a label that moves to another provider goes on with its history. */
export function listSeries(runs: readonly Run[]): Series[] {
  return [...groupBy(runs, ({ model }) => model).values()].flatMap((own) => {
    const setups = [...groupBy(own, ({ setup }) => setup)].map(([setup, same]) => ({ setup, runs: same }));
    const main = setups.reduce((most, one) => (one.runs.length > most.runs.length ? one : most));
    const beside = setups.filter((one) => one !== main && isPlayedBeside(one.runs, main.runs));
    const rest = own.filter((run) => !beside.some(({ setup }) => setup === run.setup));
    return [{ setup: main.setup, runs: rest }, ...beside];
  });
}

/**
 * A model that is no longer played must not alert for ever. It has gone if its config has run without it on a later night,
 * or if other models have gone on for twice its own longest pause, and for at least two days.
 */
export function isRetired({ runs }: Series, all: readonly Series[]): boolean {
  const last = at(runs, -1);
  const pauses = runs.slice(1).map((run, index) => run.started - at(runs, index).started || 0);
  const patience = 2 * Math.max(DAY_MS, ...pauses);
  return all.some((other) => {
    const latest = at(other.runs, -1);
    if (isSameEval(latest, last)) return false;
    const shared = other.runs.some((run) => isSameEval(run, last));
    return shared ? latest.order - last.order > NIGHT_MS : latest.started - last.started > patience;
  });
}
