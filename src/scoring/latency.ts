import { at } from '../util/lists.js';
import type { Play } from './play.js';
import { listQuestionUsage } from './question-usage.js';
import { isScored } from './sample.js';

/** In milliseconds, with a 95% interval. An end is null where the games are too few to give one. */
export interface Percentile {
  value: number;
  low: number | null;
  high: number | null;
}

/** The time of the request that answered a question, without the waits for retries or for its turn. */
export interface Latency {
  /** Those that were timed. A cached reply is not. */
  questions: number;
  median: Percentile;
  p95: Percentile;
}

const Z = 1.96;

/** Between the two nearest values, as in NumPy and R. */
function interpolate(sorted: readonly number[], share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [at(sorted, Math.floor(place)), at(sorted, Math.ceil(place))];
  return Math.round(below + (place % 1) * (above - below));
}

/** The interval is that of the share of times below the percentile. The questions of a game count as one in it. */
function estimatePercentile(sorted: readonly number[], games: number, share: number): Percentile {
  const half = Z * Math.sqrt((share * (1 - share)) / games) + 1 / games;
  return {
    value: interpolate(sorted, share),
    low: share - half < 0 ? null : interpolate(sorted, share - half),
    high: share + half > 1 ? null : interpolate(sorted, share + half),
  };
}

/** Of one model's finished games. Null for a baseline, and where no reply was timed, as in older results. */
export function summariseLatency(plays: readonly Play[]): Latency | null {
  const timed = plays
    .filter((play) => isScored(play) && !play.model.baseline)
    .map((play) => ({ game: play.game.key, times: listQuestionUsage(play).flatMap(({ ms }) => ms ?? []) }))
    .filter(({ times }) => times.length > 0);
  if (timed.length === 0) return null;
  const sorted = timed.flatMap(({ times }) => times).sort((a, b) => a - b);
  const games = new Set(timed.map(({ game }) => game)).size;
  return {
    questions: sorted.length,
    median: estimatePercentile(sorted, games, 0.5),
    p95: estimatePercentile(sorted, games, 0.95),
  };
}
