// What a gate that has reached its cap would still have to spend.
import { listDifferences } from '../comparison/pairing.js';
import type { Ledger } from '../model/budget.js';
import { totalCost } from '../scoring/play.js';
import { rehearse } from '../statistics/sequential.js';
import { countAs } from '../statistics/verdict.js';
import { at, groupBy, mean, range, sum } from '../util/lists.js';
import { Random } from '../util/random.js';
import type { GateResult, GateRun } from './waves.js';

const REHEARSALS = 20;

/** In all modes. The rule is rehearsed on the differences so far, or with none, on models that answer alike. */
function estimateGames(
  { schedule, criteria }: Pick<GateRun, 'schedule' | 'criteria'>,
  { series }: GateResult,
): number {
  const random = new Random('cost to answer');
  const modes = Array.from(groupBy(series, ({ mode }) => mode).values(), (own) =>
    countAs(listDifferences(own), 'finished'),
  );
  const draw = (mode: number): number => at(modes, mode)[random.below(at(modes, mode).length || 1)] ?? 0;
  const strata = Math.round(series.length / modes.length);
  const margins = { margin: criteria.margin, modeMargin: criteria.modeMargin ?? criteria.margin };
  return mean(
    range(REHEARSALS).map(
      () => rehearse(draw, modes.length, margins, schedule.length * strata, strata).games,
    ),
  );
}

/** In dollars. Null if no request has had a price. */
export function estimateCostToAnswer(
  run: Pick<GateRun, 'schedule' | 'criteria' | 'live' | 'match'>,
  result: GateResult,
  ledger: Ledger,
): number | null {
  const { schedule, live, match } = run;
  const accounts = Object.values(ledger).filter(({ requests }) => requests > 0);
  if (accounts.length === 0) return null;
  const perRequest = mean(accounts.map(({ spent, requests }) => spent / requests));
  const perGame = sum(
    live.map((side) => {
      const cost = totalCost(match[side]);
      return cost === null ? perRequest * at(schedule.firsts, 0).roundCount : cost / result.games;
    }),
  );
  // The next run ends the open wave, and plays a new one to check the turns that it reuses.
  const least = 2 * schedule.step * schedule.firsts.length;
  return perGame * Math.max(least, estimateGames(run, result) - result.games);
}
