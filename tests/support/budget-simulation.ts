// Simulated requests under a cap, in simulated time. No model is involved.
import { setImmediate } from 'node:timers/promises';
import { Budget, CapReached, sumLedger } from '../../src/model/budget.js';
import { range } from '../../src/util/lists.js';
import type { Random } from '../../src/util/random.js';
import { drawNormal, toFactor } from './reply-lengths.js';

export interface Spenders {
  /** In mean replies of the cheaper model. The other is three times as dear. */
  cap: number;
  workers: number;
  /** The standard deviation of the logarithm of a reply's cost. */
  sigma: number;
  /** The most that a reply can cost, as a token limit would set it. */
  ceiling?: number;
}

/** What two models spend until the cap stops them, as a share of it. A dear reply also takes longer, so it is seen later. */
export async function spendToCap(spenders: Spenders, random: Random): Promise<number> {
  const { cap, workers, sigma, ceiling = Infinity } = spenders;
  const budget = new Budget({}, cap);
  const pending: { ends: number; end(): void }[] = [];
  let [now, sent] = [0, 0];
  async function work(): Promise<void> {
    for (;;) {
      const isDear = sent++ % 2 === 1;
      const cost = Math.min(ceiling, (isDear ? 3 : 1) * toFactor(drawNormal(random), sigma));
      const request = (): Promise<number> =>
        new Promise((done) => pending.push({ ends: now + cost, end: () => done(cost) }));
      await budget.spend(String(isDear), 1, request, Number);
    }
  }
  const working = range(workers).map(() =>
    work().catch((error) => {
      if (!(error instanceof CapReached)) throw error;
    }),
  );
  for (await setImmediate(); pending.length > 0; await setImmediate()) {
    const next = pending.sort((a, b) => b.ends - a.ends).pop();
    now = next?.ends ?? now;
    next?.end();
  }
  await Promise.all(working);
  return sumLedger(budget.ledger) / cap;
}
