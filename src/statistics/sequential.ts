// The gate's rule: a bet for each claim, so that it may look after every wave.
import { at, mean, range } from '../util/lists.js';
import { Bet } from './bet.js';
import { COUNTINGS, counted, type Difference } from './lost-games.js';
import type { Paired } from './paired.js';

export const WAVE_GAMES = 10;
export const DEFAULT_MAX_GAMES = 400;
/** Far beyond any budget, and still quick to draw. */
export const MOST_GAMES = 20_000;
/** Runs of a wave's errored games, after its first. */
export const WAVE_RETRIES = 2;

/** A pass needs every claim, so each may have the whole of this risk. */
const FALSE_PASS = 0.045;
/** Any one alarm fails the gate, so these add up. */
const FALSE_ALARM = { overall: 0.028, modes: 0.012 };
const FALSE_GAIN = 0.025;
/** The lead over chance, in points, that stakes are first set for. */
const LIKELY_LEAD = 10;

/** Game by game in the order of play, for one mode, or one stratum of a mode. */
export type Series = readonly Difference[];

export interface Margins {
  margin: number;
  modeMargin: number;
}

export type Verdict = Pick<Paired, 'verdict' | 'gain' | 'heldByErrors' | 'heldBySilence'>;

export interface Decision {
  outcome: 'pass' | 'fail' | 'inconclusive';
  overall: Verdict;
  modes: Verdict[];
}

/** Gives the standing of one row of the verdict, for series that grow between calls. */
function standings(margin: number, falseAlarm: number): (all: readonly Series[]) => Verdict {
  const views = COUNTINGS.map((counting) => ({
    counting,
    values: [] as number[][],
    within: new Bet(1, -margin, margin),
    worse: new Bet(-1, 0, margin),
    better: new Bet(1, 0, margin),
  }));
  const finished = at(views, 0);
  const read: number[] = [];
  const totals: number[] = [];
  let anyLost = false;

  return (all) => {
    for (const [index, series] of all.entries()) {
      const fresh = series.slice(read[index]);
      read[index] = series.length;
      anyLost ||= fresh.some((difference) => typeof difference !== 'number');
      for (const view of views) {
        const values = view.values[index] ?? [];
        view.values[index] = values;
        for (const difference of fresh) {
          const value = counted(difference, view.counting);
          if (value === undefined) continue;
          values.push(value);
          if (view === finished) totals[index] = (totals[index] ?? 0) + value;
        }
      }
    }
    const needed = anyLost ? views : [finished];
    const difference = mean(finished.values.map((values, index) => (totals[index] ?? 0) / values.length));
    const within = finished.within.won(finished.values, FALSE_PASS);
    // A drop can be real and yet small; it fails only if it is nearer to the margin than to none.
    const far = difference < (within ? -margin : -margin / 2);
    if (far && needed.every((view) => view.worse.won(view.values, falseAlarm)))
      return { verdict: 'regressed', gain: false };
    if (!needed.every((view) => view.within.won(view.values, FALSE_PASS)))
      return { verdict: 'inconclusive', gain: false, ...(within && { heldByErrors: true }) };
    return {
      verdict: 'no worse',
      gain: difference > 0 && needed.every((view) => view.better.won(view.values, FALSE_GAIN)),
    };
  };
}

/** The series of each mode. */
type Played = readonly (readonly Series[])[];

function decisions(modes: number, { margin, modeMargin }: Margins): (played: Played) => Decision {
  const whole = standings(margin, FALSE_ALARM.overall);
  const parts = range(modes).map(() => standings(modeMargin, FALSE_ALARM.modes / modes));
  return (played) => {
    const overall = whole(played.flat());
    const each = played.map((own, mode) => at(parts, mode)(own));
    const verdicts = [overall, ...each].map(({ verdict }) => verdict);
    const outcome = verdicts.includes('regressed')
      ? 'fail'
      : verdicts.includes('inconclusive')
        ? 'inconclusive'
        : 'pass';
    return { outcome, overall, modes: each };
  };
}

export const decide = (played: Played, margins: Margins): Decision =>
  decisions(played.length, margins)(played);

/** Whether scores are above chance, at the risk of a false gain however often it is asked. */
export const beatsChance = (scores: readonly (readonly number[])[], chance: number): boolean =>
  new Bet(1, chance, LIKELY_LEAD).won(scores, FALSE_GAIN);

/** Runs the rule on games from `draw`, in waves. `games` is the number played in all modes. */
export function rehearse(
  draw: (mode: number) => Difference,
  modes: number,
  margins: Margins,
  maxGames = DEFAULT_MAX_GAMES,
): { outcome: Decision['outcome']; games: number } {
  const played = range(modes).map((): Difference[] => []);
  const decision = decisions(modes, margins);
  for (let games = 0; ; ) {
    const wave = Math.min(WAVE_GAMES, maxGames - games);
    for (const [mode, series] of played.entries()) series.push(...range(wave).map(() => draw(mode)));
    games += wave;
    const { outcome } = decision(played.map((series) => [series]));
    if (outcome !== 'inconclusive' || games >= maxGames) return { outcome, games: games * modes };
  }
}
