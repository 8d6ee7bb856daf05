// The gate's loop. The published risks come from simulated players that are run through it.
import { checkServed, overBudget } from '../comparison/checks.js';
import { type Comparison, checkLimits, measure } from '../comparison/comparison.js';
import { type Criteria, type Plays, SIDES, type Side } from '../comparison/criteria.js';
import { type Judgement, judge } from '../comparison/judge.js';
import { Series } from '../comparison/pairing.js';
import { Refusal } from '../comparison/refusal.js';
import { compareSpending, type Spent } from '../comparison/spending.js';
import { hasLimits, MEASURES } from '../comparison/spending-limits.js';
import { explainHeld, explainUnmeasured } from '../comparison/unmeasured.js';
import { CapReached } from '../model/budget.js';
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { nextWave, sequentialRule } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, range } from '../util/lists.js';
import { hasShifted, needsFreshGames } from './reused-turns.js';
import type { Schedule } from './schedule.js';
import { chooseStep, type Step } from './stopping.js';
import { checkWave } from './wave-checks.js';

/** How often an errored game is played again. */
export const WAVE_RETRIES = 2;
/** Waves past the bound that may check reused turns. An earlier run may have played the first. */
const SPARE_WAVES = 2;

export interface GateRun {
  schedule: Schedule;
  criteria: Criteria;
  /** The sides that are asked. The other is stored. */
  live: readonly Side[];
  /** The plays that count. Each wave's are added. */
  match: Plays;
  /** The other side's list is empty. `spare` games count in no score. */
  play(games: Game[], sides: readonly Side[], spare?: boolean): Promise<Plays>;
  afterWave(games: number, judgement: Judgement): Promise<void>;
}

export interface GateResult {
  comparison: Comparison;
  games: number;
  early: boolean;
  series: readonly Series[];
}

const byGame = (plays: readonly Play[]): Map<string, Play[]> => groupBy(plays, ({ game }) => game.key);

async function playWithRetries(run: GateRun, games: Game[]): Promise<Plays> {
  const wave = await run.play(games, SIDES);
  for (const _ of range(WAVE_RETRIES)) {
    for (const side of run.live) {
      const failed = byGame(wave[side].filter((play) => !isScored(play) && !play.remarks.lasting));
      if (failed.size === 0) continue;
      const again = await run.play(
        games.filter(({ key }) => failed.has(key)),
        [side],
      );
      wave[side] = [...wave[side].filter(({ game }) => !failed.has(game.key)), ...again[side]];
    }
  }
  return wave;
}

/** Throws if a side now plays otherwise than in its reused turns. Gives the sides of which that cannot be told. */
async function confirmReusedTurns(run: GateRun): Promise<Side[]> {
  const { live, schedule, criteria } = run;
  const all = { ...run.match };
  const listUnconfirmed = (): Side[] => live.filter((side) => needsFreshGames(all[side]));
  for (let wave = 0; wave < SPARE_WAVES && listUnconfirmed().length > 0; wave++) {
    const from = schedule.length + wave * schedule.step;
    const games = schedule.draw(from, from + schedule.step).flat();
    if (games.length === 0) break;
    const played = await run.play(games, listUnconfirmed(), true);
    for (const side of live) all[side] = [...all[side], ...played[side]];
  }
  checkServed(all, criteria);
  const shifted = live.filter((side) => hasShifted(all[side]));
  if (shifted.length > 0)
    throw new Refusal(
      `the ${shifted.join(' and the ')} model scores differently now than it did before the gate was interrupted. Delete the .turns file.`,
      { sides: shifted },
    );
  return listUnconfirmed();
}

function measureLimits({ match, criteria }: GateRun): Spent[] {
  if (!hasLimits(criteria)) return [];
  const spending = compareSpending(match, criteria);
  return MEASURES.map((name) => spending[name]).filter(({ limit }) => limit !== null);
}

async function conclude(run: GateRun, series: readonly Series[], step: Step): Promise<Comparison> {
  const comparison = measure([{ match: run.match, series }], run.criteria, sequentialRule);
  if (step === 'answer' && comparison.outcome === 'inconclusive') return comparison;
  const unconfirmed = await confirmReusedTurns(run);
  const overall = at(comparison.overall, 0);
  if (step === 'unmeasured' && overall.base && !overall.unmeasured)
    throw new Refusal(explainHeld(overall.base), {
      sides: unconfirmed.filter((side) => side === 'base'),
      notices: true,
    });
  if (step === 'unmeasured')
    throw new Refusal(explainUnmeasured(overall, comparison.modes), {
      sides: unconfirmed.filter((side) => overall.unmeasured?.includes(side)),
      notices: overall.unmeasured?.includes('base') ?? false,
    });
  if (comparison.outcome === 'pass') checkLimits(comparison);
  const withheld = comparison.outcome === 'pass' && unconfirmed.length > 0;
  return withheld ? { ...comparison, outcome: 'inconclusive', withheld: 'reused' } : comparison;
}

async function playSeries(run: GateRun, series: readonly Series[]): Promise<Comparison> {
  const { schedule, criteria, live, match } = run;
  for (let played = 0; ; ) {
    const to = Math.min(schedule.length, played + nextWave(played, schedule.step));
    const drawn = schedule.draw(played, to);
    const wave = await playWithRetries(run, drawn.flat());
    played = to;
    const atBound = to === schedule.length;
    for (const side of SIDES) match[side].push(...wave[side]);
    checkWave(run, wave, atBound);
    const [base, next] = [byGame(wave.base), byGame(wave.new)];
    for (const [index, own] of drawn.entries())
      for (const { key } of own) at(series, index).add(base.get(key), next.get(key) ?? []);
    const judgement = judge(series, criteria, sequentialRule);
    await run.afterWave(to * series.length, judgement);
    const step = chooseStep(judgement, measureLimits(run), atBound);
    const mustGoOn = (side: Side): boolean =>
      Boolean(overBudget(match[side], criteria.maxErrors)) || needsFreshGames(match[side]);
    if (!atBound && (step === 'go on' || live.some(mustGoOn))) continue;
    return conclude(run, series, step);
  }
}

/** Plays waves until the answer is known, or the games or the money run out. Throws a `Refusal` as soon as there can be none. */
export async function playWaves(run: GateRun): Promise<GateResult> {
  const series = run.schedule.firsts.map(({ mode }) => new Series(mode));
  const comparison = await playSeries(run, series).catch((error): Comparison => {
    if (!(error instanceof CapReached)) throw error;
    // Only whole waves are judged, since the games that end first may be the easy ones.
    const contests = run.match.new.length > 0 ? [{ match: run.match, series }] : [];
    return {
      ...measure(contests, run.criteria, sequentialRule),
      outcome: 'inconclusive',
      withheld: 'budget',
    };
  });
  const played = at(series, 0).pairs.length;
  return { comparison, series, games: played * series.length, early: played < run.schedule.length };
}
