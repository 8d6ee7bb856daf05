import { atEnd, failAtEnd } from '../promptfoo/exit.js';
import type { AssertionContext, GradingResult } from '../promptfoo/types.js';
import { type GameRecord, gameRecordOf, HOOK_MISSING, type PlayRecord } from '../results/records.js';
import { describeLevel, verdictOn } from '../scoring/verdict.js';
import type { Game } from '../suites/game.js';
import { restore } from '../suites/stored.js';
import { at } from '../util/lists.js';

export const ASSERTION = 'package:promptfoo-belief-history:gradeRetrieval';

let warned = false;

function notPlayed(): GradingResult {
  if (!warned) {
    warned = true;
    atEnd(() => console.error(`belief-history: ${HOOK_MISSING}`));
    failAtEnd();
  }
  return { pass: false, score: 0, reason: HOOK_MISSING };
}

/** The assertions of one game run together, so one replay serves them all. */
let latest: { record: GameRecord; game: Game } | undefined;

function restoreGame(record: GameRecord): Game {
  if (latest?.record !== record) latest = { record, game: restore(record) };
  return latest.game;
}

/** The assertion: scores one retrieval against the belief oracle. */
export function gradeRetrieval(
  _output: unknown,
  { test, config, providerResponse }: AssertionContext,
): GradingResult {
  const record = gameRecordOf(test);
  const play = providerResponse?.metadata?.beliefHistory as PlayRecord | undefined;
  if (!record || !play) return notPlayed();
  const round = Number(config?.round);
  if (round >= play.answers.length) return { pass: false, score: 0, reason: 'Not reached.' };
  const { right, why } = verdictOn(restoreGame(record), round, at(play.answers, round), play.advice);
  return { pass: right, score: Number(right), reason: why };
}

/** The viewer sorts metrics by name and shows ten, so the level comes first. */
const rungMetric = (rung: string, index: number): string =>
  `past ${String(index + 1).padStart(2, '0')} ${rung}`;

export interface Graded {
  threshold?: number;
  componentResults: GradingResult[];
}

/**
 * Takes the place of promptfoo's own total, whose reason would be only "0.60 < 1 threshold", and adds metrics.
 * A climb also gets one for each rung, and lists no rung that it did not reach.
 */
export function gradeGame(
  metrics: Record<string, number>,
  { threshold = 1, componentResults }: Graded,
  record: GameRecord,
): GradingResult {
  const game = restoreGame(record);
  const { stratum, topLevel } = game;
  const total = componentResults.length;
  const miss = componentResults.find((result) => !result.pass);
  const right = componentResults.filter((result) => result.pass).length;
  const score = right / total;
  const names = [
    'overall',
    ...Object.keys(metrics),
    // Twelve rungs would push the modes out of the viewer's header. Its filter gives each rung's score.
    ...(stratum && !game.isSingleQuestion ? [`${stratum.facet} ${stratum.value}`] : []),
  ];
  const rungs = topLevel ? game.rounds.map(({ label }) => label) : [];
  const tally = `${describeLevel(game, right) ?? `${right} of ${total} right`}.`;
  const each = (ofGame: number, ofRung: (index: number) => number): Record<string, number> =>
    Object.fromEntries([
      ...names.map((name) => [name, ofGame]),
      ...rungs.map((rung, index) => [rungMetric(rung, index), ofRung(index)]),
    ]);
  return {
    pass: score >= threshold - 1e-9,
    score,
    reason: game.isSingleQuestion
      ? at(componentResults, 0).reason
      : [tally, miss?.reason].filter(Boolean).join(' '),
    namedScores: each(score, (index) => Number(index < right)),
    namedScoreWeights: each(total, () => 1),
    ...(game.canEndEarly && { componentResults: componentResults.slice(0, right + 1) }),
  };
}
