import { findContrasts } from '../../comparison/ranking.js';
import { inRungs } from '../../scoring/climb.js';
import type { Play } from '../../scoring/play.js';
import type { Scorecard } from '../../scoring/scorecard.js';
import { type Block, buildTable, signedWithInterval } from '../blocks.js';
import { rungCountOf } from '../climb-blocks.js';
import { listSetups } from './ranking.js';

/** Every two models of a setup, in the order of the ranking. */
export function differenceBlocks(card: Scorecard, plays: readonly Play[]): Block[] {
  const contrasts = findContrasts(plays);
  return listSetups(card).flatMap(({ setup, rows, unit }) => {
    const findPlace = (name: string): number => rows.findIndex(({ model }) => model === name);
    const own = contrasts
      .filter((contrast) => contrast.setup === setup)
      .sort((a, b) => findPlace(a.higher) - findPlace(b.higher) || findPlace(a.lower) - findPlace(b.lower));
    if (own.length === 0) return [];
    const rungs = rungCountOf(rows);
    const table = buildTable(own, {
      Higher: ({ higher }) => higher,
      Lower: ({ lower }) => lower,
      [`Difference in ${rungs ? 'rungs' : 'points'}`]: ({ difference }) =>
        signedWithInterval(rungs ? inRungs(difference, rungs) : difference),
      'Beyond chance': ({ clear }) => (clear ? 'yes' : 'no'),
    });
    const note = `Each difference is measured on the ${unit}s that both models finished.${own.length > 1 ? ' The intervals are widened to allow for the number of pairs.' : ''}`;
    return { title: `Differences between models on ${setup}`, table, notes: [note] };
  });
}
