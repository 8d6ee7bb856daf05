import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { dig, tryJson } from '../io/plain-data.js';
import { write } from '../io/write-file.js';
import { type Author, type Entry, formatEntry, readJournal } from '../model/journal.js';
import { isFallback, isSameName } from '../scoring/served-names.js';

/** The gate's end of the journal. */
export class Resumption {
  private readonly run = randomUUID();
  private readonly started = Date.now();
  private readonly seeds = new Map<string, string>();

  /** `bound` is the most games that this run may play. */
  constructor(
    private readonly path: string,
    bound: number,
  ) {
    // Only a higher bound goes on from an undecided gate. Any other run is a new question, for the models as they are now.
    const bytes = existsSync(path) ? readFileSync(path) : undefined;
    const reached = dig(
      tryJson(bytes?.toString('utf8', bytes.lastIndexOf('\n') + 1) ?? ''),
      'undecidedAfter',
    );
    if (Number(reached) >= bound) rmSync(path);
    for (const { identity, seed } of readJournal(path)) this.seeds.set(identity, seed);
  }

  authorOf(identity: string): Author {
    const seed = this.seeds.get(identity) ?? randomUUID();
    this.seeds.set(identity, seed);
    return { identity, seed, run: this.run };
  }

  /** Earlier runs' turns: those of these providers, the age of the oldest, and those of others. */
  earlier(identities: readonly string[]): { turns: number; ageSeconds: number; others: number } {
    let [turns, others, oldest] = [0, 0, this.started];
    for (const { identity, run, time, reply } of readJournal(this.path)) {
      if (run === this.run || reply.cached) continue;
      if (!identities.includes(identity)) others++;
      else [turns, oldest] = [turns + 1, Math.min(oldest, time)];
    }
    return { turns, others, ageSeconds: Math.round((this.started - oldest) / 1000) };
  }

  /**
   * Drops earlier runs' turns of those providers, and gives their number. With `served`, only the turns of those
   * models, and not of one that the server has named again in this run.
   */
  async forget(identities: readonly string[], served?: readonly string[]): Promise<number> {
    const all = [...readJournal(this.path)];
    const own = ({ identity }: Entry): boolean => identities.includes(identity);
    const namedNow = [
      ...new Set(
        all.flatMap((entry) => (own(entry) && entry.run === this.run && entry.reply.servedModel) || []),
      ),
    ];
    const suspects = served?.filter((name) => !namedNow.some((now) => isSameName(now, name)));
    const isSuspect = ({ reply }: Entry): boolean =>
      suspects?.some((name) => name === reply.servedModel || (isFallback(name) && reply.routing?.fellBack)) ??
      true;
    const dropped = await this.drop(all, (entry) => own(entry) && isSuspect(entry));
    if (dropped > 0) for (const identity of identities) this.seeds.delete(identity);
    return dropped;
  }

  /** The same for turns without an answer. One that was cut off is dear, and would be cut off again. */
  forgetNotices(identities: readonly string[]): Promise<number> {
    return this.drop(
      [...readJournal(this.path)],
      ({ identity, reply: { answer } }) =>
        identities.includes(identity) && typeof answer === 'string' && answer !== 'cut off',
    );
  }

  private async drop(all: readonly Entry[], isSuspect: (entry: Entry) => boolean): Promise<number> {
    const kept = all.filter((entry) => entry.run === this.run || !isSuspect(entry));
    if (kept.length < all.length) await write(kept.map(formatEntry), this.path);
    return all.length - kept.length;
  }

  /** A verdict ends the journal, unless more games could decide it. */
  end(undecidedAfter: number | undefined): void {
    if (undecidedAfter === undefined) rmSync(this.path, { force: true });
    else appendFileSync(this.path, `\n${JSON.stringify({ undecidedAfter })}`);
  }
}
