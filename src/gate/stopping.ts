// Whether the games so far end the gate.
import { type Judgement, MOST_UNANSWERED, type ModeRow, type Row } from '../comparison/judge.js';
import { listDifferences } from '../comparison/pairing.js';
import type { Spent } from '../comparison/spending.js';
import { estimate } from '../statistics/interval.js';
import { beatsChance } from '../statistics/sequential.js';
import { countAs } from '../statistics/verdict.js';
import { mean } from '../util/lists.js';

/** Early on, one lost or unanswered game is a large share of a mode. From this many games, a share is what it seems. */
export const GRACE_GAMES = 60;
/** In points. A model whose whole interval is this near to chance is not worth more games. */
const NEAR = 5;

/** `unmeasured`: the gate can have no answer. */
export type Step = 'go on' | 'answer' | 'unmeasured';

function isSurelyUnanswered({ series, unmeasured }: ModeRow, atBound: boolean): boolean {
  if (unmeasured.length === 0) return false;
  const lost = series.flatMap(({ pairs }) =>
    pairs.map(({ base }) => ({ right: base?.unanswered ?? 0, asked: 100 })),
  );
  return atBound || lost.length >= GRACE_GAMES || (estimate(lost)?.low ?? 0) > MOST_UNANSWERED;
}

/** The scores are no worse, but had the base answered, the drop would be past the margin. More games cannot mend that. */
function staysHeld({ series, margin, verdict }: Row): boolean {
  if (!verdict?.heldBySilence) return false;
  const differences = listDifferences(series);
  return differences.length >= GRACE_GAMES && mean(countAs(differences, 'ifAnswered')) <= -margin;
}

/** Whether more games could not lift the new model above chance, nor show it below the base. */
function staysAtChance({ base, new: next }: Row, settled: boolean, atBound: boolean): boolean {
  if (next.aboveChance || !next.score) return false;
  const near = (atBound ? next.score.value : next.score.high) <= next.chance + NEAR;
  return settled ? near || atBound : near && !base?.aboveChance;
}

/** The ordinary interval would clear chance sooner or later, if it were looked at often enough. */
function isSurelyAboveChance({ series, new: next }: Row): boolean {
  return beatsChance(
    series.map(({ pairs }) => pairs.flatMap((pair) => pair.new.finished ?? [])),
    next.chance,
  );
}

/** `limits` holds the measures that have one. */
export function chooseStep({ overall, modes }: Judgement, limits: readonly Spent[], atBound: boolean): Step {
  const verdicts = [overall, ...modes].map(({ verdict }) => verdict?.verdict);
  if (verdicts.includes('regressed')) return 'answer';
  const settled = verdicts.every((verdict) => verdict === 'no worse');
  // Floors and limits are held against the figure itself, so a miss ends the run only when it is clear, or all else is.
  const missed = modes.some(
    ({ floor, unmeasured, new: { score } }) =>
      floor?.met === false &&
      unmeasured.length === 0 &&
      (settled || atBound || (score?.high ?? 0) < floor.min),
  );
  const over = limits.some(
    ({ met, ratio, limit }) => met === false && (settled || atBound || (ratio?.low ?? 0) > (limit ?? 0)),
  );
  if (missed || over) return 'answer';
  // A base that was not measured gives no pass, but a model that scores below even that may yet fail.
  const behind = (overall.new.score?.value ?? 0) <= (overall.base?.score?.value ?? 0) - NEAR;
  if (modes.some((row) => isSurelyUnanswered(row, atBound)) && (atBound || settled || !behind))
    return 'unmeasured';
  if ([overall, ...modes].some(staysHeld) || staysAtChance(overall, settled, atBound)) return 'unmeasured';
  const open =
    !settled ||
    overall.unmeasured.length > 0 ||
    modes.some(({ floor }) => floor?.heldByErrors) ||
    limits.some(({ met }) => met === null);
  return atBound || (!open && isSurelyAboveChance(overall)) ? 'answer' : 'go on';
}
