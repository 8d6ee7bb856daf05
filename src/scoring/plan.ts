import type { Mode } from '../game/types.js';
import type { Game } from '../suites/game.js';
import { askRound } from '../text/conversation.js';

/** What chat formats add around each message, roughly. */
const TOKENS_A_MESSAGE = 4;
/** How alike the answers within one game are taken to be, when nothing is known of the models. */
const WITHIN_GAME_CORRELATION = 0.3;

export interface Cost {
  mode: Mode;
  games: number;
  requests: number;
  /** Narration only, summed over all requests. */
  characters: number;
  inputTokens: number;
  /** The part of the input that an earlier request of the game already sent. */
  repeatedTokens: number;
  outputTokens: number;
}

/** Splits as byte-pair tokenizers do before merging. Our text has few pieces that they split further. */
export function estimateTokens(text: string): number {
  return text.match(/ ?\p{L}{1,10}|\d{1,3}| ?[^\s\p{L}\d]+\n*|\s+/gu)?.length ?? 0;
}

/** The cost of playing the games once with one model, whose replies are `replyTokens` long. */
export function costOf(games: Iterable<Game>, replyTokens: number): Cost[] {
  const costs = new Map<Mode, Cost>();
  for (const game of games) {
    const { mode } = game;
    const cost = costs.get(mode) ?? {
      mode,
      games: 0,
      requests: 0,
      characters: 0,
      inputTokens: 0,
      repeatedTokens: 0,
      outputTokens: 0,
    };
    costs.set(mode, cost);
    cost.games++;
    let characters = 0;
    let tokens = 0;
    for (const [index, round] of game.rounds.entries()) {
      const { content } = askRound(game, round.text, index > 0 || undefined);
      cost.repeatedTokens += tokens;
      characters += content.length;
      tokens += estimateTokens(content) + TOKENS_A_MESSAGE + (index > 0 ? replyTokens + TOKENS_A_MESSAGE : 0);
      cost.requests++;
      cost.characters += characters;
      cost.inputTokens += tokens;
      cost.outputTokens += replyTokens;
    }
  }
  return [...costs.values()];
}

/** The spread of per-game differences between two unrelated models that score near 50, where it is widest. */
export function assumedSpread(questions: number): number {
  const gameVariance = (0.25 * (1 + (questions - 1) * WITHIN_GAME_CORRELATION)) / questions;
  return 100 * Math.sqrt(2 * gameVariance);
}
