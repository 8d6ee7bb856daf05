// The verdicts on two sides' paired games, for `gate` and `compare` alike.
import { MODES, type Mode } from '../rules/modes.js';
import { estimateOverallScore } from '../scoring/sample.js';
import type { Estimate } from '../statistics/interval.js';
import { type Rule, reachVerdict, type Verdict } from '../statistics/verdict.js';
import { at, mean, range } from '../util/lists.js';
import { type Criteria, floorOf, type Side } from './criteria.js';
import type { Pair, Series } from './pairing.js';
import { Refusal } from './refusal.js';

/** A side is not measured in a mode where its unanswered questions may be worth more points than this. */
export const MOST_UNANSWERED = 15;

/** How much of a side was measured, on the games that both sides finished. */
export interface Measured {
  score: Estimate | null;
  chance: number;
  /** The score's whole interval is. */
  aboveChance: boolean;
  /** What its unanswered questions may be worth, in points. */
  unansweredPoints: number;
}

/** `heldByErrors`: the finished games meet it, but not once the lost ones count as 0. */
export interface Floor {
  min: number;
  met: boolean;
  heldByErrors?: boolean;
}

/** One mode, or all of them. */
export interface Row {
  series: readonly Series[];
  base: Measured | undefined;
  new: Measured;
  margin: number;
  verdict: Verdict | undefined;
  /** The sides that rule out a pass, by replies with no answer, or by not being above chance. */
  unmeasured: Side[];
  /** The base was not measured, so a floor stands in for it. */
  floorDecides: boolean;
}

export interface ModeRow extends Row {
  mode: Mode;
  floor: Floor | null;
}

export interface Judgement {
  overall: Row;
  modes: ModeRow[];
}

export const isFinished = ({ base, new: next }: Pair): boolean =>
  next.finished !== undefined && (!base || base.finished !== undefined);

export const isUnanswered = (side: Measured | undefined): boolean =>
  (side?.unansweredPoints ?? 0) > MOST_UNANSWERED;

/** Each mode counts the same, however many games it has. */
function measureSide(modes: readonly (readonly Pair[])[], side: Side): Measured {
  const score = estimateOverallScore(
    modes.flat().map(({ game, [side]: scored }) => ({
      game,
      right: range(game.roundCount).fill((scored?.finished ?? 0) / 100),
    })),
  );
  const { chance } = at(at(modes, 0), 0).game;
  const unanswered = modes.map((pairs) => mean(pairs.map((pair) => pair[side]?.unanswered ?? 0)));
  return { score, chance, aboveChance: (score?.low ?? 0) > chance, unansweredPoints: mean(unanswered) };
}

function measureSides(modes: readonly (readonly Pair[])[]): Pick<Row, Side> {
  return { base: modes[0]?.[0]?.base && measureSide(modes, 'base'), new: measureSide(modes, 'new') };
}

/** Errors may have taken just the games that the model would have missed. */
function checkFloor(min: number, { score }: Measured, pairs: readonly Pair[]): Floor {
  const meets = (value: number): boolean => value >= min - 1e-9;
  const met = meets(score?.value ?? 0);
  const asZero = mean(pairs.map((pair) => pair.new.asZero));
  return { min, met, ...(met && !meets(asZero) && { heldByErrors: true }) };
}

/** Anything is no worse than a base that does not answer. A floor can stand in for it, if the new model answers. */
function findUnmeasured({ base, new: next }: Pick<Row, Side>, hasFloor: boolean): Side[] {
  if (!isUnanswered(base)) return [];
  if (hasFloor) return isUnanswered(next) && !next.aboveChance ? ['base', 'new'] : [];
  return isUnanswered(next) ? ['base', 'new'] : ['base'];
}

/** `replaced` holds the modes in which a floor stands in for the base, so that its answers are not filled in. */
function testSeries(series: readonly Series[], replaced: readonly Mode[], test: ReturnType<Rule>): Verdict {
  const differences = series.map(({ mode, pairs }) =>
    pairs.map(({ difference = 0 }) =>
      typeof difference !== 'number' && replaced.includes(mode)
        ? { ...difference, ifAnswered: undefined }
        : difference,
    ),
  );
  const baseUnanswered = series.some(({ pairs }) => pairs.some(({ base }) => base?.unanswered));
  const verdict = reachVerdict(differences, test, baseUnanswered);
  return replaced.length > 0 ? { ...verdict, gain: false } : verdict;
}

/** The series are those of one setup, and all have a base or none has. */
export function judge(all: readonly Series[], criteria: Criteria, rule: Rule): Judgement {
  const { margin, modeMargin = margin, floors } = criteria;
  const played = MODES.filter((mode) => all.some((series) => series.mode === mode));
  const finishedIn: Pair[][] = [];
  const modes = played.map((mode): ModeRow => {
    const series = all.filter((own) => own.mode === mode);
    const pairs = series.flatMap((own) => own.pairs);
    const finished = pairs.filter(isFinished);
    if (finished.length === 0)
      throw new Refusal(
        `too many errors: no ${mode} game was finished on both sides. Play the errored games again.`,
      );
    finishedIn.push(finished);
    const sides = measureSides([finished]);
    const min = floorOf(mode, floors);
    const floorDecides = min !== undefined && isUnanswered(sides.base);
    const test = rule({ margin: modeMargin, overall: false, modes: played.length });
    return {
      mode,
      series,
      margin: modeMargin,
      ...sides,
      verdict: sides.base && testSeries(series, floorDecides ? [mode] : [], test),
      unmeasured: findUnmeasured(sides, min !== undefined),
      floorDecides,
      floor: min === undefined ? null : checkFloor(min, sides.new, pairs),
    };
  });
  const sides = measureSides(finishedIn);
  const replaced = modes.filter(({ floorDecides }) => floorDecides).map(({ mode }) => mode);
  const unmeasured = new Set(modes.flatMap((row) => row.unmeasured));
  // One mode may be beyond both models, so only the overall score has to beat chance.
  if (!sides.new.aboveChance) unmeasured.add('new');
  const test = rule({ margin, overall: true, modes: played.length });
  const overall = {
    series: all,
    margin,
    ...sides,
    verdict: sides.base && testSeries(all, replaced, test),
    unmeasured: [...unmeasured].sort(),
    floorDecides: replaced.length > 0,
  };
  return { overall, modes };
}

/** `overallDecides` is false if only the modes' verdicts count. */
export function decideOutcome(
  judgements: readonly Judgement[],
  overallDecides: boolean,
): 'pass' | 'fail' | 'inconclusive' {
  const [overall, modes] = [judgements.map((one) => one.overall), judgements.flatMap((one) => one.modes)];
  const verdicts = [...(overallDecides ? overall : []), ...modes].map(({ verdict }) => verdict?.verdict);
  if (verdicts.includes('regressed') || modes.some(({ floor }) => floor?.met === false)) return 'fail';
  const open =
    verdicts.includes('inconclusive') ||
    modes.some(({ floor }) => floor?.heldByErrors) ||
    overall.some(({ unmeasured }) => unmeasured.length > 0);
  return open ? 'inconclusive' : 'pass';
}
