// Finds drops in a series of runs. This is the change-point model of Hawkins, Qiu and Kang (2003): after each run,
// every recent run is tried as the first of a change, by a two-sample test of the runs from it on against those before.
import { at, range } from '../util/lists.js';
import { estimateChange, findLimit, measureShift, RunTotals, type Scores } from './run-totals.js';

/** How many runs back a change may start. The bound keeps the time in proportion to the number of runs. */
const WINDOW = 30;
/** For a drop in the last run alone; one over the last n runs has 1/n of it. `npm run bench trend` measures the sum. */
export const DROP_RISK = 0.0007;
/** A rise discards the runs before it, so a lucky run must next to never count as one. */
const RISE_RISK = 1e-7;
/** A rise that ends before this many runs is forgotten, since another model may have answered for a night. */
const RISE_RUNS = 3;
/** That a drop is wrongly called over, however long it lasts. */
const RECOVERY_RISK = 0.02;

/** Runs are given by their indexes. */
export interface Drop {
  start: number;
  /** The first run that is back to normal. Undefined while the drop lasts. */
  end?: number;
  /** The runs that it is a drop from. */
  normal: number[];
}

export interface Changes {
  drops: Drop[];
  /** The runs after which a drop was open. */
  alerts: number[];
  /** The runs that a new one would be held against: none of a drop, and none from before a rise. */
  normal: number[];
}

interface Split {
  /** How many runs lie after it. */
  length: number;
  before: RunTotals;
  after: RunTotals;
}

/** Some of a series' runs, in order. */
class Stretch {
  readonly totals: RunTotals;

  constructor(
    private readonly all: readonly Scores[],
    readonly runs: number[],
  ) {
    this.totals = RunTotals.of(
      at(all, 0).length,
      runs.map((run) => at(all, run)),
    );
  }

  push(run: number): void {
    this.runs.push(run);
    this.totals.add(at(this.all, run));
  }

  /** Takes off the last runs. */
  cut(length: number): number[] {
    const runs = this.runs.splice(-length);
    for (const run of runs) this.totals.add(at(this.all, run), -1);
    return runs;
  }

  /** Each cut that leaves up to `most` runs after it, and one before. A split holds only until the next is drawn. */
  *splits(most = WINDOW): Generator<Split> {
    const [before, after] = [this.totals.copy(), RunTotals.of(this.totals.games)];
    for (let length = 1; length <= Math.min(most, this.runs.length - 1); length++) {
      const scores = at(this.all, at(this.runs, -length));
      before.add(scores, -1);
      after.add(scores);
      yield { length, before, after };
    }
  }
}

const isBelow = (before: RunTotals, after: RunTotals): boolean =>
  (estimateChange(before, after)?.high ?? 0) < 0;

/**
 * The likeliest change that is beyond the noise between runs, and beyond the luck of these games too: a new model that
 * is as good as the old one misses other games, and at temperature 0 it misses them every night.
 */
function findChange(normal: Stretch, most: number, risk: number): { length: number; z: number } | undefined {
  let best: { length: number; z: number } | undefined;
  for (const { length, before, after } of normal.splits(most)) {
    const { z, skew } = measureShift(before, after);
    const shown =
      z < 0
        ? -z > findLimit(risk / length, -skew) && isBelow(before, after)
        : z > findLimit(RISE_RISK, skew) && isBelow(after, before);
    if (shown && Math.abs(z) > Math.abs(best?.z ?? 0)) best = { length, z };
  }
  return best;
}

/** How many of a drop's last runs are above its earlier ones, and not below the normal ones. */
function countRecovered(normal: Stretch, low: Stretch): number {
  const age = low.runs.length;
  let best = { length: 0, z: 0 };
  for (const { length, before, after } of low.splits()) {
    const { z, skew } = measureShift(before, after);
    const shown = z > findLimit(RECOVERY_RISK / (age * (age - 1) * length), skew);
    if (shown && z > best.z && !isBelow(normal.totals, after)) best = { length, z };
  }
  return best.length;
}

/**
 * Goes through the runs in order, as the nightly calls did. The runs of a drop never join the normal ones, so it lasts
 * until later runs end it. `series` is the number of series that share the risk of a false alert.
 */
export function findChanges(runs: readonly Scores[], series = 1): Changes {
  const drops: Drop[] = [];
  const alerts: number[] = [];
  if (runs.length === 0) return { drops, alerts, normal: [] };
  let normal = new Stretch(runs, []);
  let low: Stretch | undefined;
  let beforeRise: Stretch | undefined;

  function watch(run: number): void {
    normal.push(run);
    const sinceLastDrop = run + 1 - (drops.at(-1)?.end ?? 0);
    const change = findChange(normal, Math.min(WINDOW, sinceLastDrop), DROP_RISK / series);
    if (!change) return;
    const changed = new Stretch(runs, normal.cut(change.length));
    if (change.z > 0) [beforeRise, normal] = [normal, changed];
    else if (beforeRise && normal.runs.length < RISE_RUNS) {
      [beforeRise, normal] = [undefined, beforeRise];
      changed.runs.forEach(take);
    } else {
      low = changed;
      drops.push({ start: at(low.runs, 0), normal: [...normal.runs] });
    }
  }

  function follow(drop: Stretch, run: number): void {
    drop.push(run);
    const recovered = countRecovered(normal, drop);
    if (recovered > 0) at(drops, -1).end = at(drop.runs, -recovered);
    else if (isBelow(normal.totals, drop.totals)) return;
    // The later runs have shown that there was no drop.
    else drops.pop();
    for (const back of drop.cut(recovered || drop.runs.length)) normal.push(back);
    low = undefined;
  }

  function take(run: number): void {
    if (low) follow(low, run);
    else watch(run);
  }

  for (const run of range(runs.length)) {
    take(run);
    if (low) alerts.push(run);
  }
  return { drops, alerts, normal: normal.runs };
}
