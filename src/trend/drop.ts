// How large a drop is, and where in the games it lies.
import type { Stratum } from '../families/family.js';
import { MODES, type Mode } from '../rules/modes.js';
import type { Estimate } from '../statistics/interval.js';
import { estimateChange, RunTotals, type Scores } from '../statistics/run-totals.js';
import { at, groupBy, mean, range } from '../util/lists.js';
import type { Run } from './run.js';

/** In points, on the questions that were answered both before and in the drop. */
export interface Change {
  before: number;
  after: number;
  change: Estimate;
  /** The whole interval lies below zero. */
  shown: boolean;
}

export interface Extent extends Change {
  modes: (Change & { mode: Mode })[];
  /** For the ladder. In climbs, a rung's score is that of the climbs that reached it. */
  rungs: (Change & { rung: number; name: string })[];
  /** For the nested suite. */
  orders: (Change & { order: number })[];
}

/** The function that it returns measures the change in some of the scores, given by their indexes. */
function compareOn(earlier: Scores[], later: Scores[]): (indexes: readonly number[]) => Change[] {
  const { length } = at(earlier, 0);
  const [before, after] = [RunTotals.of(length, earlier), RunTotals.of(length, later)];
  return (indexes) => {
    const both = indexes.filter((index) => before.sum(index, 0) > 0 && after.sum(index, 0) > 0);
    const change = estimateChange(before, after, both);
    const level = (totals: RunTotals): number => mean(both.map((index) => totals.mean(index)));
    return change ? [{ before: level(before), after: level(after), change, shown: change.high < 0 }] : [];
  };
}

/** All of these runs hold the same games. */
export function measureDrop(normal: readonly Run[], low: readonly Run[]): Extent {
  const { modes, cells } = at(normal, 0).games;
  const compare = (scores: 'scores' | 'cellScores'): ReturnType<typeof compareOn> =>
    compareOn(
      normal.map((run) => run[scores]),
      low.map((run) => run[scores]),
    );
  const [inGames, inCells] = [compare('scores'), compare('cellScores')];
  const byStratum = (facet: Stratum['facet']): [number, number[]][] => {
    const own = range(cells.length).filter((index) => at(cells, index).facet === facet);
    return [...groupBy(own, (index) => at(cells, index).value)].sort(([a], [b]) => a - b);
  };
  return {
    ...at(inGames(range(modes.length)), 0),
    modes: MODES.flatMap((mode) =>
      inGames(range(modes.length).filter((game) => modes[game] === mode)).map((one) => ({ mode, ...one })),
    ),
    rungs: byStratum('rung').flatMap(([rung, own]) =>
      inCells(own).map((one) => ({ rung, name: at(cells, at(own, 0)).label ?? '', ...one })),
    ),
    orders: byStratum('order').flatMap(([order, own]) => inCells(own).map((one) => ({ order, ...one }))),
  };
}
