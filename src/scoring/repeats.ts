// What it shows when a model played a game more than once: under --repeat, or in several runs.
import { type Estimate, estimate } from '../statistics/interval.js';
import { groupBy, sum } from '../util/lists.js';
import { type Play, parseStart } from './play.js';
import { isScored } from './sample.js';

const countPairs = (items: readonly unknown[]): number => (items.length * (items.length - 1)) / 2;

/**
 * How often two repeats of a question in one run name the same slot, in percent. A reply without an answer is in no
 * pair, since an outage says nothing of how steady a model is. Undefined if no question was answered twice.
 */
export function estimateAgreement(plays: readonly Play[]): Estimate | undefined {
  const games = Array.from(groupBy(plays.filter(isScored), ({ game }) => game).values(), (tries) => {
    const answers = tries.flatMap(({ run, answers }) =>
      answers.flatMap((slot, round) =>
        typeof slot === 'number' ? { question: `${run} ${round}`, slot } : [],
      ),
    );
    const pairsBy = (key: (answer: (typeof answers)[number]) => string): number =>
      sum(Array.from(groupBy(answers, key).values(), countPairs));
    return {
      right: pairsBy(({ question, slot }) => `${question} ${slot}`),
      asked: pairsBy(({ question }) => question),
    };
  });
  return estimate(games) ?? undefined;
}

/** The runs that finished a game and repeat which another finished too, or lost later. Oldest first. */
export function listMergedRuns(plays: readonly Play[]): string[] {
  const tries = groupBy(plays.filter(isScored), ({ game, repeat }) => `${repeat} ${game.key}`);
  const runs = [...tries.values()].flatMap((same) => {
    const own = [
      ...same.map(({ run }) => run),
      ...same.flatMap(({ lostIn }) => (parseStart(lostIn) > 0 ? lostIn : [])),
    ];
    return own.length > 1 ? own.filter((run) => run !== undefined) : [];
  });
  return [...new Set(runs)].sort((a, b) => parseStart(a) - parseStart(b));
}

export interface Repeats {
  /** Under `--repeat`: how often two repeats of a question got the same answer, in percent. */
  agreement?: Estimate | undefined;
  /** Set if several runs of the same games were averaged: their ids, oldest first. */
  mergedRuns?: string[] | undefined;
}

/** For one model's plays in one setup. */
export function summariseRepeats(plays: readonly Play[]): Repeats {
  const merged = listMergedRuns(plays);
  return {
    agreement: plays.some(({ repeat }) => repeat > 0) ? estimateAgreement(plays) : undefined,
    mergedRuns: merged.length > 1 ? merged : undefined,
  };
}
