import { type Block, count } from '../src/report/blocks.js';
import type { Options } from '../src/suites/options.js';
import { measurePlans, PRICE } from '../tests/support/plan-simulation.js';

const RUNS = 200;
const SIGMAS = [0.3, 0.5, 1, 1.5];
const SINGLE = { suite: 'ladder', climb: false };

const SMALL_RUNS: [name: string, options: Options, games: number][] = [
  ['36 single questions', SINGLE, 1],
  ['144 single questions', SINGLE, 4],
  ['6 games of core, 30 questions', { suite: 'core' }, 2],
  ['3 climbs, up to 36 questions', { suite: 'ladder' }, 1],
];

export async function plan(): Promise<Block> {
  const rows = SMALL_RUNS.flatMap(([name, options, games]) =>
    measurePlans(options, games, SIGMAS, RUNS).map(({ inputTokens, outputTokens, cost, covered }, index) => {
      return [
        name,
        String(SIGMAS[index]),
        ...[inputTokens, outputTokens, cost, covered].map((share) => `${count(share)}%`),
      ];
    }),
  );
  return {
    table: {
      head: [
        'Small run',
        'Sigma',
        'Input within 20%',
        'Output within 20%',
        'Cost within 20%',
        'Interval holds the cost',
      ],
      rows,
      keys: 2,
    },
    notes: [
      `The share of ${RUNS} simulated runs of the suite at its defaults, each planned from a small run of other games. Reply lengths are log-normal with that sigma, around a mean that grows with the prompt. Tokens cost $${PRICE.input} in and $${PRICE.output} out per million.`,
    ],
  };
}
