// The gate's rule: a bet for each claim, so that it may look after every wave.
import { mean, range } from '../util/lists.js';
import { type Bet, winsBet } from './bet.js';
import { type Rule, reachVerdict } from './verdict.js';

export const WAVE_GAMES = 10;
export const DEFAULT_MAX_GAMES = 400;
/** Far beyond any budget. */
export const MOST_GAMES = 20_000;
/** Once this many waves' worth is played, waves grow, so that a long run does not start promptfoo thousands of times. */
const EVEN_WAVES = 20;

/** A pass needs every claim, so each may have the whole of this risk. */
const FALSE_PASS = 0.045;
/** Any one alarm fails the gate, so these add up. */
const FALSE_ALARM = { overall: 0.028, modes: 0.012 };
const FALSE_GAIN = 0.025;
/** The lead over chance, in points, that stakes are first set for. */
const LIKELY_LEAD = 10;

export interface Margins {
  margin: number;
  modeMargin: number;
}

/** In each mode. A game of one question tells less than one of several, so more are allowed. */
export const defaultMaxGames = (questionsInGame: number): number =>
  questionsInGame === 1 ? 3 * DEFAULT_MAX_GAMES : DEFAULT_MAX_GAMES;

/** The games of each series in the first wave, where a mode has that many series. */
export const firstWave = (seriesInMode: number): number => Math.ceil(WAVE_GAMES / seriesInMode);

/** The games of each series in the wave that follows `played`. */
export const nextWave = (played: number, first: number): number =>
  first * Math.max(1, Math.floor(played / first / EVEN_WAVES));

/** Each series holds its games in the order of play. */
export const sequentialRule: Rule =
  ({ margin, overall, modes }) =>
  (series) => {
    const shows = (sign: Bet['sign'], line: number, risk: number): boolean =>
      winsBet(series, { sign, line, gap: margin }, risk);
    const difference = mean(series.filter((own) => own.length > 0).map(mean));
    const within = shows(1, -margin, FALSE_PASS);
    return {
      within: () => within,
      worse: () => shows(-1, 0, overall ? FALSE_ALARM.overall : FALSE_ALARM.modes / modes),
      // A drop can be real and yet small; it fails only if it is nearer to the margin than to none.
      far: () => difference < (within ? -margin : -margin / 2),
      better: () => difference > 0 && shows(1, 0, FALSE_GAIN),
    };
  };

/** Whether scores are above chance, at the risk of a false gain however often it is asked. */
export const beatsChance = (scores: readonly (readonly number[])[], chance: number): boolean =>
  winsBet(scores, { sign: 1, line: chance, gap: LIKELY_LEAD }, FALSE_GAIN);

/**
 * For estimates of cost: runs the rule on differences from `draw`, in waves. A mode has `strata` series, such as its
 * rungs. `games` is the number played in all modes.
 */
export function rehearse(
  draw: (mode: number, stratum: number) => number,
  modes: number,
  { margin, modeMargin }: Margins,
  maxGames = DEFAULT_MAX_GAMES,
  strata = 1,
): { outcome: 'pass' | 'fail' | 'inconclusive'; games: number } {
  const played = range(modes).map(() => range(strata).map((): number[] => []));
  const most = Math.max(1, Math.floor(maxGames / strata));
  for (let length = 0; ; ) {
    const wave = Math.min(nextWave(length, firstWave(strata)), most - length);
    for (const [mode, own] of played.entries())
      for (const [stratum, series] of own.entries())
        series.push(...range(wave).map(() => draw(mode, stratum)));
    length += wave;
    const verdicts = [
      reachVerdict(played.flat(), sequentialRule({ margin, overall: true, modes })),
      ...played.map((own) =>
        reachVerdict(own, sequentialRule({ margin: modeMargin, overall: false, modes })),
      ),
    ].map(({ verdict }) => verdict);
    const games = length * strata * modes;
    if (verdicts.includes('regressed')) return { outcome: 'fail', games };
    if (!verdicts.includes('inconclusive')) return { outcome: 'pass', games };
    if (length === most) return { outcome: 'inconclusive', games };
  }
}
