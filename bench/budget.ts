import { type Block, count, points } from '../src/report/blocks.js';
import { at, mean } from '../src/util/lists.js';
import { Random } from '../src/util/random.js';
import { spendToCap } from '../tests/support/budget-simulation.js';

const RUNS = 200;
/** The 95th percentile of a reply's cost is then 5 times its median. */
const SIGMA = 1;

export async function budget(): Promise<Block> {
  const rows: string[][] = [];
  for (const requests of [50, 200, 1000])
    for (const workers of [1, 32]) {
      const random = new Random('budget', requests, workers);
      const shares: number[] = [];
      while (shares.length < RUNS)
        shares.push(100 * (await spendToCap({ cap: 2 * requests, workers, sigma: SIGMA }, random)));
      shares.sort((a, b) => a - b);
      const over = 100 * mean(shares.map((share) => Number(share > 105)));
      rows.push([
        count(requests),
        String(workers),
        points(at(shares, RUNS >> 1)),
        points(at(shares, -1)),
        points(over),
      ]);
    }
  return {
    table: {
      head: [
        'Requests that the cap buys',
        '-j',
        'Median spend, % of the cap',
        'Highest',
        'Runs over 105%, %',
      ],
      rows,
      keys: 2,
    },
    notes: [`Each row is ${RUNS} runs, with log-normal costs whose sigma is ${SIGMA}.`],
  };
}
