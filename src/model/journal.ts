import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { fingerprint } from '../io/fingerprint.js';
import { dig, tryJson } from '../io/plain-data.js';
import { redact } from '../promptfoo/secrets.js';
import { mayStoreReplies } from '../promptfoo/storage.js';
import type { Provider, ProviderResponse } from '../promptfoo/types.js';
import type { Reply } from './reply.js';
import { Usage } from './usage.js';

/** Whose turns these are. */
export interface Author {
  /** A fingerprint of all that shapes the provider's requests. */
  identity: string;
  /** Names the run of the gate. */
  run: string;
  /** Session ids come from it. A resumed run takes it over, so that its games go on in their own sessions. */
  seed: string;
}

export interface Entry extends Author {
  key: string;
  time: number;
  reply: Reply;
  spent: ProviderResponse;
}

/** The line feed goes first, since a kill may have left half a line. */
export const formatEntry = (entry: Entry): string => `\n${JSON.stringify(entry)}`;

/** Line by line, since the whole may be too long for one string. */
export function* readJournal(path: string): Generator<Entry> {
  const bytes = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
  for (let from = 0; from < bytes.length; ) {
    const end = bytes.indexOf('\n', from) + 1 || bytes.length;
    const entry = tryJson(bytes.toString('utf8', from, end));
    if (dig(entry, 'identity') && dig(entry, 'reply')) yield entry as Entry;
    from = end;
  }
}

/** The model's own turns follow from those before them, and may be stored in another form than was sent. */
const withoutReplies = (_: string, value: unknown): unknown =>
  dig(value, 'role') === 'assistant' ? null : value;

function storable(reply: Reply, model: Provider): Reply {
  const visible = typeof reply.answer === 'number' ? `Answer: ${reply.answer}` : '';
  const kept = mayStoreReplies() ? reply : { ...reply, visible, output: visible, reasoning: undefined };
  // A session id is the way back into a conversation, so it must stay whole.
  const masked = (name: string, value: unknown): unknown =>
    typeof value === 'string' && name !== 'sessionId' ? redact(value, model) : value;
  return JSON.parse(JSON.stringify(kept, masked));
}

/** One model's finished turns, on disk as soon as they end, so that a gate pays for none twice. */
export class Journal {
  readonly seed: string;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly path: string,
    private readonly model: Provider,
    private readonly author: Author,
    /** Runs each turn that is not stored, up to the moment that it is. */
    private readonly guard: (turn: () => Promise<Reply>) => Promise<Reply>,
  ) {
    this.seed = author.seed;
    for (const entry of readJournal(path)) {
      // What an earlier run had from promptfoo's cache is of unknown age, and cost nothing.
      if (entry.identity === author.identity && (entry.run === author.run || !entry.reply.cached))
        this.entries.set(entry.key, entry);
    }
  }

  /** The model has answered in an earlier wave of this run, so a failure now is an outage, and no wrong setting. */
  get hasAnswered(): boolean {
    return [...this.entries.values()].some(({ run, reply }) => run === this.author.run && !reply.cached);
  }

  /** The stored reply to a turn, or else a new one. `usage` gets what the turn cost when it was asked. */
  async once(turn: unknown, usage: Usage, ask: (usage: Usage) => Promise<Reply>): Promise<Reply> {
    const key = fingerprint(JSON.stringify(turn, withoutReplies), 32);
    const stored = this.entries.get(key);
    if (stored) {
      usage.include(stored.spent);
      return stored.run === this.author.run ? stored.reply : { ...stored.reply, resumedFrom: stored.time };
    }
    return this.guard(async () => {
      const own = new Usage();
      try {
        const reply = await ask(own);
        const entry = { key, time: Date.now(), reply: storable(reply, this.model), spent: own.totals() };
        appendFileSync(this.path, formatEntry({ ...this.author, ...entry }));
        return reply;
      } finally {
        usage.include(own.totals());
      }
    });
  }
}
