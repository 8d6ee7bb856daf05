import {
  checkErrors,
  checkFinished,
  checkServed,
  Refusal,
  unmeasuredOf,
  whyUnmeasured,
} from '../comparison/checks.js';
import { summariseSide } from '../comparison/comparison.js';
import type { Criteria } from '../comparison/criteria.js';
import { type Choice, chooseOne, noteBareLabel } from '../comparison/matching.js';
import { loadResults, splitPaths } from '../results/load-results.js';
import type { Play } from '../scoring/play.js';
import { byModel } from '../scoring/scorecard.js';
import { groupBy } from '../util/lists.js';
import type { Schedule } from './schedule.js';

/** The base model's rows in a stored run, by game. Those of errored games are among them. */
export type StoredBase = Map<string, { play: Play; row: unknown }[]>;

export async function readStoredBase(path: string, choice: Choice): Promise<StoredBase> {
  const rows = new Map<Play | undefined, unknown>();
  const bareLabels = new Set<string>();
  const all = await loadResults(splitPaths(path), undefined, {
    onRow(row, play) {
      rows.set(play, row);
      noteBareLabel(bareLabels, row, play);
    },
  });
  const plays = chooseOne(byModel(all), 'base', { ...choice, bareLabels });
  checkFinished('base', plays);
  return groupBy(
    plays.map((play) => ({ play, row: rows.get(play) })),
    ({ play }) => play.game.key,
  );
}

/** All that can be known of its plays of the gate's games before the new model is asked. */
export function checkStoredBase(stored: StoredBase, { strata }: Schedule, criteria: Criteria): void {
  const games = strata.flatMap((stratum) => stratum.games);
  const plays = games.flatMap(({ key }) => stored.get(key) ?? []).map(({ play }) => play);
  checkErrors('base', plays, criteria);
  checkServed({ base: plays }, criteria);
  const base = summariseSide(plays);
  const best = { ...base, aboveChance: true, endedUnanswered: 0 };
  const sides = unmeasuredOf(
    { base, new: best },
    strata.map(({ mode }) => mode),
    criteria,
  );
  if (sides.length > 0) throw new Refusal(whyUnmeasured({ base, new: best }, sides));
}
