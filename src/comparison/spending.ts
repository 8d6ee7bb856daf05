// What the new model spends, as ratios to the base, on the questions that both answered.
import type { Play } from '../scoring/play.js';
import { explainMissingCost } from '../scoring/prices.js';
import { listQuestionUsage } from '../scoring/question-usage.js';
import { isScored } from '../scoring/sample.js';
import type { Estimate } from '../statistics/interval.js';
import { type Amounts, estimateRatio, LEAST_RATIO_GAMES } from '../statistics/ratio.js';
import { at, groupBy, mean, range, sum } from '../util/lists.js';
import type { Match } from './criteria.js';
import { LIMITED_BY, type Limits, MEASURES, type Measure } from './spending-limits.js';

export interface Spent {
  /** New over base, with a 95% interval over games. Null if it cannot be measured. */
  ratio: Estimate | null;
  /** If so, why, and what to do about it. */
  unmeasured: string | null;
  /** Those that both sides answered, and have this figure for. */
  questions: number;
  /** Each side's mean for one of them: in tokens, dollars or milliseconds. */
  base: number | null;
  new: number | null;
  limit: number | null;
  /** Whether the ratio's value is within the limit. Null without a limit, or without a ratio. */
  met: boolean | null;
}

export interface Spending extends Record<Measure, Spent> {
  /** False if the sides were played in separate runs, so that a server's load may have differed. */
  playedTogether: boolean;
}

/** A play's figures for each question, and for the whole game, which is all that older results hold. */
function readFigures(play: Play, measure: Measure): { each: (number | null)[]; whole: number | null } {
  const field = measure === 'latency' ? 'ms' : measure;
  const whole = { outputTokens: play.remarks.outputTokens ?? null, cost: play.cost, latency: null };
  return { each: listQuestionUsage(play).map((usage) => usage[field]), whole: whole[measure] };
}

function addUp(play: Play, measure: Measure, questions: readonly number[]): number | null {
  const { each, whole } = readFigures(play, measure);
  const known = questions.flatMap((question) => each[question] ?? []);
  if (known.length === questions.length) return sum(known);
  return questions.length === each.length ? whole : null;
}

interface Shared {
  base: number;
  next: number;
  questions: number;
}

function addUpShared(plays: readonly [Play, Play], measure: Measure): Shared | undefined {
  const answered = range(plays[0].answers.length).filter((question) =>
    plays.every(({ answers }) => typeof answers[question] === 'number'),
  );
  const figures = plays.map((play) => readFigures(play, measure).each);
  const known = answered.filter((question) => figures.every((each) => each[question] !== null));
  const questions = known.length > 0 ? known : answered;
  const [base, next] = [addUp(plays[0], measure, questions), addUp(plays[1], measure, questions)];
  if (questions.length === 0 || base === null || next === null) return undefined;
  return { base, next, questions: questions.length };
}

/** One entry for each game, with its repeats averaged, since games are what is independent. */
function pairAmounts(base: readonly Play[], next: readonly Play[], measure: Measure): Shared[] {
  const byGame = (plays: readonly Play[]) => groupBy(plays.filter(isScored), ({ game }) => game.key);
  const partners = byGame(base);
  return [...byGame(next)].flatMap(([key, after]) => {
    const before = partners.get(key);
    if (!before) return [];
    const repeats = range(Math.max(before.length, after.length)).flatMap(
      (turn) =>
        addUpShared([at(before, turn % before.length), at(after, turn % after.length)], measure) ?? [],
    );
    const average = (field: keyof Shared): number => mean(repeats.map((repeat) => repeat[field]));
    if (repeats.length === 0) return [];
    return { base: average('base'), next: average('next'), questions: average('questions') };
  });
}

