import type { Game } from '../suites/game.js';
import { askRound } from '../text/conversation.js';
import { estimateTokens } from '../text/tokens.js';
import { at } from '../util/lists.js';

/** What chat formats add around each message, roughly. */
export const TOKENS_A_MESSAGE = 4;

/** What one question's request holds, apart from the text of the model's own earlier replies. */
export interface Request {
  /** Questions of one topic are about as hard: it is their rung or their order, where they have one. */
  topic: string;
  /** Of the narration so far in this conversation. */
  characters: number;
  tokens: number;
  earlierReplies: number;
}

/** One for each round, also those that a player may not reach. */
export function listRequests(game: Game): Request[] {
  const requests: Request[] = [];
  for (const [index, text] of game.texts().entries()) {
    const { newConversation, label } = at(game.rounds, index);
    const before = newConversation ? undefined : requests.at(-1);
    const { content } = askRound(game.header, text, before && true);
    requests.push({
      topic: game.hasRungs ? label : String(game.stratum?.value ?? ''),
      characters: (before?.characters ?? 0) + content.length,
      tokens: (before ? before.tokens + TOKENS_A_MESSAGE : 0) + estimateTokens(content) + TOKENS_A_MESSAGE,
      earlierReplies: before ? before.earlierReplies + 1 : 0,
    });
  }
  return requests;
}
