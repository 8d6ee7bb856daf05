// What was sent and received in each round of a play, as far as its row holds it.
import { listExchanges, parseMessages } from '../../results/exchanges.js';
import type { Play } from '../../scoring/play.js';
import { askRound } from '../../text/conversation.js';
import { at } from '../../util/lists.js';

export interface Turn {
  /** The messages that this round added to its conversation. */
  added: { role: string; content: string }[];
  reply: string | undefined;
}

/** What promptfoo's switch leaves in place of a prompt. */
const STRIPPED = '[prompt stripped]';

/** A trimmed row holds the replies alone. */
function parseReplies(messages: string | undefined): string[] {
  return parseMessages(messages).flatMap(({ role, content }) => (role === 'assistant' ? content : []));
}

/** The reply of each round. */
export function listReplies(play: Play): (string | undefined)[] {
  const { game, answers } = play;
  // The replies are the same whatever stands for a prompt that the row lacks.
  const asked = game.rounds.slice(0, answers.length);
  return listTurns(play, asked, () => asked.map(() => '')).turns.map(({ reply }) => reply);
}

/** Where the row holds no prompts, they are `rebuilt` from the game's `texts`. */
export function listTurns(
  { game, messages, opening, right }: Play,
  rounds: readonly { newConversation?: boolean | undefined }[],
  texts: () => readonly string[],
): { turns: Turn[]; rebuilt: boolean } {
  const stored = listExchanges(messages, opening, rounds).map(
    ({ sent, added, reply }): Turn => ({ added: sent.slice(-added), reply }),
  );
  const prompts = stored.flatMap(({ added }) => added.filter(({ role }) => role !== 'assistant'));
  if (prompts.some(({ content }) => content !== STRIPPED)) return { turns: stored, rebuilt: false };
  const replies = prompts.length > 0 ? stored.map(({ reply }) => reply) : parseReplies(messages);
  const turns = rounds.map(({ newConversation }, round) => ({
    added: [askRound(game.header, at(texts(), round), newConversation ? undefined : right[round - 1])],
    reply: replies[round],
  }));
  return { turns, rebuilt: true };
}
