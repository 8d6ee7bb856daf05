// Figures for the ladder where every rung is asked.
import { at, groupBy } from '../util/lists.js';
import { type Phrasings, scorePhrasings } from './phrasings.js';
import type { Play } from './play.js';
import {
  describeSkills,
  explainMisses,
  type JudgedRung,
  judgeRung,
  LEAST_REACHED,
  type Misses,
  percent,
} from './rungs.js';
import { estimateOverallScore, isScored, sampleGames } from './sample.js';

export interface AskedRung extends JudgedRung {
  /** Its place on the whole ladder, from 1. */
  number: number;
  /** Distinct questions that were scored. */
  questions: number;
}

export interface Ladder extends Phrasings {
  rungs: AskedRung[];
  /** The lowest rung that is failed. */
  firstFailed: string | null;
  /** The mistake that stands out on that rung. */
  mistake: Misses['mistake'];
  /** What the model can do, and where it first fails. */
  sentence: string;
}

function scoreRung(number: number, plays: readonly Play[]): AskedRung {
  const round = at(at(plays, 0).game.rounds, 0);
  const sample = sampleGames(plays);
  const right = estimateOverallScore(sample);
  const verdict = judgeRung(right, round);
  const isFew = verdict === 'unclear' && sample.length < LEAST_REACHED;
  return {
    rung: round.label,
    number,
    questions: sample.length,
    right,
    verdict: isFew ? 'too few games' : verdict,
  };
}

function describeUnjudged(rungs: readonly AskedRung[]): string[] {
  const names = rungs.flatMap(({ rung, verdict }) => (verdict === 'too few games' ? `"${rung}"` : []));
  if (names.length === 0) return [];
  const which = names.length > 3 ? `${names[0]} and ${names.length - 1} other rungs` : names.join(', ');
  return [`Too few questions were scored to judge ${which}.`];
}

/** For one model's plays of one setup. Undefined if its games are no single questions, or none was scored. */
export function summariseQuestions(plays: readonly Play[]): Ladder | undefined {
  if (!plays.some((play) => play.game.isSingleQuestion && isScored(play))) return undefined;
  const groups = [...groupBy(plays, ({ game }) => game.stratum?.value ?? 0)].sort(([a], [b]) => a - b);
  const rungs = groups.map(([number, own]) => scoreRung(number, own));
  const rounds = groups.map(([, own]) => at(at(own, 0).game.rounds, 0));
  const stop = rungs.findIndex(({ verdict }) => verdict === 'failed');
  const below = stop < 0 ? rungs : rungs.slice(0, stop);
  const sentences = [...describeSkills(below, rounds), ...describeUnjudged(below)];
  const failed = rungs[stop];
  const misses =
    failed && explainMisses(at(groups, stop)[1].filter((play) => isScored(play) && !play.right[0]));
  if (failed) {
    const where = `First fails at "${failed.rung}" (${percent(failed.right?.value ?? 0)} right)`;
    sentences.push(`${where}, where ${misses?.clause ?? 'most of its misses gave no answer'}.`);
  }
  return {
    rungs,
    firstFailed: failed?.rung ?? null,
    mistake: misses?.mistake ?? null,
    ...scorePhrasings(sampleGames(plays), rungs.length),
    sentence: sentences.join(' '),
  };
}