/** Why one side has no such figure at all. Undefined if it has some, or has finished no game yet. */
function explainMissing(side: readonly Play[], measure: Measure): string | undefined {
  const plays = side.filter(isScored);
  const hasFigure = (play: Play): boolean => {
    const { each, whole } = readFigures(play, measure);
    return whole !== null || each.some((figure) => figure !== null);
  };
  if (plays.length === 0 || plays.some(hasFigure)) return undefined;
  const { name, baseline } = at(plays, 0).model;
  if (baseline) return `${name} is a baseline, which spends nothing. Compare two language models.`;
  if (measure === 'cost') return explainMissingCost(plays);
  if (measure === 'outputTokens')
    return `The provider of ${name} did not count output tokens. Have it return tokenUsage.`;
  return plays.some(({ provenance }) => provenance?.cached)
    ? `The replies of ${name} came from promptfoo's cache, so they have no latency. Play it again with --no-cache.`
    : `The results of ${name} were stored without latency. Play it again with this release.`;
}

function explainUnmeasured({ base, new: next }: Match, measure: Measure, games: number): string {
  if (!base) return 'There is no base to compare with. Name one.';
  const missing = [base, next].flatMap((side) => explainMissing(side, measure) ?? []);
  if (missing.length > 0) return missing.join(' ');
  const older = [base, next].find(
    (side) => !side.some((play) => readFigures(play, measure).each.some((figure) => figure !== null)),
  );
  if (older && games < LEAST_RATIO_GAMES)
    return `The results of ${at(older, 0).model.name} were stored without figures for each question. Play it again with this release.`;
  return games < LEAST_RATIO_GAMES
    ? `A ratio needs ${LEAST_RATIO_GAMES} games in which both sides answered and have this figure, and there ${games === 1 ? 'is 1' : `are ${games}`}. Play more games.`
    : `The base's ${LIMITED_BY[measure].noun} came to 0, so nothing can be a multiple of it. Compare with another base.`;
}

function compareMeasure(match: Match, measure: Measure, limits: Limits): Spent {
  const games = pairAmounts(match.base ?? [], match.new, measure);
  const total = (field: keyof Shared): number => sum(games.map((game) => game[field]));
  const ratio = estimateRatio(games.map(({ base, next }): Amounts => [base, next]));
  const limit = limits[LIMITED_BY[measure].option] ?? null;
  return {
    ratio,
    unmeasured: ratio ? null : explainUnmeasured(match, measure, games.length),
    questions: Math.round(total('questions')),
    base: games.length > 0 ? total('base') / total('questions') : null,
    new: games.length > 0 ? total('next') / total('questions') : null,
    limit,
    // Sums of prices are not exact, and twice the price must meet a limit of 2.
    met: ratio && limit !== null ? ratio.value <= limit * (1 + 1e-9) : null,
  };
}

/** The plays must have their prices already, from `applyPrices`. */
export function compareSpending(match: Match, limits: Limits = {}): Spending {
  const runs = new Set(match.base?.map(({ run }) => run));
  return {
    outputTokens: compareMeasure(match, 'outputTokens', limits),
    cost: compareMeasure(match, 'cost', limits),
    latency: compareMeasure(match, 'latency', limits),
    playedTogether: match.new.some(({ run }) => runs.has(run)),
  };
}

export const missesLimit = (spending: Spending): boolean =>
  MEASURES.some((measure) => spending[measure].met === false);

const cannotCheck = (measure: Measure, reason: string | null | undefined): string[] =>
  reason ? [`${LIMITED_BY[measure].flag} cannot be checked. ${reason}`] : [];

/** A sentence or two for each limit that was set and has no ratio. */
export function listUncheckedLimits(spending: Spending): string[] {
  return MEASURES.flatMap((measure) =>
    spending[measure].limit === null ? [] : cannotCheck(measure, spending[measure].unmeasured),
  );
}

/** The same, as far as one side's plays so far show that more games will not help. */
export function listUncheckableLimits(side: readonly Play[], limits: Limits): string[] {
  return MEASURES.flatMap((measure) =>
    limits[LIMITED_BY[measure].option] === undefined
      ? []
      : cannotCheck(measure, explainMissing(side, measure)),
  );
}
