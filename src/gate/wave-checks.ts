// What ends the gate after a wave, with no verdict.
import { checkErrors, checkFigures, checkServed, nameSide } from '../comparison/checks.js';
import type { Criteria, Plays, Side } from '../comparison/criteria.js';
import { Refusal } from '../comparison/refusal.js';
import { describeUnanswered } from '../comparison/unmeasured.js';
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { countUnanswered } from '../scoring/unanswered.js';
import { WAVE_GAMES } from '../statistics/sequential.js';
import { GRACE_GAMES } from './stopping.js';

/** Below this share of games with no answer at all, a whole wave of them is no accident. */
const SELDOM = 0.25;
const RUN_AGAIN = 'Mend the cause and run the same command; finished turns are kept.';

const hasNoAnswer = ({ answers }: Play): boolean => answers.every((answer) => typeof answer === 'string');

/** An outage can come as ordinary text, such as "usage limit reached", and must not count as wrong beliefs. */
function checkOutage(side: Side, all: readonly Play[], wave: readonly Play[]): void {
  const now = wave.filter(isScored);
  if (now.length < WAVE_GAMES || !now.every(hasNoAnswer)) return;
  const before = all.slice(0, -wave.length).filter(isScored);
  if (before.filter(hasNoAnswer).length >= SELDOM * before.length) return;
  throw new Refusal(
    `${nameSide(side, all)} has stopped answering: its last ${now.length} games have no answer (${describeUnanswered(countUnanswered(now))}). Mend the cause and run the same command.`,
    { sides: [side] },
  );
}

/** `match` ends with the plays of `wave`. A side that is not live is stored, and has been checked whole. */
export function checkWave(
  { match, live, criteria }: { match: Plays; live: readonly Side[]; criteria: Criteria },
  wave: Plays,
  atBound: boolean,
): void {
  checkServed(match, criteria);
  for (const side of live) {
    checkFigures(side, match[side], criteria);
    checkOutage(side, match[side], wave[side]);
    checkErrors(side, match[side], criteria, { least: atBound ? 0 : GRACE_GAMES, remedy: RUN_AGAIN });
  }
}
