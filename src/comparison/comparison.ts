import type { Mode } from '../rules/modes.js';
import { inRungs } from '../scoring/climb.js';
import { displayName, type Play, totalCost } from '../scoring/play.js';
import { type Provenance, sumProvenance } from '../scoring/provenance.js';
import { estimateOverallScore, isScored, type Sampled, sampleGames } from '../scoring/sample.js';
import { bySetupAndMode } from '../scoring/scorecard.js';
import { countUnanswered, type Unanswered } from '../scoring/unanswered.js';
import type { Estimate } from '../statistics/interval.js';
import { confidenceLevel, judgeWithLost, type Paired, type Rule } from '../statistics/paired.js';
import { at, groupBy, mean, sum } from '../util/lists.js';
import {
  checkFloors,
  checkMatch,
  isMute,
  Refusal,
  unmeasuredInMode,
  unmeasuredOf,
  withheldFor,
} from './checks.js';
import { type Criteria, floorOf, type Match, type Side } from './criteria.js';
import { differencesByGame, scoresByGame, weighted } from './differences.js';
import { pairGames } from './ranking.js';
import { borneOut, withoutSilent } from './silent-games.js';
import { warningsOn } from './warnings.js';

export interface ComparedSide {
  model: string;
  /** Its id in promptfoo. */
  provider: string;
  /** The label of the prompt that wrapped the games, if one did. */
  prompt: string | null;
  score: Estimate | null;
  chance: number;
  /** The score's whole interval is. */
  aboveChance: boolean;
  /** For games that end at a miss: the score, in rungs. */
  level?: Estimate;
  /** For such games: the percentage that ended on a reply with no answer, as one that was cut off. */
  endedUnanswered?: number;
  /** Those that it finished, and their replies. */
  games: number;
  replies: number;
  unanswered: Unanswered[];
  /** Turns by served model and by source. Null for results that do not say. */
  provenance: Provenance | null;
  /** Errored games included. The cost is in dollars, and null if the provider gives none. */
  tokens: number;
  cost: number | null;
}

export interface Compared {
  setup: string;
  base: ComparedSide | null;
  new: ComparedSide;
  paired: Paired | null;
  /** Games left out of the scores because either side errored on them. */
  leftOut: number;
  /** The sides that rule out a pass, by not being above chance, or by replies with no answer. */
  unmeasured?: Side[];
}

export interface ComparedMode extends Compared {
  mode: Mode;
  /** `heldByErrors`: the finished games meet it, but not once the lost ones count as 0. */
  floor: { min: number; met: boolean; heldByErrors?: boolean } | null;
}

export interface Comparison {
  outcome: 'pass' | 'fail' | 'inconclusive';
  margin: number;
  /** Null unless the overall row has a say in the outcome. */
  modeMargin: number | null;
  /** Of each difference's interval, in percent. */
  confidence: number;
  /** Across modes, for each pair of models and setup. */
  overall: Compared[];
  modes: ComparedMode[];
  warnings: string[];
  /**
   * Why there can be no pass, whatever the figures: one run is on both sides; the new side's replies are from the
   * cache, and may be the base's; or the gate had no new games with which to check its reused turns.
   */
  withheld?: 'one run' | 'cached' | 'reused' | undefined;
  /** Set by `gate`, whose own rule gives the verdicts. */
  gate?: {
    games: number;
    maxGames: number;
    stoppedEarly: boolean;
    results: string;
    /** The stored run that stood for the base. */
    storedBase?: string;
    /** Turns taken over from an unfinished gate, and how long before this one the oldest was answered. */
    resumed?: { turns: number; ageSeconds: number };
  };
}

/** `sample` holds the games that count in the score. */
export function summariseSide(
  plays: readonly Play[],
  sample: readonly Sampled[] = sampleGames(plays),
): ComparedSide {
  const { model, game } = at(plays, 0);
  const scored = plays.filter(isScored);
  const score = estimateOverallScore(sample);
  const chance = mean(plays.map((play) => play.game.chance));
  return {
    model: displayName(model),
    provider: model.id,
    prompt: model.prompt?.label ?? null,
    score,
    chance,
    aboveChance: score !== null && score.low > chance,
    ...(game.endsAtMiss &&
      score && {
        level: inRungs(score, game.roundCount),
        endedUnanswered: 100 * mean(scored.map(({ answers }) => Number(typeof answers.at(-1) === 'string'))),
      }),
    games: new Set(scored.map((play) => play.game.key)).size,
    replies: sum(scored.map(({ answers }) => answers.length)),
    unanswered: countUnanswered(plays),
    provenance: sumProvenance(scored) ?? null,
    tokens: sum(plays.map(({ tokens }) => tokens)),
    cost: totalCost(plays),
  };
}

