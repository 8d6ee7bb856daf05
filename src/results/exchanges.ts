import { dig, tryJson } from '../io/plain-data.js';

export interface Exchange {
  /** The whole request of one round. */
  sent: { role: string; content: string }[];
  /** How many messages at the end of `sent` are new in this round. */
  added: number;
  /** Undefined if the provider failed. */
  reply: string | undefined;
}

/** A message's content, which may be a list of parts. A part that is no text is named by its type. */
export function textOf(content: unknown): string {
  if (!Array.isArray(content)) return String(content ?? '');
  return content.map((part) => String(dig(part, 'text') ?? `[${dig(part, 'type')}]`)).join('\n');
}

export function parseMessages(messages: string | undefined): Exchange['sent'] {
  const stored = tryJson(messages ?? '');
  return (Array.isArray(stored) ? stored : []).map((message) => ({
    role: String(dig(message, 'role')),
    content: textOf(dig(message, 'content')),
  }));
}

/**
 * Splits a row's `metadata.messages`, which holds a game's conversations one after another, into its rounds.
 * `opening` is the number of messages in a conversation's first request.
 */
export function listExchanges(
  messages: string | undefined,
  opening: number | undefined,
  rounds: readonly { newConversation?: boolean | undefined }[],
): Exchange[] {
  const all = parseMessages(messages);
  const exchanges: Exchange[] = [];
  let [start, next] = [0, 0];
  for (const { newConversation } of rounds) {
    if (next >= all.length) break;
    if (newConversation) start = next;
    const added = start === next ? (opening ?? 1) : 1;
    exchanges.push({ sent: all.slice(start, next + added), added, reply: all[next + added]?.content });
    next += added + 1;
  }
  return exchanges;
}
