// Simulated players that play the same games each night, for the alert of `trend`. No model is involved.
import type { GameSet } from '../../src/trend/game-set.js';
import type { Run } from '../../src/trend/run.js';
import { buildTrend, type Trend } from '../../src/trend/trend.js';
import { at, mean, range } from '../../src/util/lists.js';
import { Random } from '../../src/util/random.js';

const RUNGS = 12;
const GUESS = 1 / 5;

/** Draws a player's games. The function that it returns plays one night, at that many points below normal. */
export type Player = (random: Random) => (drop: number) => number[];

const logistic = (odds: number): number => 1 / (1 + Math.exp(-odds));

/** For each rung, the chance of a right answer. Skill fades by 1 log-odds a rung, and is half gone at `edge`. */
export const gentle = (edge: number): number[] =>
  range(RUNGS).map((rung) => GUESS + (1 - GUESS) * 0.97 * logistic(edge - rung - 1));

function solveEdge(measure: (chances: number[]) => number, wanted: number): number {
  let [low, high] = [-10, 30];
  for (const _ of range(30)) {
    const edge = (low + high) / 2;
    if (measure(gentle(edge)) < wanted) low = edge;
    else high = edge;
  }
  return low;
}

const meanLevel = (chances: number[]): number =>
  chances.reduceRight((above, chance) => chance * (1 + above), 0);

/** Level 9 has two readings: the model knows nine rungs and fades after them, or its climbs average nine rungs. */
export const EDGES = { knowsNine: 9.5, climbsNine: solveEdge(meanLevel, 9) };

/** The chances by rung at that many points below normal. */
export type Decline = (drop: number) => number[];

export const losingTopRungs =
  (edge: number): Decline =>
  (drop) =>
    gentle(drop === 0 ? edge : solveEdge(mean, mean(gentle(edge)) - drop / 100));

export const slippingMore =
  (chances: number[]): Decline =>
  (drop) =>
    chances.map((chance) => chance * (1 - drop / 100 / mean(chances)));

/** The default 360 single questions. A question is answered afresh in that share of nights, and otherwise as always. */
export const singleQuestions =
  (decline: Decline, fresh = 1): Player =>
  (random) => {
    const luck = range(30 * RUNGS).map(() => random.fraction());
    return (drop) => {
      const chances = decline(drop);
      return luck.map((own, index) => {
        const draw = fresh === 1 || random.chance(fresh) ? random.fraction() : own;
        return draw < at(chances, index % RUNGS) ? 100 : 0;
      });
    };
  };

/** The default 90 climbs. */
export const climbs: Player = (random) => (drop) => {
  const chances = gentle(solveEdge(meanLevel, 9 - (drop * RUNGS) / 100));
  return range(90).map(() => {
    const miss = chances.findIndex((chance) => !random.chance(chance));
    return (100 * (miss < 0 ? RUNGS : miss)) / RUNGS;
  });
};

/** 180 games of five questions, as in `core`, at a score of 70. Skill varies by game, and by night within a game. */
export const fiveRounds: Player = (random) => {
  const ease = range(180).map(() => 0.55 + 0.3 * random.fraction());
  return (drop) =>
    ease.map((own) => {
      const chance = (own + 0.3 * (random.fraction() - 0.5)) * (1 - drop / 70);
      return 20 * range(5).filter(() => random.chance(chance)).length;
    });
};

/** What `trend` makes of runs with these scores, once it has read them. */
export function judgeNights(nights: number[][]): Trend {
  const games: GameSet = { keys: new Set(), modes: at(nights, 0).map(() => 'zero'), cells: [], seeds: '1' };
  const runs = nights.map(
    (scores, night): Run => ({
      model: 'simulated',
      provider: 'simulated',
      baseline: false,
      setup: 'simulated',
      ids: [`night ${night}`],
      file: '',
      started: night,
      order: night,
      games,
      scores: Float64Array.from(scores),
      cellScores: [],
      figures: { score: null, outputTokens: null, cost: null, latency: null },
      provenance: undefined,
      plays: scores.length,
      errored: 0,
      firstError: undefined,
      unansweredShare: 0,
      unanswered: undefined,
      missing: 0,
    }),
  );
  return buildTrend({ runs, unreadable: [] });
}

/** The nights on which `trend` would have exited 1. */
export const listAlerts = (runs: number[][]): number[] =>
  at(judgeNights(runs).models, 0).runs.flatMap(({ alert }, night) => (alert ? night : []));

export const nightsAt = (drop: number, nights: number): number[] => Array(nights).fill(drop);

/** The percentage of series for which `holds` is true. `drops` has the points below normal for each night. */
function rate(player: Player, drops: number[], series: number, holds: (runs: number[][]) => boolean): number {
  const random = new Random('trend', ...drops);
  return (100 * range(series).filter(() => holds(drops.map(player(random)))).length) / series;
}

/** Series that alert on any night from `first` on, which counts from 0. */
export const everAlerts = (player: Player, drops: number[], series: number, first = 1): number =>
  rate(player, drops, series, (runs) => listAlerts(runs).some((night) => night >= first));

export const alertsAtEnd = (player: Player, drops: number[], series: number): number =>
  rate(player, drops, series, (runs) => judgeNights(runs).outcome === 'drop');

/** Series that alert on every night from their first alert on. */
export const keepsAlerting = (player: Player, drops: number[], series: number): number =>
  rate(player, drops, series, (runs) => {
    const nights = listAlerts(runs).filter((night) => at(drops, night) > 0);
    return nights.length > 0 && nights.length === runs.length - at(nights, 0);
  });

/** The drop that `trend` says it could have seen on the sixth night. */
export const statedDrop = (player: Player): number | null =>
  at(judgeNights(nightsAt(0, 6).map(player(new Random('stated')))).models, 0).visibleDrop;
