import { at, range } from '../game/lists.js';
import { MISTAKES } from '../game/mistakes.js';
import type { Mode } from '../game/types.js';
import type { Estimate } from './interval.js';
import type { Play } from './play.js';
import { isScored, type Sampled, scoreOf } from './sample.js';

export interface MistakeShare {
  name: string;
  /** Percent of the wrong answers that match the mistake. One answer can match several. */
  matched: number;
  /** The same, for a wrong slot picked blindly. */
  blind: number;
}

export interface Diagnosis {
  mistakes: MistakeShare[];
  byDepth: { depth: number; score: Estimate | null }[];
  byRound: { round: number; score: Estimate | null }[];
}

function mistakeShares(plays: readonly Play[], mode: Mode): MistakeShare[] {
  const totals = MISTAKES.map(({ name }) => ({ name, matched: 0, blind: 0 }));
  const wrongSlots = (plays[0]?.game.questions.length ?? 0) - 1;
  let wrong = 0;
  for (const { game, answers } of plays.filter(isScored)) {
    game.questions.forEach(({ gold, mistakes }, round) => {
      const answer = answers[round];
      if (typeof answer !== 'number' || answer === gold) return;
      wrong++;
      mistakes.forEach((bits, slot) => {
        if (slot === gold) return;
        totals.forEach((total, bit) => {
          if (!(bits & (1 << bit))) return;
          total.matched += Number(slot === answer);
          total.blind++;
        });
      });
    });
  }
  return totals
    .filter((_, index) => wrong > 0 && at(MISTAKES, index).modes.includes(mode))
    .map(({ name, matched, blind }) => ({
      name,
      matched: (100 * matched) / wrong,
      blind: (100 * blind) / wrongSlots / wrong,
    }));
}

export function diagnose(plays: readonly Play[], sample: readonly Sampled[], mode: Mode): Diagnosis {
  const depths = new Set(sample.flatMap(({ game }) => game.questions.flatMap(({ depth }) => depth ?? [])));
  return {
    mistakes: mistakeShares(plays, mode),
    byDepth: [...depths]
      .sort((a, b) => a - b)
      .map((depth) => ({ depth, score: scoreOf(sample, (question) => question.depth === depth) })),
    byRound: range(sample[0]?.right.length ?? 0).map((index) => ({
      round: index + 1,
      score: scoreOf(sample, (_, round) => round === index),
    })),
  };
}
