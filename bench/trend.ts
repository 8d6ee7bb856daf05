import type { Block } from '../src/report/blocks.js';
import {
  alertsAtEnd,
  climbs,
  EDGES,
  everAlerts,
  fiveRounds,
  gentle,
  keepsAlerting,
  losingTopRungs,
  nightsAt,
  type Player,
  singleQuestions,
  slippingMore,
  statedDrop,
} from '../tests/support/trend-simulation.js';

const SERIES = Number(process.env.SERIES ?? 2000);
const { knowsNine, climbsNine } = EDGES;

const PLAYERS: Record<string, Player> = {
  'knows 9 rungs; a drop takes the top rungs': singleQuestions(losingTopRungs(knowsNine)),
  'knows 9 rungs; a drop adds slips': singleQuestions(slippingMore(gentle(knowsNine))),
  'climbs 9 rungs; a drop adds slips': singleQuestions(slippingMore(gentle(climbsNine))),
  'knows 9 rungs; 95% of answers never vary': singleQuestions(losingTopRungs(knowsNine), 0.05),
  'right on 99% of questions': singleQuestions(slippingMore(Array(12).fill(0.99))),
  '90 climbs, level 9': climbs,
  '180 games of 5 questions, score 70': fiveRounds,
};

const percent = (share: number): string => `${share.toFixed(1)}%`;
const afterFive = (drop: number, nights: number): number[] => [...nightsAt(0, 5), ...nightsAt(drop, nights)];

export async function trend(): Promise<Block> {
  const rows = Object.entries(PLAYERS).map(([name, player]) => {
    const stated = statedDrop(player) ?? 0;
    return [
      name,
      percent(everAlerts(player, nightsAt(0, 30), SERIES)),
      percent(alertsAtEnd(player, afterFive(10, 1), SERIES)),
      percent(everAlerts(player, afterFive(6, 5), SERIES, 5)),
      `${stated} points: ${percent(alertsAtEnd(player, afterFive(stated, 1), SERIES))}`,
      percent(keepsAlerting(player, afterFive(10, 90), SERIES / 10)),
      percent(100 - alertsAtEnd(player, [...afterFive(10, 3), 0], SERIES)),
    ];
  });
  return {
    table: {
      head: [
        'Simulated model',
        'Healthy: any alert in 30 nights',
        '10 points: caught on night 1',
        '6 points: caught in 5 nights',
        'The drop that it says it can see: caught on night 1',
        '10 points: alerts without a gap to night 90',
        '10 points for 3 nights: quiet on night 4',
      ],
      rows,
    },
    notes: [
      `${SERIES} series a figure, and a tenth as many for 90 nights. Each drop follows five healthy nights. The first five models play the default 360 single questions.`,
    ],
  };
}
