// Keeps what a run spends under a cap, though the cost of a request is known only once it has ended.
import { sum } from '../util/lists.js';

/** One model's requests that had a cost, in dollars. */
export interface Account {
  spent: number;
  requests: number;
  dearest: number;
  /** In characters. */
  longestPrompt: number;
  /** Some reply had no price, so `spent` is too low. */
  unpriced?: boolean;
}

export type Ledger = Record<string, Account>;

export const sumLedger = (ledger: Ledger): number => sum(Object.values(ledger).map(({ spent }) => spent));

export class CapReached extends Error {
  constructor() {
    super('The next request could pass --max-cost.');
  }
}

/**
 * Dear replies take longest, so those that are still open are dearer than those that have ended. Counting them this many
 * times over only makes a request wait near the cap, and never refuses one.
 */
const OPEN_FACTOR = 4;

export class Budget {
  /** A request was refused, and all later ones will be. */
  reached = false;
  private readonly open = new Map<Promise<unknown>, { name: string; reserve(): number }>();

  /** `ledger` holds what was spent before, and is added to. */
  constructor(
    readonly ledger: Ledger,
    private readonly cap = Infinity,
  ) {}

  findAccount(name: string): Account {
    this.ledger[name] ??= { spent: 0, requests: 0, dearest: 0, longestPrompt: 0 };
    return this.ledger[name];
  }

  /** Holds the request back until it fits. `price` gives null for a result that has no cost, or none that is known. */
  async spend<T>(
    name: string,
    characters: number,
    request: () => Promise<T>,
    price: (result: T) => number | null,
  ): Promise<T> {
    const account = this.findAccount(name);
    const reserve = (): number =>
      account.dearest * Math.max(1, characters / (account.longestPrompt || Infinity));
    while (!this.reached && !this.fits(name, reserve())) {
      if (this.open.size === 0) this.reached = true;
      else await Promise.race(this.open.keys()).catch(() => undefined);
    }
    if (this.reached) throw new CapReached();
    const running = request()
      .then((result) => {
        const cost = price(result);
        if (cost === null) return result;
        account.spent += cost;
        account.requests++;
        account.dearest = Math.max(account.dearest, cost);
        account.longestPrompt = Math.max(account.longestPrompt, characters);
        return result;
      })
      .finally(() => this.open.delete(running));
    this.open.set(running, { name, reserve });
    return running;
  }

  /** A few replies say little of how dear one can be, so a model has no more requests open than it has ended. */
  private fits(name: string, reserved: number): boolean {
    if (this.cap === Infinity) return true;
    const open = [...this.open.values()];
    const own = open.filter((request) => request.name === name).length;
    const total =
      sumLedger(this.ledger) + OPEN_FACTOR * sum(open.map((request) => request.reserve())) + reserved;
    return total <= this.cap && own < Math.max(1, this.findAccount(name).requests);
  }
}
