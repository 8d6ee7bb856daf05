import type { Reason } from '../answer/read-answer.js';
import type { Bar, Round } from '../families/family.js';
import { MODES, type Mode } from '../rules/modes.js';
import { difference, type Estimate } from '../statistics/interval.js';
import type { Setup } from '../suites/setup.js';
import { at, groupBy, sum } from '../util/lists.js';
import { findBar, shortcutScores } from './bar.js';
import { estimateLevel } from './climb.js';
import { type ControlContrast, controlContrasts } from './control.js';
import { type Diagnosis, diagnose } from './diagnosis.js';
import { type Overall, summariseOverall } from './overall.js';
import {
  displayName,
  type GateMark,
  type Model,
  missingGames,
  type Play,
  rightAnswers,
  totalCost,
} from './play.js';
import { estimateScore, isScored, meanOutputTokens, sampleGames } from './sample.js';
import { isRight, isShortcutProof } from './verdict.js';

/** One model in one mode of one setup. */
export interface Entry {
  model: string;
  setup: string;
  mode: Mode;
  baseline: boolean;
  /** Distinct games that were scored. */
  games: number;
  score: Estimate | null;
  /** For the ladder: the score in rungs. */
  level?: Estimate | null;
  shortcutProof: Estimate | null;
  controls: Estimate | null;
  chance: number;
  /** What each shortcut scores on the same games, best first. */
  shortcuts: { name: string; score: number }[];
  /** The best rule that we know that tracks no beliefs. */
  bar?: Bar | undefined;
  /** These three count questions, over all repeats. */
  right: number;
  wrong: number;
  unanswered: number;
  unansweredBy: Partial<Record<Reason, number>>;
  /** Plays that the provider failed. */
  errored: number;
  /** A lasting one if there is any, since that holds the remedy. */
  firstError: string | null;
  requests: number;
  tokens: number;
  /** For one question, reasoning included. Null if the provider gives no count. */
  outputTokens: number | null;
  cost: number | null;
  diagnosis: Diagnosis;
}

export interface Scorecard {
  overall: Overall[];
  entries: Entry[];
  /** Zero minus finite. */
  gaps: { model: string; setup: string; gap: Estimate }[];
  /** Where a model played the same games with and without `control`. */
  controls?: ControlContrast[];
  /** Models whose runs stopped early. */
  interrupted: { model: string; missing: number }[];
  /** For the results of `gate`: how it ended. */
  gate?: GateMark['stopped'] | undefined;
  /** @internal By label, and not in the JSON. */
  setups: Record<string, Setup>;
}

function buildEntry(plays: readonly Play[]): Entry {
  const { model, game } = at(plays, 0);
  const scored = plays.filter(isScored);
  const sample = sampleGames(plays);
  const games = sample.map((one) => one.game);
  // Each rung holds one kind of question, so the scores by rung say this already.
  const scoreOn = (kind: (round: Round) => boolean): Estimate | null =>
    game.hasRungs ? null : estimateScore(sample, kind);
  const reasons = scored.flatMap((play) => play.answers.filter((answer) => typeof answer === 'string'));
  const right = sum(scored.map(rightAnswers));
  return {
    model: displayName(model),
    setup: game.setup.label,
    mode: game.mode,
    baseline: model.baseline,
    games: sample.length,
    score: estimateScore(sample),
    ...(game.topLevel && { level: estimateLevel(sample) }),
    shortcutProof: scoreOn(isShortcutProof),
    controls: scoreOn((round) => isRight(round, round.real)),
    chance: game.chance,
    shortcuts: shortcutScores(games),
    bar: findBar(games),
    right,
    wrong: sum(scored.map(({ answers }) => answers.length)) - right - reasons.length,
    unanswered: reasons.length,
    unansweredBy: Object.fromEntries(
      Array.from(groupBy(reasons, String), ([reason, all]) => [reason, all.length]),
    ),
    errored: plays.length - scored.length,
    firstError:
      (plays.find(({ remarks }) => remarks.lasting) ?? plays.find((play) => !isScored(play)))?.error ?? null,
    requests: sum(plays.map((play) => play.requests)),
    tokens: sum(plays.map((play) => play.tokens)),
    outputTokens: meanOutputTokens(plays),
    cost: totalCost(plays),
    diagnosis: diagnose(plays, sample),
  };
}

/** Splits one model's plays by setup and mode, in a fixed order. */
export function bySetupAndMode(plays: readonly Play[]): [string, Play[]][] {
  const groups = groupBy(plays, ({ game }) => `${game.setup.label} ${MODES.indexOf(game.mode)}`);
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1));
}

/** In the order of the config's providers. */
export function byModel(plays: readonly Play[]): [Model, Play[]][] {
  return [...groupBy(plays, (play) => play.model)].sort(
    ([a], [b]) => a.column - b.column || (a.key < b.key ? -1 : 1),
  );
}

export function buildScorecard(plays: readonly Play[]): Scorecard {
  const card: Scorecard = {
    overall: [],
    entries: [],
    gaps: [],
    interrupted: [],
    gate: plays.find((play) => play.gate)?.gate?.stopped,
    setups: Object.fromEntries(plays.map(({ game: { setup } }) => [setup.label, setup])),
  };
  for (const [model, own] of byModel(plays)) {
    const entries = bySetupAndMode(own).map(([, group]) => buildEntry(group));
    card.entries.push(...entries);
    for (const [setup, modes] of groupBy(entries, (entry) => entry.setup)) {
      card.overall.push(summariseOverall(own.filter((play) => play.game.setup.label === setup)));
      const [zero, finite] = MODES.map((mode) => modes.find((entry) => entry.mode === mode)?.score);
      if (zero && finite) card.gaps.push({ model: displayName(model), setup, gap: difference(zero, finite) });
    }
    for (const contrast of controlContrasts(own)) card.controls = [...(card.controls ?? []), contrast];
    const missing = missingGames(own);
    if (missing > 0) card.interrupted.push({ model: displayName(model), missing });
  }
  return card;
}
