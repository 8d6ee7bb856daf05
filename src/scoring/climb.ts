// Figures for games that end at the first miss.

import { plural } from '../io/printable.js';
import { type Estimate, estimate } from '../statistics/interval.js';
import type { Game } from '../suites/game.js';
import { at } from '../util/lists.js';
import { scorePhrasings } from './phrasings.js';
import { type Play, rightAnswers } from './play.js';
import { describeSkills, explainMisses, type JudgedRung, judgeRung, LEAST_REACHED } from './rungs.js';
import { estimateOverallScore, isScored, type Sampled, sampleGames } from './sample.js';

export interface Rung extends JudgedRung {
  /** The games in which it was asked. One that few games reached is called neither passed nor failed. */
  reached: number;
  /** The share of all games that got past it. */
  past: Estimate | null;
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
  const round = at(at(sample, 0).game.rounds, index);
  // With repeats, a game counts by the share of them that got this far.
  const tallies = sample.map(({ right }) => ({ right: at(right, index), asked: right[index - 1] ?? 1 }));
  const reached = tallies.filter(({ asked }) => asked > 0).length;
  const right = estimate(tallies);
  const verdict = reached < LEAST_REACHED ? 'too few games' : judgeRung(right, round);
  const past = estimateOverallScore(sample.map(({ game, right }) => ({ game, right: [at(right, index)] })));
  return { rung: round.label, reached, right, past, verdict };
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

function describeClimbs(rungs: readonly Rung[], plays: readonly Play[]): string {
  const stop = rungs.findIndex(({ verdict }) => verdict === 'failed' || verdict === 'too few games');
  const sentences = describeSkills(stop < 0 ? rungs : rungs.slice(0, stop), at(plays, 0).game.rounds);
  const { rung, verdict, reached } = rungs[stop] ?? {};
  if (verdict === 'failed') {
    const { clause } = explainMisses(plays.filter(({ right }) => right[stop] === false));
    sentences.push(`Clearly fails "${rung}"${clause ? `, where ${clause}` : ''}.`);
  } else if (rung) {
    sentences.push(
      `${reached ? `Only ${plural(reached, 'game')}` : 'No game'} reached "${rung}", too few to judge it.`,
    );
  }
  return sentences.join(' ');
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
    sentence: describeClimbs(rungs, scored),
  };
}
