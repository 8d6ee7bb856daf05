// A side may be merged from several runs of one model: shards, a run and its retry, or runs on different days.
import { type Play, parseStart } from '../scoring/play.js';
import { groupBy } from '../util/lists.js';
import type { Match } from './criteria.js';

/** The newest run, if it lost or lacks games that only an older run gives the side. */
export function patchedRun(plays: readonly Play[]): string | undefined {
  const lost = plays.find(({ lostIn }) => lostIn)?.lostIn;
  if (lost) return lost;
  for (const own of groupBy(plays, ({ batch }) => batch?.id).values()) {
    const runs = [...groupBy(own, ({ run }) => run)].filter(([run]) => parseStart(run) > 0);
    const [run, newest = []] = runs.sort(([a], [b]) => parseStart(b) - parseStart(a))[0] ?? [];
    // A game that timed out may name no run.
    const tried = new Set([...newest, ...own.filter((play) => !play.run)].map(({ game }) => game.key));
    if (runs.length > 1 && tried.size < (own[0]?.batch?.games ?? 0)) return run;
  }
  return undefined;
}

export function isOneRun({ base = [], new: next }: Match): boolean {
  const listRuns = (plays: readonly Play[]): string[] =>
    plays.flatMap(({ model, run }) => (run ? `${model.key} ${run}` : []));
  const before = new Set(listRuns(base));
  return listRuns(next).some((run) => before.has(run));
}
