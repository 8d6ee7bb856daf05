// A run, cut down to a few numbers a game, so that years of runs fit in memory.
import { type Latency, summariseLatency } from '../scoring/latency.js';
import {
  displayName,
  missingGames,
  type Play,
  parseStart,
  rightAnswers,
  totalCost,
} from '../scoring/play.js';
import { type Provenance, sumProvenance } from '../scoring/provenance.js';
import { estimateOverallScore, isScored, meanOutputTokens, sampleGames } from '../scoring/sample.js';
import { countUnanswered, type Unanswered } from '../scoring/unanswered.js';
import type { Estimate } from '../statistics/interval.js';
import type { Scores } from '../statistics/run-totals.js';
import { at, groupBy, mean } from '../util/lists.js';
import type { GameSet, GameSets } from './game-set.js';

/** As the scorecard of that run gives them. */
export interface Figures {
  score: Estimate | null;
  /** For one question, reasoning included. */
  outputTokens: number | null;
  /** Of the whole run, in dollars. */
  cost: number | null;
  latency: Latency | null;
}

/** One model in one setup, in one eval or in the shards of one. */
export interface Run {
  model: string;
  provider: string;
  baseline: boolean;
  setup: string;
  /** promptfoo's ids, earliest first. Empty if every game timed out. */
  ids: string[];
  file: string;
  /** In ms. NaN if the results do not say. */
  started: number;
  /** What runs are sorted by: `started`, or a stand-in for it. */
  order: number;
  games: GameSet;
  /** For each game and each cell of `games`, on the questions that were answered. */
  scores: Scores;
  cellScores: Scores;
  figures: Figures;
  provenance: Provenance | undefined;
  plays: number;
  errored: number;
  firstError: string | undefined;
  /** The share of its finished games that replies without an answer took, and the commonest reason. */
  unansweredShare: number;
  unanswered: Unanswered | undefined;
  /** Games that the eval was to hold, but does not. */
  missing: number;
}

/** A climb that ends without an answer shows no level, so all of it is lost. */
function findUnansweredShare({ answers, game }: Play): number {
  const share = answers.filter((answer) => typeof answer === 'string').length / answers.length;
  return game.canEndEarly ? Math.ceil(share) : share;
}

/** An outage can come as text, so a reply without an answer is left out, where the scorecard counts it as a miss. */
function scoreGame(repeats: readonly Play[]): number {
  return mean(
    repeats.flatMap((play) => {
      const answered = play.game.roundCount * (1 - findUnansweredShare(play));
      return answered > 0 ? (100 * rightAnswers(play)) / answered : [];
    }),
  );
}

function scoreRounds(repeats: readonly Play[], rounds: readonly number[]): number {
  return mean(
    repeats.flatMap(({ answers, right }) =>
      rounds.flatMap((round) => (typeof answers[round] === 'number' ? 100 * Number(right[round]) : [])),
    ),
  );
}

function summariseSetup(plays: readonly Play[], sets: GameSets): Omit<Run, 'file' | 'missing'> {
  const { model, game, date } = at(plays, 0);
  const byGame = [...groupBy(plays, (play) => play.game)].sort(([a], [b]) => (a.key < b.key ? -1 : 1));
  const games = sets.find(byGame.map(([one]) => one));
  const repeats = byGame.map(([, own]) => own.filter(isScored));
  const scored = repeats.flat();
  const failed = plays.find(({ remarks }) => remarks.lasting) ?? plays.find((play) => !isScored(play));
  const ids = [...new Set(plays.flatMap(({ run }) => run ?? []))].sort(
    (a, b) => parseStart(a) - parseStart(b),
  );
  const started = parseStart(ids[0]) || Date.parse(date ?? '');
  return {
    model: displayName(model),
    provider: model.id,
    baseline: model.baseline,
    setup: game.setup.label,
    ids,
    started,
    order: started,
    games,
    scores: Float64Array.from(repeats, scoreGame),
    cellScores: Float32Array.from(games.cells, (cell) => scoreRounds(at(repeats, cell.game), cell.rounds)),
    figures: {
      score: estimateOverallScore(sampleGames(plays)),
      outputTokens: meanOutputTokens(plays),
      cost: totalCost(plays),
      latency: summariseLatency(plays),
    },
    provenance: sumProvenance(scored),
    plays: plays.length,
    errored: plays.length - scored.length,
    firstError: failed?.remarks.cause ?? failed?.error,
    unansweredShare: mean(scored.map(findUnansweredShare)) || 0,
    unanswered: countUnanswered(plays).sort((a, b) => b.questions - a.questions)[0],
  };
}

/** From all plays of one model in one eval: a run for each setup. */
export function summariseRuns(plays: readonly Play[], file: string, sets: GameSets): Run[] {
  const missing = missingGames(plays);
  return Array.from(groupBy(plays, ({ game }) => game.setup.label).values(), (own) => ({
    ...summariseSetup(own, sets),
    file,
    missing,
  }));
}
