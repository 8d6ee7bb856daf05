import { capital, plural } from '../io/printable.js';
import { at } from '../util/lists.js';
import type { Rung } from './climb.js';
import { findablePatterns, listWrongAnswers, measureShare } from './error-patterns.js';
import { listFindings } from './findings.js';
import type { Play } from './play.js';

const percent = (share: number): string => `${Math.round(share)}%`;

/** The mistake of the plays that ended on that round. Undefined if most of them gave no answer. */
function missesAt(round: number, plays: readonly Play[]): string | undefined {
  const ended = plays.filter(({ right }) => right[round] === false);
  const wrong = listWrongAnswers(ended);
  if (2 * wrong.length < ended.length) return undefined;
  const [finding] = listFindings(ended, wrong);
  const pattern = findablePatterns(at(ended, 0).game).find(({ name }) => name === finding?.name);
  if (!pattern) return 'no known mistake stands out in those misses';
  const open = wrong.filter(({ play }) => pattern.appliesTo(play.game));
  const share = ((measureShare(pattern, open)?.matched ?? 0) * open.length) / ended.length;
  return `${percent(share)} of those misses ${pattern.phrase}`;
}

/** Names the last two skills that the model showed, the rungs that it sometimes misses, and where it stops. */
export function climbSentence(rungs: readonly Rung[], plays: readonly Play[]): string {
  const { rounds } = at(plays, 0).game;
  const stop = rungs.findIndex(({ verdict }) => verdict === 'failed' || verdict === 'too few games');
  const before = stop < 0 ? rungs : rungs.slice(0, stop);
  const passed = rounds.filter((_, index) => before[index]?.verdict === 'passed');
  // Reasoning in several steps takes in all that came before it.
  const skills = passed.slice(passed.at(-1)?.prefixes ? -1 : -2).flatMap(({ skill }) => skill ?? []);
  const unclear = before.flatMap(({ rung, verdict, right }) =>
    verdict === 'unclear' ? `"${rung}" (${percent(right?.value ?? 0)} right)` : [],
  );
  const sentences = [
    skills.length > 0 && `${capital(skills.join(' and '))}.`,
    unclear.length > 0 && `Sometimes misses ${unclear.join(', ')}.`,
  ];
  const { rung, verdict, reached } = rungs[stop] ?? {};
  if (verdict === 'failed')
    sentences.push(`${[`Stops at "${rung}"`, missesAt(stop, plays)].filter(Boolean).join(': ')}.`);
  else if (rung)
    sentences.push(
      `${reached ? `Only ${plural(reached, 'game')}` : 'No game'} reached "${rung}", too few to judge it.`,
    );
  else if (unclear.length === 0) sentences.push('Passes every rung.');
  return sentences.filter(Boolean).join(' ');
}
