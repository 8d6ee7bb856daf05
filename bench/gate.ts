// Every figure comes from simulated players in the loop that `gate` ships.
import { type Block, count, points } from '../src/report/blocks.js';
import { selectGames } from '../src/suites/games.js';
import { mean, range } from '../src/util/lists.js';
import {
  atLevel,
  type Climber,
  erring,
  hiddenDrops,
  knowing,
  losingOn,
  onLadder,
} from '../tests/support/gate-players.js';
import { type Kind, RUNGS, simulateCompare, simulateGate } from '../tests/support/gate-simulation.js';
import { gateRates, PLAYERS } from '../tests/support/simulation.js';

const RUNS = Number(process.env.BENCH_RUNS ?? 200);
/** For the two rates that must be told from 95%. */
const MANY_RUNS = 5 * RUNS;
const RUNS_NOTE = `Each row is ${count(RUNS)} runs of the gate at its defaults, or ${count(MANY_RUNS)} for equal models of level 7 or 9 on single questions.`;

async function tabulate<T>(
  head: string[],
  cases: Record<string, T>,
  row: (one: T) => Promise<string[]>,
): Promise<Block> {
  const rows: string[][] = [];
  for (const [name, one] of Object.entries(cases)) rows.push([name, ...(await row(one))]);
  return { table: { head, rows }, notes: [RUNS_NOTE] };
}

/** Games of five questions, from a base that scores 70. */
export function gate(): Promise<Block> {
  const head = [
    'Players',
    'Equal: passed, %',
    'Failed, %',
    'Games',
    '5 worse: passed, %',
    '15 worse in one mode only: passed, %',
    '30 worse: games',
  ];
  return tabulate(head, PLAYERS, async (players) => {
    const equal = await gateRates(players, 70, [0, 0, 0], RUNS);
    return [
      points(equal.pass),
      points(equal.fail),
      count(equal.games),
      points((await gateRates(players, 70, [-5, -5, -5], RUNS)).pass),
      points((await gateRates(players, 70, [-15, 15, 0], RUNS)).pass),
      count((await gateRates(players, 70, [-30, -30, -30], RUNS)).games),
    ];
  });
}

/** The most that stays clearly within the default of --max-errors. */
const LOST = 0.03;

/** Steady players, from a base of 70. */
export function gateErrors(): Promise<Block> {
  const equal = (passing: boolean) =>
    erring({ score: 70, lost: LOST, passing }, { score: 70, lost: LOST, passing });
  const cases = {
    ...Object.fromEntries(
      Object.entries(hiddenDrops(70, LOST)).map(([where, draw]) => [
        `5 worse; the lost games are ${where}`,
        draw,
      ]),
    ),
    'Equal; a retry may mend an error': equal(true),
    'Equal; no retry helps': equal(false),
  };
  const head = [
    `Errors take ${100 * LOST}% of games`,
    'Gate: passed, %',
    'Failed, %',
    'Games',
    'compare: passed, %',
  ];
  return tabulate(head, cases, async (draw) => {
    const { pass, fail, games } = await simulateGate('games', draw, RUNS);
    return [points(pass), points(fail), count(games), points(simulateCompare('games', draw, 400, RUNS))];
  });
}

const STRONG = knowing(RUNGS, 0.02);
const NINE = atLevel(9, 'gentle', 0.03);
const SEVEN = atLevel(7, 'steep', 0.03);
const FOUR = atLevel(4, 'steep', 0.02);
const EVERY_RUNG = range(RUNGS).map((rung) => rung + 1);
const withNotices = (player: Climber, notices: number): Climber => ({ ...player, notices });

const SKILLS: Record<string, [Climber, Climber]> = {
  'Every rung, 2% slips; equal': [STRONG, STRONG],
  'Every rung, 2% slips; the new one lacks the top two': [STRONG, knowing(10, 0.02)],
  'Every rung, no slips; equal': [knowing(RUNGS), knowing(RUNGS)],
  'Level 9; equal': [NINE, NINE],
  'Level 9; the new one has level 7': [NINE, atLevel(7, 'gentle', 0.03)],
  'Level 7; equal': [SEVEN, SEVEN],
  'Level 4; equal': [FOUR, FOUR],
};

const UNANSWERED: Record<string, [Climber, Climber]> = {
  'A perfect base is cut off from rung 7; the new one knows 6 rungs': [
    { ...knowing(RUNGS), cutOffFrom: 7 },
    knowing(6),
  ],
  'A perfect base is cut off on rung 12; the new one knows 11': [
    { ...knowing(RUNGS), cutOffFrom: 12 },
    knowing(11),
  ],
  'A base of 10 rungs gets a notice for 12% of requests; the new one knows 6': [
    withNotices(knowing(10), 0.12),
    knowing(6),
  ],
  'A base of 10 rungs gets a notice for 2% of requests; the new one knows 9': [
    withNotices(knowing(10), 0.02),
    knowing(9),
  ],
  'Equal, 10 rungs; both get a notice for 1% of requests': [
    withNotices(knowing(10), 0.01),
    withNotices(knowing(10), 0.01),
  ],
};

const FIVE_WORSE: Record<string, [Climber, Climber]> = {
  'Every rung; 5 points lost on all rungs': [STRONG, losingOn(STRONG, EVERY_RUNG)],
  'Every rung; 5 points lost on rung 1': [STRONG, losingOn(STRONG, [1])],
  'Every rung; 5 points lost on rung 12': [STRONG, losingOn(STRONG, [12])],
  'Level 9; 5 points lost on all rungs': [NINE, losingOn(NINE, EVERY_RUNG)],
  'Level 9; 5 points lost on rungs 9 to 12': [NINE, losingOn(NINE, [9, 10, 11, 12])],
  'Level 7; 5 points lost on rungs 1 to 3': [SEVEN, losingOn(SEVEN, [1, 2, 3])],
};

function playLadder(
  kind: Kind,
  cases: Record<string, [Climber, Climber]>,
  charactersEach?: number,
): Promise<Block> {
  const head = [
    'Players',
    'Passed, %',
    'Failed, %',
    'No verdict, %',
    'Requests a model',
    ...(charactersEach ? ['M characters'] : []),
  ];
  return tabulate(head, cases, async ([base, next]) => {
    const runs = kind === 'questions' && base === next && [NINE, SEVEN].includes(base) ? MANY_RUNS : RUNS;
    const { pass, fail, inconclusive, refused, requests } = await simulateGate(
      kind,
      onLadder(base, next),
      runs,
    );
    const characters = charactersEach ? [((requests * charactersEach) / 1e6).toFixed(2)] : [];
    return [points(pass), points(fail), points(inconclusive + refused), count(requests), ...characters];
  });
}

export const gateLadder = (): Promise<Block> => playLadder('climbs', { ...SKILLS, ...UNANSWERED });

export function gateQuestions(): Promise<Block> {
  const { games } = selectGames({ suite: 'ladder', climb: false } as object);
  const characters = mean(Array.from(games, (game) => game.texts().join('').length));
  return playLadder('questions', { ...SKILLS, ...FIVE_WORSE, ...UNANSWERED }, characters);
}
