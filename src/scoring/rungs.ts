// What climbs and single questions both say of a rung: whether it is passed, and how it is missed.
import type { Round } from '../families/family.js';
import { capital } from '../io/printable.js';
import type { Estimate } from '../statistics/interval.js';
import { at } from '../util/lists.js';
import { findablePatterns, listWrongAnswers, measureShare } from './error-patterns.js';
import { listFindings } from './findings.js';
import type { Play } from './play.js';

/** With fewer games than this, an unclear rung shows a lack of games, and says nothing of the model. */
export const LEAST_REACHED = 10;

export interface JudgedRung {
  rung: string;
  /** The share of its questions that were right, in percent. */
  right: Estimate | null;
  /** Whether the interval of `right` is wholly above or below halfway from chance to 100. */
  verdict: 'passed' | 'failed' | 'unclear' | 'too few games';
}

export function judgeRung(right: Estimate | null, { choices }: Round): JudgedRung['verdict'] {
  if (!right) return 'too few games';
  const halfway = (100 + 100 / choices) / 2;
  if (right.low > halfway) return 'passed';
  return right.high < halfway ? 'failed' : 'unclear';
}

export const percent = (share: number): string => `${Math.round(share)}%`;

export interface Misses {
  /** The mistake that stands out, and the percent of the misses that match it. */
  mistake: { name: string; matched: number } | null;
  /** Completes "where ...". Undefined if most of the misses gave no answer. */
  clause: string | undefined;
}

/** For plays that each missed the same rung, and nothing else. */
export function explainMisses(missed: readonly Play[]): Misses {
  const wrong = listWrongAnswers(missed);
  if (2 * wrong.length < missed.length) return { mistake: null, clause: undefined };
  const [finding] = listFindings(missed, wrong);
  const pattern = findablePatterns(at(missed, 0).game).find(({ name }) => name === finding?.name);
  if (!pattern) return { mistake: null, clause: 'no known mistake stands out' };
  const open = wrong.filter(({ play }) => pattern.appliesTo(play.game));
  const matched = ((measureShare(pattern, open)?.matched ?? 0) * open.length) / missed.length;
  return {
    mistake: { name: pattern.name, matched },
    clause: `${percent(matched)} of its misses ${pattern.phrase}`,
  };
}

/** Names the last two skills that the model showed, and the rungs that are unclear. `rounds` has one for each rung. */
export function describeSkills(rungs: readonly JudgedRung[], rounds: readonly Round[]): string[] {
  const passed = rounds.filter((_, index) => rungs[index]?.verdict === 'passed');
  // Reasoning in several steps takes in all that came before it.
  const skills = passed.slice(passed.at(-1)?.prefixes ? -1 : -2).flatMap(({ skill }) => skill ?? []);
  const unclear = rungs.flatMap(({ rung, verdict, right }) =>
    verdict === 'unclear' ? `"${rung}" (${percent(right?.value ?? 0)} right)` : [],
  );
  return [
    ...(skills.length > 0 ? [`${capital(skills.join(' and '))}.`] : []),
    ...(unclear.length > 0
      ? [
          `Neither clearly passes nor fails ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(unclear)}.`,
        ]
      : []),
    ...(rungs.length === rounds.length && passed.length === rounds.length ? ['Passes every rung.'] : []),
  ];
}
