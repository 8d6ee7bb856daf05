import { auditGames } from '../src/audit/audit.js';
import { estimateCost } from '../src/planning/plan.js';
import { type Block, count, points } from '../src/report/blocks.js';
import { fitHorizon, type Reach } from '../src/statistics/horizon.js';
import { at, groupBy, mean, range } from '../src/util/lists.js';
import { learnedShares, playerShares, type Shares } from '../tests/support/bars.js';
import { gamesOf } from '../tests/support/games.js';
import { DECLINES, horizonCoverage } from '../tests/support/simulation.js';

const DEFAULT_ORDERS = [1, 2, 3, 4, 6, 8];
const DEFAULT_GAMES = 10;
const HIGH_ORDERS = [12, 16, 24, 32];
const GAMES = 1000;
/** At the high orders, which are slow to draw. */
const FEWER_GAMES = 400;
const RUNS = 150;
const RULES = ['Learned, no names', 'last-name', 'last-two-names', 'Learned, last name'];

interface Measured {
  order: number;
  /** For each of `RULES`. */
  shares: Shares[];
  cells: string[];
}

function measure(mode: string, order: number): Measured {
  const started = performance.now();
  const size = DEFAULT_ORDERS.includes(order) ? GAMES : FEWER_GAMES;
  const games = gamesOf({ suite: 'nested', modes: mode, orders: order, games: size });
  for (const game of games) game.line();
  const seconds = (performance.now() - started) / 1000;
  const { shortcuts, prefixes = [], tracker, questions } = at(auditGames(games), 0);
  const scores = [...Object.values(shortcuts), ...prefixes];
  const { nameless, informed } = learnedShares(games);
  const players = playerShares(games, ['last-name', 'last-two-names']);
  const cells = [
    mode,
    String(order),
    `${points(Math.min(...scores))} to ${points(Math.max(...scores))}`,
    ...[nameless, ...players, informed].map((shares) => (shares ? points(100 * mean(shares)) : '-')),
    points((100 * tracker.agreed) / questions),
    count(at(estimateCost(games, 4), 0).characters / size),
    count(size / seconds),
  ];
  // To follow the last name of a chain of one is to track it, as last-two-names does.
  return { order, shares: [nameless, ...players, informed ?? at(players, 1)], cells };
}

const sideOf = (reach: Reach | undefined): string =>
  typeof reach === 'object' ? Object.entries(reach).flat().join(' ') : `about ${Math.round(reach ?? 0)}`;

/** The horizons that a rule is given, when its games are split into runs of the default size. */
function horizonNote(measured: Measured[], rule: number): string {
  const horizons = range(GAMES / DEFAULT_GAMES).map((run) => {
    const games = measured.flatMap(({ order, shares }) =>
      at(shares, rule)
        .slice(run * DEFAULT_GAMES, (run + 1) * DEFAULT_GAMES)
        .map((score) => ({ order, score, questions: 5 })),
    );
    return sideOf(fitHorizon(games, 1 / 5)?.value);
  });
  const counts = [...groupBy(horizons, (side) => side)].sort(([, a], [, b]) => b.length - a.length);
  const sides = counts.map(([side, runs]) => `${side} in ${runs.length}`).join(', ');
  return `Horizon of "${RULES[rule]}" in ${horizons.length} runs: ${sides}.`;
}

export async function nested(): Promise<Block> {
  const measured = ['zero', 'finite'].flatMap((mode) =>
    [...DEFAULT_ORDERS, ...HIGH_ORDERS].map((order) => measure(mode, order)),
  );
  const defaults = measured.filter(({ order }) => DEFAULT_ORDERS.includes(order));
  return {
    table: {
      head: ['Mode', 'Order', 'Shortcuts', ...RULES, 'tracker', 'Characters a game', 'Games a second'],
      rows: measured.map(({ cells }) => cells),
    },
    notes: RULES.map((_, rule) => horizonNote(defaults, rule)),
  };
}

export async function horizon(): Promise<Block> {
  const truths = [1.5, 3.5, 7];
  const rows = Object.keys(DECLINES).map((decline) => [
    decline,
    ...truths.map((truth) =>
      points((horizonCoverage(decline, truth, 0, RUNS) + horizonCoverage(decline, truth, 0.3, RUNS)) / 2),
    ),
  ]);
  return { table: { head: ['% of runs covered, at a true horizon of', ...truths.map(String)], rows } };
}