function compareGames({ base, new: next }: Match, rule: Rule): Compared {
  const { setup, mode } = at(next, 0).game;
  const sample = sampleGames(next);
  const pairs = pairGames(sampleGames(base ?? []), sample);
  if (base && pairs.length === 0)
    throw new Refusal(
      `too many errors: no ${mode} game was finished on both sides. Play the errored games again.`,
    );
  const kept = base ? pairs.map(([, after]) => after) : sample;
  const old = base
    ? summariseSide(
        base,
        pairs.map(([before]) => before),
      )
    : null;
  const judged = (match: Record<Side, Play[]>): Paired => {
    const differences = differencesByGame(match.base, match.new);
    return judgeWithLost((counting) => weighted(differences, counting), rule);
  };
  // Against a base that next to never answers, only floors can give a pass.
  const answered = base && old && !isMute(old) ? withoutSilent(base, next) : undefined;
  return {
    setup: setup.label,
    base: old,
    new: summariseSide(next, kept),
    paired: base ? borneOut(judged({ base, new: next }), answered && judged(answered)) : null,
    leftOut: new Set(next.map((play) => play.game)).size - kept.length,
  };
}

/** Errors may have taken just the games that the model would have missed. */
function againstFloor(min: number, { score }: ComparedSide, plays: readonly Play[]): ComparedMode['floor'] {
  const meets = (value: number): boolean => value >= min - 1e-9;
  const asZero = [...scoresByGame(plays).values()];
  const met = meets(score?.value ?? 0);
  return { min, met, ...(met && !meets(mean(asZero)) && { heldByErrors: true }) };
}

export function decideOutcome({
  overall,
  modes,
  modeMargin,
  withheld,
}: Omit<Comparison, 'outcome'>): Comparison['outcome'] {
  const verdicts = [...(modeMargin === null ? [] : overall), ...modes].map(({ paired }) => paired?.verdict);
  if (verdicts.includes('regressed') || modes.some(({ floor }) => floor?.met === false)) return 'fail';
  return withheld ||
    verdicts.includes('inconclusive') ||
    modes.some(({ floor }) => floor?.heldByErrors) ||
    [...overall, ...modes].some(({ unmeasured }) => unmeasured)
    ? 'inconclusive'
    : 'pass';
}

/** The figures and verdicts of sides that have been checked. */
export function measure(matches: readonly Match[], criteria: Criteria): Comparison {
  const { margin, modeMargin = null, floors } = criteria;
  const split = (by: (plays: readonly Play[]) => Iterable<[string, Play[]]>): Match[] =>
    matches.flatMap(({ base, new: next }) => {
      const before = new Map(by(base ?? []));
      return Array.from(by(next), ([key, plays]) => ({ base: before.get(key), new: plays }));
    });
  const [byMode, bySetup] = [
    split(bySetupAndMode),
    split((plays) => groupBy(plays, (play) => play.game.setup.label)),
  ];
  const comparisons = byMode.length + (modeMargin === null ? 0 : bySetup.length);
  const modes = byMode.map((match): ComparedMode => {
    const { mode } = at(match.new, 0).game;
    const compared = compareGames(match, { margin: modeMargin ?? margin, comparisons });
    const min = floorOf(mode, floors);
    const unmeasured = unmeasuredInMode(compared, mode, criteria);
    return {
      ...compared,
      ...(unmeasured.length > 0 && { unmeasured }),
      mode,
      floor: min === undefined ? null : againstFloor(min, compared.new, match.new),
    };
  });
  const overall = bySetup.map((match): Compared => {
    const compared = compareGames(match, { margin, comparisons });
    const unmeasured = unmeasuredOf(
      compared,
      match.new.map(({ game }) => game.mode),
      criteria,
    );
    return { ...compared, ...(unmeasured.length > 0 && { unmeasured }) };
  });
  const rest = {
    margin,
    modeMargin,
    confidence: confidenceLevel(comparisons),
    overall,
    modes,
    withheld: matches.map((match) => withheldFor(match, criteria)).find(Boolean),
    warnings: warningsOn(criteria, matches, [
      ...overall,
      ...(overall.some(({ unmeasured }) => unmeasured) ? [] : modes.filter(({ unmeasured }) => unmeasured)),
    ]),
  };
  return { outcome: decideOutcome(rest), ...rest };
}

/** Throws a `Refusal` if the runs cannot be compared. */
export function compare(matches: readonly Match[], criteria: Criteria): Comparison {
  for (const match of matches) checkMatch(match, criteria);
  checkFloors(
    criteria.floors,
    matches.flatMap((match) => match.new.map(({ game }) => game.mode)),
  );
  return measure(matches, criteria);
}
