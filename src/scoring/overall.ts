import type { Bar } from '../families/family.js';
import { fitHorizon, type Horizon } from '../statistics/horizon.js';
import type { Estimate } from '../statistics/interval.js';
import { at, groupBy, mean, sum } from '../util/lists.js';
import { findBar } from './bar.js';
import { type Climb, summariseClimbs } from './climb.js';
import { type Finding, listFindings } from './findings.js';
import { type Latency, summariseLatency } from './latency.js';
import { displayName, type Play, totalCost } from './play.js';
import { type Provenance, sumProvenance } from './provenance.js';
import { type Repeats, summariseRepeats } from './repeats.js';
import { estimateOverallScore, isScored, meanOutputTokens, sampleGames } from './sample.js';
import { type Ladder, summariseQuestions } from './single-questions.js';
import { countUnanswered, type Unanswered } from './unanswered.js';

/** One model in all modes of one setup. Counts of replies are over the scored games. */
export interface Overall extends Repeats {
  model: string;
  provider: string;
  setup: string;
  baseline: boolean;
  games: number;
  /** The mean of the modes' scores. */
  score: Estimate | null;
  chance: number;
  /** The best rule that we know that tracks no beliefs: the mean of the modes' bars. */
  bar?: Bar | undefined;
  /** For one question, reasoning included. Null if the provider gives no count. */
  outputTokens: number | null;
  /** Null for a baseline, and where no reply was timed. */
  latency: Latency | null;
  /** In dollars, for all its games. Null if a price is missing. */
  cost: number | null;
  replies: number;
  unanswered: Unanswered[];
  /** Answers that were read from prose. */
  prose: number;
  /** Those of them that may have been cut off without a sign. Exported JSON has this name. */
  blind: number;
  /** Under `answerOnly`: replies that held more than the answer, and those that did so in hidden tokens. */
  reasoned: number;
  hidden: number;
  /** Set if the provider took one text: the provider that takes messages. */
  chatForm: string | null;
  /** Set if games outgrew the model's context: about how many tokens the longest needs. */
  needsContext: number | null;
  /** The model's name in the requests. */
  asked?: string | undefined;
  /** Of the scored games. Absent for results that were stored without it. */
  provenance?: Provenance | undefined;
  /** The mistakes that are beyond chance. */
  findings: Finding[];
  /** For the ladder's climbs. */
  climb?: Climb | undefined;
  /** For the ladder's single questions. */
  ladder?: Ladder | undefined;
  /** These two are for the nested suite. */
  byOrder?: {
    order: number;
    games: number;
    score: Estimate | null;
    outputTokens: number | null;
    bar?: Bar | undefined;
  }[];
  horizon?: Horizon | null;
}

function scoreByOrder(plays: readonly Play[]): Pick<Overall, 'byOrder' | 'horizon'> {
  const orders = [...groupBy(plays, ({ game }) => game.stratum?.value ?? 0)].sort(([a], [b]) => a - b);
  const games = sampleGames(plays).map(({ game, right }) => ({
    order: game.stratum?.value ?? 0,
    score: mean(right),
    questions: right.length,
  }));
  return {
    byOrder: orders.map(([order, own]) => {
      const sample = sampleGames(own);
      return {
        order,
        games: sample.length,
        score: estimateOverallScore(sample),
        outputTokens: meanOutputTokens(own),
        bar: findBar(sample.map(({ game }) => game)),
      };
    }),
    horizon: fitHorizon(games, 1 / at(at(plays, 0).game.rounds, 0).choices),
  };
}

export function summariseOverall(plays: readonly Play[]): Overall {
  const { model, game } = at(plays, 0);
  const scored = plays.filter(isScored);
  const sample = sampleGames(plays);
  const total = (name: 'prose' | 'blind' | 'reasoned' | 'hidden'): number =>
    sum(scored.map((play) => play.remarks[name] ?? 0));
  return {
    model: displayName(model),
    provider: model.id,
    setup: game.setup.label,
    baseline: model.baseline,
    games: sample.length,
    score: estimateOverallScore(sample),
    chance: game.chance,
    bar: findBar(sample.map((one) => one.game)),
    outputTokens: meanOutputTokens(plays),
    latency: summariseLatency(plays),
    cost: totalCost(plays),
    ...summariseRepeats(plays),
    replies: sum(scored.map((play) => play.answers.length)),
    unanswered: countUnanswered(plays),
    prose: total('prose'),
    blind: total('blind'),
    reasoned: total('reasoned'),
    hidden: total('hidden'),
    chatForm: plays.find((play) => play.remarks.chatForm)?.remarks.chatForm ?? null,
    needsContext: plays.reduce((most, play) => Math.max(most, play.remarks.needsContext ?? 0), 0) || null,
    asked: plays.find((play) => play.remarks.asked)?.remarks.asked,
    provenance: sumProvenance(scored),
    findings: listFindings(scored),
    climb: summariseClimbs(plays),
    ladder: summariseQuestions(plays),
    ...(game.stratum?.facet === 'order' && scoreByOrder(plays)),
  };
}
