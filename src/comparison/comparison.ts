import type { Mode } from '../rules/modes.js';
import { inRungs } from '../scoring/climb.js';
import { displayName, type Play, totalCost } from '../scoring/play.js';
import { type Provenance, sumProvenance } from '../scoring/provenance.js';
import { isScored } from '../scoring/sample.js';
import { countUnanswered, type Unanswered } from '../scoring/unanswered.js';
import type { Estimate } from '../statistics/interval.js';
import { confidenceLevel, describeVerdict, fixedRule, type Paired } from '../statistics/paired.js';
import { countAs, type Rule } from '../statistics/verdict.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, mean, sum } from '../util/lists.js';
import { checkFloors, checkMatch, withheldFor } from './checks.js';
import type { Criteria, Match, Side } from './criteria.js';
import { decideOutcome, type Floor, isFinished, judge, type Measured, type Row } from './judge.js';
import { listDifferences, pairByMode, type Series } from './pairing.js';
import { Refusal } from './refusal.js';
import { compareSpending, listUncheckedLimits, missesLimit, type Spending } from './spending.js';
import { hasLimits } from './spending-limits.js';
import { listWarnings } from './warnings.js';

export interface ComparedSide extends Measured {
  model: string;
  /** Its id in promptfoo. */
  provider: string;
  /** It is a fixed rule, and no language model. */
  baseline: boolean;
  /** The label of the prompt that wrapped the games, if one did. */
  prompt: string | null;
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
  /** What one of its games is called. */
  unit: Game['unit'];
  base: ComparedSide | null;
  new: ComparedSide;
  paired: Paired | null;
  /** Games left out of the scores because either side errored on them. */
  leftOut: number;
  /** The sides that rule out a pass, by not being above chance, or by replies with no answer. */
  unmeasured?: Side[];
  /** The base left too much unanswered, so a floor stands in for it. */
  floorDecides?: boolean;
  /** In an overall row that has a base, or a limit. */
  spending?: Spending;
}

export interface ComparedMode extends Compared {
  mode: Mode;
  floor: Floor | null;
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
   * Why there can be no pass, whatever the figures: one run is on both sides; the new side's replies are from
   * promptfoo's cache or a gateway's; the gate had no new games with which to check its reused turns; or it reached
   * its cap on spending, in which case there may be no rows.
   */
  withheld?: 'one run' | 'cached' | 'gateway cache' | 'reused' | 'budget' | undefined;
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
    /** In dollars, by this run alone, failed tries included. Null if a model has no price. */
    spent: number | null;
    maxCost?: number | undefined;
    /** At the cap: roughly how many more dollars an answer would take. Null if no request had a price. */
    costToAnswer?: number | null;
  };
}

/** Two sides' plays of one setup, and the pairs that they make. */
export interface Contest {
  match: Match;
  series: readonly Series[];
}

export function summariseSide(plays: readonly Play[], measured: Measured): ComparedSide {
  const { model, game } = at(plays, 0);
  const scored = plays.filter(isScored);
  return {
    model: displayName(model),
    provider: model.id,
    baseline: model.baseline,
    prompt: model.prompt?.label ?? null,
    ...measured,
    ...(game.topLevel !== undefined &&
      measured.score && {
        level: inRungs(measured.score, game.topLevel),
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

function describeRow(row: Row, match: Match, comparisons: number): Compared {
  const byMode = groupBy(row.series, ({ mode }) => mode);
  const differences = Array.from(byMode.values(), (own) => countAs(listDifferences(own), 'finished'));
  const inRow = (plays: readonly Play[] = []): Play[] => plays.filter(({ game }) => byMode.has(game.mode));
  return {
    setup: at(match.new, 0).game.setup.label,
    unit: at(match.new, 0).game.unit,
    base: row.base ? summariseSide(inRow(match.base), row.base) : null,
    new: summariseSide(inRow(match.new), row.new),
    paired: row.verdict
      ? describeVerdict(differences, row.verdict, { margin: row.margin, comparisons })
      : null,
    leftOut: row.series.flatMap(({ pairs }) => pairs).filter((pair) => !isFinished(pair)).length,
    ...(row.unmeasured.length > 0 && { unmeasured: row.unmeasured }),
    ...(row.floorDecides && { floorDecides: true }),
  };
}

/** The figures and verdicts of sides that have been checked. Without a rule, the runs' sizes were set beforehand. */
export function measure(contests: readonly Contest[], criteria: Criteria, rule?: Rule): Comparison {
  const { margin, modeMargin = null } = criteria;
  const comparisons = sum(
    contests.map(({ series }) => new Set(series.map(({ mode }) => mode)).size + Number(modeMargin !== null)),
  );
  const judgements = contests.map(({ series }) => judge(series, criteria, rule ?? fixedRule(comparisons)));
  const rows = judgements.map(({ overall, modes }, index) => {
    const { match } = at(contests, index);
    return {
      match,
      overall: {
        ...describeRow(overall, match, comparisons),
        ...((match.base || hasLimits(criteria)) && { spending: compareSpending(match, criteria) }),
      },
      modes: modes.map((row) => ({
        ...describeRow(row, match, comparisons),
        mode: row.mode,
        floor: row.floor,
      })),
    };
  });
  const withheld = contests.map(({ match }) => withheldFor(match, criteria)).find(Boolean);
  const overLimit = rows.some(({ overall: { spending } }) => spending && missesLimit(spending));
  const outcome = overLimit ? 'fail' : decideOutcome(judgements, modeMargin !== null);
  return {
    outcome: withheld && outcome === 'pass' ? 'inconclusive' : outcome,
    margin,
    modeMargin,
    confidence: confidenceLevel(comparisons),
    overall: rows.map(({ overall }) => overall),
    modes: rows.flatMap(({ modes }) => modes),
    withheld,
    warnings: listWarnings(criteria, rows),
  };
}

export function checkLimits({ overall }: Comparison): void {
  const [unchecked] = overall.flatMap(({ spending }) => (spending ? listUncheckedLimits(spending) : []));
  if (unchecked) throw new Refusal(unchecked);
}

function splitBySetup({ base, new: next }: Match): Contest[] {
  const bySetup = (plays: readonly Play[]): Map<string, Play[]> =>
    groupBy(plays, ({ game }) => game.setup.label);
  const before = bySetup(base ?? []);
  return Array.from(bySetup(next), ([setup, plays]) => {
    const match = { base: before.get(setup), new: plays };
    return { match, series: pairByMode(match) };
  });
}

/** Throws a `Refusal` if the runs cannot be compared. */
export function compare(matches: readonly Match[], criteria: Criteria): Comparison {
  for (const match of matches) checkMatch(match, criteria);
  checkFloors(
    criteria.floors,
    matches.flatMap((match) => match.new.map(({ game }) => game.mode)),
  );
  const comparison = measure(matches.flatMap(splitBySetup), criteria);
  checkLimits(comparison);
  return comparison;
}
