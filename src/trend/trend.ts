// What `belief-history trend --json` prints.
import { findChanges } from '../statistics/change-point.js';
import { findVisibleDrop } from '../statistics/visible-drop.js';
import { at } from '../util/lists.js';
import { type Extent, measureDrop } from './drop.js';
import type { History } from './read-runs.js';
import type { Figures, Run } from './run.js';
import { isRetired, listSeries, type Series } from './series.js';
import { DEFAULT_MAX_ERRORS, nameRun, type SetAside, setAside } from './set-aside.js';

export interface TrendRun extends Figures {
  /** promptfoo's id of the eval, or else the file. */
  run: string;
  /** Set if it was played in shards: the ids of all of them. */
  shards?: string[] | undefined;
  /** In UTC. Null if the results do not say. */
  time: string | null;
  file: string;
  provider: string;
  games: number;
  /** The names that the server gave the model. */
  served: string[];
  /** Set if `served` differs from the last names before it: those names. */
  servedBefore?: string[] | undefined;
  setAside?: SetAside | undefined;
  inDrop: boolean;
  /** A drop had been shown by this run, and had not ended. */
  alert: boolean;
}

export interface Drop extends Extent {
  /** The `run` of its first run. */
  since: string;
  /** The first run that was back to normal. Null while the drop lasts. */
  until: string | null;
  /** How many runs it holds, and how many it is a drop from. */
  runs: number;
  normalRuns: number;
}

export interface ModelTrend {
  model: string;
  setup: string;
  baseline: boolean;
  status: 'drop' | 'not measured' | 'steady' | 'first run' | 'no longer played';
  /** The drop that has not ended. */
  drop: Drop | null;
  endedDrops: Drop[];
  /** In points: a drop that the latest run shows 9 times in 10, or after a first run the next. Null if none would. */
  visibleDrop: number | null;
  runs: TrendRun[];
}

export interface Trend {
  outcome: 'drop' | 'not measured' | 'no drop';
  models: ModelTrend[];
  /** `latest`: no run is newer than it. */
  unreadable: { file: string; cause: string; latest: boolean }[];
}

const NO_SCORE = new Set<SetAside['reason'] | undefined>(['outage', 'unfinished']);

function listRuns(
  runs: readonly Run[],
  faults: Map<Run, SetAside>,
  low: Set<Run>,
  alerts: Set<Run>,
): TrendRun[] {
  let names: string[] = [];
  return runs.map((run) => {
    const [served, before] = [Object.keys(run.provenance?.served ?? {}).sort(), names];
    if (served.length > 0) names = served;
    return {
      run: nameRun(run),
      shards: run.ids.length > 1 ? run.ids : undefined,
      time: new Date(run.started).toJSON(),
      file: run.file,
      provider: run.provider,
      games: run.games.keys.size,
      ...run.figures,
      ...(NO_SCORE.has(faults.get(run)?.reason) && { score: null }),
      served,
      servedBefore: before.length > 0 && before.join() !== names.join() ? before : undefined,
      setAside: faults.get(run),
      inDrop: low.has(run),
      alert: alerts.has(run),
    };
  });
}

/** `watched` is the number of series that share the risk of a false alert. */
function followSeries(series: Series, watched: number, maxErrors: number): ModelTrend {
  const faults = setAside(series, maxErrors);
  const sound = series.runs.filter((run) => !faults.has(run));
  const pick = (indexes: readonly number[]): Run[] => indexes.map((index) => at(sound, index));
  const changes = findChanges(
    sound.map(({ scores }) => scores),
    watched,
  );
  const drops = changes.drops.map(
    ({ start, end, normal }): Drop => ({
      since: nameRun(at(sound, start)),
      until: end === undefined ? null : nameRun(at(sound, end)),
      runs: (end ?? sound.length) - start,
      normalRuns: normal.length,
      ...measureDrop(pick(normal), sound.slice(start, end)),
    }),
  );
  const drop = drops.find(({ until }) => until === null) ?? null;
  const normal = pick(changes.normal).map(({ scores }) => scores);
  const low = new Set(changes.drops.flatMap(({ start, end }) => sound.slice(start, end)));
  const latest = at(series.runs, -1);
  const measured = drop ? 'drop' : sound.length > 1 ? 'steady' : 'first run';
  return {
    model: latest.model,
    setup: sound[0]?.setup ?? series.setup,
    baseline: latest.baseline,
    status: faults.has(latest) ? 'not measured' : measured,
    drop,
    endedDrops: drops.filter((one) => one !== drop),
    visibleDrop: findVisibleDrop(normal, Math.max(1, normal.length - 1), watched),
    runs: listRuns(series.runs, faults, low, new Set(pick(changes.alerts))),
  };
}

const URGENCY: ModelTrend['status'][] = ['drop', 'not measured', 'steady', 'first run', 'no longer played'];

/** A drop outranks another model's outage, since a team may choose to let outages pass. */
export function buildTrend({ runs, unreadable }: History, maxErrors = DEFAULT_MAX_ERRORS): Trend {
  const all = listSeries(runs);
  const played = all.filter((series) => !isRetired(series, all));
  const watched = Math.max(1, played.filter((series) => !at(series.runs, -1).baseline).length);
  const models = all
    .map((series): ModelTrend => {
      const trend = followSeries(series, watched, maxErrors);
      return played.includes(series) ? trend : { ...trend, status: 'no longer played' };
    })
    .sort(
      (a, b) =>
        URGENCY.indexOf(a.status) - URGENCY.indexOf(b.status) || Number(a.baseline) - Number(b.baseline),
    );
  const files = unreadable.map(({ file, cause, order }) => ({
    file,
    cause,
    latest: order > at(runs, -1).order,
  }));
  const { status } = at(models, 0);
  const lost = status === 'not measured' || files.some(({ latest }) => latest);
  return {
    outcome: status === 'drop' ? status : lost ? 'not measured' : 'no drop',
    models,
    unreadable: files,
  };
}
