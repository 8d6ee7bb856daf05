import { checkErrors, checkFigures, checkFinished, checkServed } from '../comparison/checks.js';
import { measure } from '../comparison/comparison.js';
import type { Criteria } from '../comparison/criteria.js';
import { type Choice, chooseOne, noteBareLabel } from '../comparison/matching.js';
import { pairByMode } from '../comparison/pairing.js';
import { Refusal } from '../comparison/refusal.js';
import { explainUnmeasured } from '../comparison/unmeasured.js';
import { loadResults, splitPaths } from '../results/load-results.js';
import type { Play } from '../scoring/play.js';
import { findPrice, type GivenPrice, withPrice } from '../scoring/prices.js';
import { byModel } from '../scoring/scorecard.js';
import { at, groupBy } from '../util/lists.js';
import type { Schedule } from './schedule.js';

/** The base model's rows in a stored run, by game. Those of errored games are among them. */
export type StoredBase = Map<string, { play: Play; row: unknown }[]>;

export async function readStoredBase(
  path: string,
  choice: Choice,
  prices?: readonly GivenPrice[],
): Promise<StoredBase> {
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
    plays.map((play) => ({ play: withPrice(play, findPrice(play.model, prices)), row: rows.get(play) })),
    ({ play }) => play.game.key,
  );
}

/** All that can be known of its plays of the gate's games before the new model is asked. */
export function checkStoredBase(stored: StoredBase, schedule: Schedule, criteria: Criteria): void {
  const games = schedule.draw(0, schedule.length).flat();
  const base = games.flatMap(({ key }) => stored.get(key) ?? []).map(({ play }) => play);
  checkErrors('base', base, criteria);
  checkServed({ base }, criteria);
  checkFigures('base', base, criteria);
  // If a perfect model could get no pass against this base, none could.
  const perfect = base.map((play) => {
    const answers = play.game.rounds.map(({ gold }) => gold);
    return { ...play, answers, right: answers.map(() => true), error: undefined };
  });
  const match = { base, new: perfect };
  const { overall, modes } = measure([{ match, series: pairByMode(match) }], criteria);
  const row = at(overall, 0);
  if (row.unmeasured?.includes('base'))
    throw new Refusal(explainUnmeasured({ ...row, unmeasured: ['base'] }, modes));
}
