import type { Mode } from '../rules/modes.js';
import { type Margins, rehearse } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { askRound } from '../text/conversation.js';
import { estimateTokens } from '../text/tokens.js';
import { Random } from '../util/random.js';

const REHEARSALS = 150;
/** Long rehearsals are fewer: they end once this many games are played in all. */
const REHEARSED_GAMES = 600_000;
const SHORT_CLIMB = 2;

/** What chat formats add around each message, roughly. */
const TOKENS_A_MESSAGE = 4;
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
  /** The longest conversation, with its last reply: the context that a local server needs. */
  longest: number;
}

const nothing = (): Spending => ({ requests: 0, characters: 0, inputTokens: 0, outputTokens: 0 });

function spend(total: Spending, characters: number, inputTokens: number, outputTokens: number): void {
  total.requests++;
  total.characters += characters;
  total.inputTokens += inputTokens;
  total.outputTokens += outputTokens;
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
    };
    costs.set(mode, cost);
    cost.games++;
    if (game.canEndEarly) cost.least ??= nothing();
    let characters = 0;
    let tokens = 0;
    for (const [index, text] of game.texts().entries()) {
      const opens = index === 0 || game.rounds[index]?.newConversation;
      if (opens) [characters, tokens] = [0, 0];
      const { content } = askRound(game.header, text, opens ? undefined : true);
      cost.repeatedTokens += tokens;
      for (const least of LEAST_PREFIXES) if (tokens >= least) cost.cacheable[least] += tokens;
      characters += content.length;
      tokens += estimateTokens(content) + TOKENS_A_MESSAGE + (opens ? 0 : replyTokens + TOKENS_A_MESSAGE);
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
  const { repeatedTokens, cacheable, least } = cost;
  return {
    ...cost,
    ...spending(cost),
    ...(least && { least: spending(least) }),
    games,
    repeatedTokens: times(repeatedTokens),
    cacheable: { 1024: times(cacheable[1024]), 2048: times(cacheable[2048]), 4096: times(cacheable[4096]) },
  };
}

/** The mean games a mode that the gate plays, by its own rule on simulated differences, and the percentage of runs that end undecided. */
export function gateGames(
  change: number,
  spread: number,
  modes: number,
  margins: Margins,
  maxGames: number,
): { games: number; undecided: number } {
  const random = new Random('plan', change);
  // The sum of three even draws is near normal, and bounded as real differences are.
  const draw = (): number =>
    Math.max(
      -100,
      Math.min(100, change + 2 * spread * (random.fraction() + random.fraction() + random.fraction() - 1.5)),
    );
  let [runs, games, undecided] = [0, 0, 0];
  for (; runs < REHEARSALS && games < REHEARSED_GAMES; runs++) {
    const run = rehearse(draw, modes, margins, maxGames);
    games += run.games;
    undecided += Number(run.outcome === 'inconclusive');
  }
  return { games: Math.round(games / runs / modes), undecided: Math.round((100 * undecided) / runs) };
}

/** The spread of per-game differences between two unrelated models that score near 50, where it is widest. */
export function assumedSpread(questions: number): number {
  const gameVariance = (0.25 * (1 + (questions - 1) * WITHIN_GAME_CORRELATION)) / questions;
  return 100 * Math.sqrt(2 * gameVariance);
}

/**
 * Standard deviations of one game's difference. `likely` is for two models that score 70 and find the same games
 * hard. In a climb, each model's level is taken to vary by a sixth of its length, or at the widest by a quarter.
 */
export function estimateSpreads({ requests, games, least }: Cost): Record<'likely' | 'wide', number> {
  if (least) return { likely: (100 * Math.SQRT2) / 6, wide: (100 * Math.SQRT2) / 4 };
  const questions = requests / games;
  return { likely: 100 * Math.sqrt((2 * 0.7 * 0.3) / questions), wide: assumedSpread(questions) };
}
