// Turns of an unfinished gate are reused, but new weights may since have gone behind the same name and settings.
import { randomUUID } from 'node:crypto';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { scoresByGame } from '../comparison/differences.js';
import { dig, tryJson } from '../io/plain-data.js';
import { write } from '../io/write-file.js';
import { type Author, type Entry, formatEntry, readJournal } from '../model/journal.js';
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { isSameName } from '../scoring/served-names.js';
import { WAVE_GAMES } from '../statistics/sequential.js';
import { groupBy, mean, sumOfSquares } from '../util/lists.js';

/** Standard errors. A model that is as it was seldom gets this far, and then only costs its reused turns again. */
const CLEAR_SHIFT = 3.3;
/** For one mode alone, since each is a further chance of a false alarm. */
const CLEAR_SHIFT_IN_MODE = 4.5;
/** Keeps a few games that all score alike from proving a shift. */
const LEAST_VARIANCE = 10 ** 2;

const isReused = (play: Play): boolean => Boolean(play.provenance?.resumed);

const byMode = (plays: readonly Play[]): Play[][] => [...groupBy(plays, ({ game }) => game.mode).values()];

/** A mode with reused turns must also have a wave's worth of games without any, to show that nothing has changed. */
export function needsFreshGames(plays: readonly Play[]): boolean {
  return byMode(plays).some((own) => {
    const fresh = new Set(
      own.filter((play) => isScored(play) && !isReused(play)).map(({ game }) => game.key),
    );
    return own.some(isReused) && fresh.size < WAVE_GAMES;
  });
}

/** In standard errors: how far the games that were played now score from the reused ones of their mode and stratum. */
function measureShift(plays: readonly Play[]): number {
  const strata = groupBy(plays.filter(isScored), ({ game }) => `${game.mode} ${game.stratum?.value}`);
  let [shift, weight, squares, freedom] = [0, 0, 0, 0];
  for (const own of strata.values()) {
    const scoresOf = (test: (play: Play) => boolean): number[] => [
      ...scoresByGame(own.filter(test)).values(),
    ];
    const groups = [
      scoresOf((play) => play.provenance?.live === 0 && isReused(play)),
      scoresOf((play) => !isReused(play)),
    ];
    const [then = [], now = []] = groups;
    if (then.length === 0 || now.length === 0) continue;
    const precision = 1 / (1 / then.length + 1 / now.length);
    shift += precision * (mean(now) - mean(then));
    weight += precision;
    for (const scores of groups) {
      squares += sumOfSquares(scores);
      freedom += scores.length - 1;
    }
  }
  const variance = Math.max(LEAST_VARIANCE, squares / freedom);
  return 2 * freedom < WAVE_GAMES ? 0 : Math.abs(shift) / Math.sqrt(weight * variance);
}

export const hasShifted = (plays: readonly Play[]): boolean =>
  measureShift(plays) > CLEAR_SHIFT || byMode(plays).some((own) => measureShift(own) > CLEAR_SHIFT_IN_MODE);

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
    const kept = all.filter(
      (entry) =>
        !own(entry) || entry.run === this.run || suspects?.includes(entry.reply.servedModel ?? '') === false,
    );
    if (kept.length === all.length) return 0;
    await write(kept.map(formatEntry), this.path);
    for (const identity of identities) this.seeds.delete(identity);
    return all.length - kept.length;
  }

  /** A verdict ends the journal, unless more games could decide it. */
  end(undecidedAfter: number | undefined): void {
    if (undecidedAfter === undefined) rmSync(this.path, { force: true });
    else appendFileSync(this.path, `\n${JSON.stringify({ undecidedAfter })}`);
  }
}
