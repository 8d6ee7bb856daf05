// Which model to ship: the best, and the cheapest and the fastest of those that cannot be told from it.
import { findBar } from '../scoring/bar.js';
import { displayName, missingGames, type Play } from '../scoring/play.js';
import { estimateOverallScore, isScored, sampleGames } from '../scoring/sample.js';
import { byModel } from '../scoring/scorecard.js';
import type { Estimate } from '../statistics/interval.js';
import { groupBy, mean } from '../util/lists.js';
import { type Contrast, findContrasts } from './ranking.js';
import { compareSpending, type Spending } from './spending.js';
import type { Measure } from './spending-limits.js';

/** Beyond these shares, a score says more of the provider or the token limit than of the model. */
const MOST_LOST_GAMES = 0.05;
const MOST_UNANSWERED = 0.1;

/** A model that cannot be told from the best. */
export interface Rival {
  model: string;
  /** The most points by which it could be worse than the best: the end of their difference's interval. */
  couldBeWorseBy: number;
  /** As ratios to the best. */
  spending: Spending;
}

export interface Recommendation {
  setup: string;
  /** The model with the highest score. Null if none was measured and is above chance. */
  best: string | null;
  /** Whether the best is clearly above every known rule that tracks no beliefs. Null where no such rule was measured. */
  aboveBar: boolean | null;
  tied: Rival[];
  /** Among the best and those tied with it. Null if one of them lacks the figure. */
  cheapest: string | null;
  fewestOutputTokens: string | null;
  fastest: string | null;
  /** Models that are clearly worse than the best. */
  worse: string[];
  /** Models that cannot be recommended, though they were not shown to be worse. */
  leftOut: { model: string; reason: 'errors' | 'unanswered' | 'unfinished' | 'chance' | 'other games' }[];
}

interface Candidate {
  model: string;
  plays: Play[];
  score: Estimate | null;
}

function findFault(plays: readonly Play[]): Recommendation['leftOut'][number]['reason'] | undefined {
  const scored = plays.filter(isScored);
  if (plays.length - scored.length > MOST_LOST_GAMES * plays.length) return 'errors';
  const answers = scored.flatMap((play) => play.answers);
  const unanswered = answers.filter((answer) => typeof answer === 'string').length;
  return unanswered > MOST_UNANSWERED * answers.length ? 'unanswered' : undefined;
}

/** The one that spends least. Each rival is held against the best on the questions that both answered. */
function findLeast(best: string, tied: readonly Rival[], measure: Measure): string | null {
  let least = { model: best, ratio: 1 };
  for (const { model, spending } of tied) {
    const { base, new: own } = spending[measure];
    if (base === null || own === null) return null;
    if (own < least.ratio * base) least = { model, ratio: own / base };
  }
  return least.model;
}

function recommendAmong(
  setup: string,
  candidates: readonly Candidate[],
  contrasts: readonly Contrast[],
  unfinished: ReadonlySet<string>,
): Recommendation {
  const leftOut = candidates.flatMap(({ model, plays }) => {
    const reason = unfinished.has(model) ? 'unfinished' : findFault(plays);
    return reason ? { model, reason } : [];
  });
  const measured = candidates
    .filter(({ model }) => !leftOut.some((one) => one.model === model))
    .sort((a, b) => (b.score?.value ?? 0) - (a.score?.value ?? 0));
  const able = measured.filter(
    ({ score, plays }) => score && score.low > mean(plays.map(({ game }) => game.chance)),
  );
  const lead = (a: Candidate, b: Candidate): Contrast | undefined =>
    contrasts.find(({ higher, lower }) => higher === a.model && lower === b.model);
  // A model that played only the easier games can have the highest score, and yet be behind on those games.
  const best = able.find((one) => able.every((other) => !lead(other, one)?.difference.value)) ?? able[0];
  const tied: Rival[] = [];
  const worse: string[] = [];
  if (!best)
    return {
      setup,
      best: null,
      aboveBar: null,
      tied,
      cheapest: null,
      fewestOutputTokens: null,
      fastest: null,
      worse,
      leftOut,
    };
  for (const other of measured.filter((one) => one !== best)) {
    const { model, plays } = other;
    const [ahead, behind] = [lead(best, other), lead(other, best)];
    const gap = ahead?.difference.high ?? (behind && -behind.difference.low);
    if (gap === undefined) leftOut.push({ model, reason: 'other games' });
    else if (ahead?.clear) worse.push(model);
    else if (!able.includes(other)) leftOut.push({ model, reason: 'chance' });
    else {
      const spending = compareSpending({ base: best.plays, new: plays });
      tied.push({ model, couldBeWorseBy: Math.max(0, gap), spending });
    }
  }
  const bar = findBar(sampleGames(best.plays).map(({ game }) => game));
  return {
    setup,
    best: best.model,
    aboveBar: bar && best.score ? best.score.low > bar.score : null,
    tied,
    cheapest: findLeast(best.model, tied, 'cost'),
    fewestOutputTokens: findLeast(best.model, tied, 'outputTokens'),
    fastest: findLeast(best.model, tied, 'latency'),
    worse,
    leftOut,
  };
}

/** One for each setup that two or more language models played. A baseline is never recommended. */
export function recommend(plays: readonly Play[]): Recommendation[] {
  const unfinished = new Set(
    byModel(plays).flatMap(([model, own]) =>
      missingGames(own) > MOST_LOST_GAMES * own.length ? displayName(model) : [],
    ),
  );
  return [...groupBy(plays, ({ game }) => game.setup.label)].flatMap(([setup, own]) => {
    const models = byModel(own).filter(([{ baseline }]) => !baseline);
    if (models.length < 2) return [];
    const candidates = models.map(([model, played]) => ({
      model: displayName(model),
      plays: played,
      score: estimateOverallScore(sampleGames(played)),
    }));
    return recommendAmong(setup, candidates, findContrasts(own), unfinished);
  });
}
