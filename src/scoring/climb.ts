// Figures for games that end at the first miss.
import { type Estimate, estimate } from '../statistics/interval.js';
import type { Game } from '../suites/game.js';
import { at } from '../util/lists.js';
import { climbSentence } from './climb-sentence.js';
import { scorePhrasings } from './phrasings.js';
import { type Play, rightAnswers } from './play.js';
import { estimateOverallScore, isScored, type Sampled, sampleGames } from './sample.js';

/** A rung that fewer games reached is called neither passed nor failed. */
export const LEAST_REACHED = 10;

export interface Rung {
  rung: string;
  /** The games in which it was asked. */
  reached: number;
  /** The share of those that were right, in percent. */
  right: Estimate | null;
  /** The share of all games that got past it. */
  past: Estimate | null;
  /** Whether the interval of `right` is wholly above or below halfway from chance to 100. */
  verdict: 'passed' | 'failed' | 'unclear' | 'too few games';
}

export interface Climb {
  /** The mean number of rungs climbed. */
  level: Estimate;
  rungs: Rung[];
  /** The first rung that is failed. */
  stopsAt: string | null;
  /** How the climbs ended, over all repeats. `cutOff` is a part of `unanswered`. */
  ended: { top: number; wrong: number; cutOff: number; unanswered: number };
  byPhrasing: { phrasing: number; games: number; level: Estimate | null }[];
  /** Two phrasings differ beyond chance. */
  dependsOnPhrasing: boolean;
  /** What the model can do, and where it stops. */
  sentence: string;
}

/** A score, or a difference of scores, in rungs. */
export function inRungs({ value, low, high }: Estimate, rungs: number): Estimate {
  return { value: (value * rungs) / 100, low: (low * rungs) / 100, high: (high * rungs) / 100 };
}

/** A score on such games as a level. Undefined if they have no levels. */
export const toLevel = ({ topLevel }: Game, score: Estimate | null): Estimate | undefined =>
  topLevel && score ? inRungs(score, topLevel) : undefined;

export function estimateLevel(sample: readonly Sampled[]): Estimate | null {
  const score = estimateOverallScore(sample);
  return score && inRungs(score, at(sample, 0).right.length);
}

function scoreRung(sample: readonly Sampled[], index: number): Rung {
  const { label, choices } = at(at(sample, 0).game.rounds, index);
  // With repeats, a game counts by the share of them that got this far.
  const tallies = sample.map(({ right }) => ({ right: at(right, index), asked: right[index - 1] ?? 1 }));
  const reached = tallies.filter(({ asked }) => asked > 0).length;
  const right = estimate(tallies);
  const halfway = (100 + 100 / choices) / 2;
  let verdict: Rung['verdict'] = 'unclear';
  if (!right || reached < LEAST_REACHED) verdict = 'too few games';
  else if (right.low > halfway) verdict = 'passed';
  else if (right.high < halfway) verdict = 'failed';
  const past = estimateOverallScore(sample.map(({ game, right }) => ({ game, right: [at(right, index)] })));
  return { rung: label, reached, right, past, verdict };
}

function countEndings(plays: readonly Play[]): Climb['ended'] {
  const ended = { top: 0, wrong: 0, cutOff: 0, unanswered: 0 };
  for (const play of plays) {
    const last = play.answers.at(-1);
    if (rightAnswers(play) === play.answers.length) ended.top++;
    else if (typeof last === 'number') ended.wrong++;
    else ended.unanswered++;
    if (last === 'cut off') ended.cutOff++;
  }
  return ended;
}

/** For one model's plays of one setup. Undefined if its games are no climbs, or none was scored. */
export function summariseClimbs(plays: readonly Play[]): Climb | undefined {
  const scored = plays.filter((play) => play.game.topLevel && isScored(play));
  const sample = sampleGames(scored);
  const level = estimateLevel(sample);
  if (!level) return undefined;
  const rungs = at(sample, 0).right.map((_, index) => scoreRung(sample, index));
  const { byPhrasing, dependsOnPhrasing } = scorePhrasings(sample, rungs.length);
  return {
    level,
    rungs,
    stopsAt: rungs.find(({ verdict }) => verdict === 'failed')?.rung ?? null,
    ended: countEndings(scored),
    byPhrasing: byPhrasing.map(({ score, ...group }) => ({
      ...group,
      level: score && inRungs(score, rungs.length),
    })),
    dependsOnPhrasing,
    sentence: climbSentence(rungs, scored),
  };
}
