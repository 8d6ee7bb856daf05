import { type Block, points } from '../src/report/blocks.js';
import { type Lengths, ratioCoverage } from '../tests/support/reply-lengths.js';

const RUNS = 1000;
const GAMES = [10, 36, 72, 150];

const CASES: Record<string, Lengths> = {
  'both 0.3': { sigmas: [0.3, 0.3] },
  'both 1': { sigmas: [1, 1] },
  'both 1, and long on the same questions': { sigmas: [1, 1], shared: 0.7 },
  'both 1, in games of five questions': { sigmas: [1, 1], shared: 0.5, questions: 5 },
  'both 1.5': { sigmas: [1.5, 1.5] },
  'both 2': { sigmas: [2, 2] },
  'base 0, new 1': { sigmas: [0, 1] },
  'base 0, new 1.5': { sigmas: [0, 1.5] },
  'base 1.5, new 0.5': { sigmas: [1.5, 0.5], shared: 0.5 },
  'base 0, new 2': { sigmas: [0, 2] },
};

export async function ratios(): Promise<Block> {
  const rows = Object.entries(CASES).map(([name, lengths]) => [
    name,
    ...GAMES.map((games) => {
      const { covered, width } = ratioCoverage(lengths, games, RUNS);
      return `${points(covered)}% (${Math.sqrt(width).toFixed(2)})`;
    }),
  ]);
  return {
    table: { head: ['Sigma of log-normal reply lengths', ...GAMES.map((games) => `${games} games`)], rows },
    notes: [
      `The share of ${RUNS} simulated runs whose interval holds the true ratio. In brackets, the median factor from the interval's middle to either end.`,
    ],
  };
}
