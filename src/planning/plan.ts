import type { Mode } from '../rules/modes.js';
import type { Game } from '../suites/game.js';
import { range, sum } from '../util/lists.js';
import { listRequests, type Request } from './requests.js';

const SHORT_CLIMB = 2;
/** How alike the answers within one game are taken to be, when nothing is known of the models. */
const WITHIN_GAME_CORRELATION = 0.3;

export const LEAST_PREFIXES = [1024, 2048, 4096] as const;

export interface Spending {
  requests: number;
  /** Narration only, summed over all requests. */
  characters: number;
  inputTokens: number;
  outputTokens: number;
}

/** The requests that share a topic and a place in their conversation. Counts are totals over the games. */
export interface Step {
  topic: string;
  earlierReplies: number;
  requests: number;
  /** Narration only. */
  tokens: number;
  mostTokens: number;
}

/** With every round played. */
export interface Cost extends Spending {
  mode: Mode;
  games: number;
  /** For games that end at a miss: if each ends on its second round. */
  least?: Spending;
  /** The part of the input that an earlier request of the game already sent. */
  repeatedTokens: number;
  /** The part that a vendor can cache, by the shortest prefix that it caches. */
  cacheable: Record<(typeof LEAST_PREFIXES)[number], number>;
  /** The longest conversation, with its last reply. */
  longest: number;
  /** In the order of play. */
  steps: Step[];
}

const nothing = (): Spending => ({ requests: 0, characters: 0, inputTokens: 0, outputTokens: 0 });

function spend(total: Spending, characters: number, inputTokens: number, outputTokens: number): void {
  total.requests++;
  total.characters += characters;
  total.inputTokens += inputTokens;
  total.outputTokens += outputTokens;
}

function addToStep(steps: Step[], { topic, earlierReplies, tokens }: Request): void {
  const step = steps.find((one) => one.topic === topic && one.earlierReplies === earlierReplies);
  if (!step) steps.push({ topic, earlierReplies, requests: 1, tokens, mostTokens: tokens });
  else {
    step.requests++;
    step.tokens += tokens;
    step.mostTokens = Math.max(step.mostTokens, tokens);
  }
}

/** The cost of playing the games once with one model, whose replies are `replyTokens` long. */
export function estimateCost(games: Iterable<Game>, replyTokens: number): Cost[] {
  const costs = new Map<Mode, Cost>();
  for (const game of games) {
    const { mode } = game;
    const cost = costs.get(mode) ?? {
      mode,
      games: 0,
      ...nothing(),
      repeatedTokens: 0,
      cacheable: { 1024: 0, 2048: 0, 4096: 0 },
      longest: 0,
      steps: [],
    };
    costs.set(mode, cost);
    cost.games++;
    if (game.canEndEarly) cost.least ??= nothing();
    let sent = 0;
    for (const [index, request] of listRequests(game).entries()) {
      const { characters, earlierReplies } = request;
      const repeated = earlierReplies > 0 ? sent : 0;
      cost.repeatedTokens += repeated;
      for (const least of LEAST_PREFIXES) if (repeated >= least) cost.cacheable[least] += repeated;
      const tokens = request.tokens + earlierReplies * replyTokens;
      sent = tokens;
      addToStep(cost.steps, request);
      spend(cost, characters, tokens, replyTokens);
      if (cost.least && index < SHORT_CLIMB) spend(cost.least, characters, tokens, replyTokens);
      cost.longest = Math.max(cost.longest, tokens + replyTokens);
    }
  }
  return [...costs.values()];
}

/** The cost of `games` games like those that were counted. */
export function scaled(cost: Cost, games: number): Cost {
  const times = (n: number): number => Math.round((n * games) / cost.games);
  const spending = ({ requests, characters, inputTokens, outputTokens }: Spending): Spending => ({
    requests: times(requests),
    characters: times(characters),
    inputTokens: times(inputTokens),
    outputTokens: times(outputTokens),
  });
  const { repeatedTokens, cacheable, least, steps } = cost;
  return {
    ...cost,
    ...spending(cost),
    ...(least && { least: spending(least) }),
    games,
    steps: steps.map((step) => ({
      ...step,
      requests: (step.requests * games) / cost.games,
      tokens: (step.tokens * games) / cost.games,
    })),
    repeatedTokens: times(repeatedTokens),
    cacheable: { 1024: times(cacheable[1024]), 2048: times(cacheable[2048]), 4096: times(cacheable[4096]) },
  };
}

/** The spread of per-game differences between two unrelated models that score near 50, where it is widest. */
export function assumedSpread(questions: number): number {
  const gameVariance = (0.25 * (1 + (questions - 1) * WITHIN_GAME_CORRELATION)) / questions;
  return 100 * Math.sqrt(2 * gameVariance);
}

/** The share of single questions on which two equal models of level 7 to 9 differ. */
const DISAGREEMENT = 0.19;
/** The share of questions that a strong model misses. */
export const SLIPS = 0.02;

/** The spread between two models that know every rung and slip now and then. A single question is a climb of one rung. */
function estimateSlipSpread(rungs: number): number {
  const reached = range(rungs).map((rung) => (1 - SLIPS) ** (rung + 1));
  const meanSquare = sum(reached.map((chance, rung) => (2 * rung + 1) * chance));
  return (100 * Math.sqrt(2 * (meanSquare - sum(reached) ** 2))) / rungs;
}

export interface Spreads {
  likely: number;
  wide: number;
  strong?: number;
}

/**
 * Standard deviations of one game's difference. `likely` is for two models that score 70 and find the same games
 * hard. In a climb, each model's level is taken to vary by a sixth of its length, or at the widest by a quarter.
 */
export function estimateSpreads({ requests, games, least }: Cost): Spreads {
  const questions = requests / games;
  const strong = estimateSlipSpread(Math.round(questions));
  if (least) return { likely: (100 * Math.SQRT2) / 6, wide: (100 * Math.SQRT2) / 4, strong };
  const wide = assumedSpread(questions);
  if (questions === 1) return { likely: 100 * Math.sqrt(DISAGREEMENT), wide, strong };
  return { likely: 100 * Math.sqrt((2 * 0.7 * 0.3) / questions), wide };
}
