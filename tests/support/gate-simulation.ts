// Runs simulated players through the loop that `gate` ships, and through `compare`. No model is involved.
import type { Reason } from '../../src/answer/read-answer.js';
import { compare } from '../../src/comparison/comparison.js';
import { type Criteria, type Plays, SIDES, type Side } from '../../src/comparison/criteria.js';
import { Refusal } from '../../src/comparison/refusal.js';
import type { Schedule } from '../../src/gate/schedule.js';
import { playWaves } from '../../src/gate/waves.js';
import { MODES } from '../../src/rules/modes.js';
import type { Play } from '../../src/scoring/play.js';
import { defaultMaxGames, firstWave } from '../../src/statistics/sequential.js';
import type { Game } from '../../src/suites/game.js';
import { at, mean, range, sum } from '../../src/util/lists.js';
import { Random } from '../../src/util/random.js';

export const RUNGS = 12;
export const QUESTIONS = 5;
export const GUESS = 1 / 5;
const CRITERIA: Criteria = { margin: 5, modeMargin: 15, floors: {}, maxErrors: 5 };

/** All that judging reads of a game. Drawing real ones would take most of the time. */
const KINDS = {
  games: { roundCount: QUESTIONS, series: 1, chance: 100 * GUESS },
  climbs: {
    roundCount: RUNGS,
    series: 1,
    chance: (100 * sum(range(RUNGS).map((rung) => GUESS ** (rung + 1)))) / RUNGS,
    canEndEarly: true,
    topLevel: RUNGS,
  },
  questions: { roundCount: 1, series: RUNGS, chance: 100 * GUESS },
};
export type Kind = keyof typeof KINDS;

/** For each question asked: right, wrong, or why it has no answer. A game may instead be lost to an error. */
export type Marks = readonly (boolean | Reason)[] | 'lost for good' | 'lost this time';
/** Both sides' marks in one game. */
export type Draw = (random: Random, game: Game) => Record<Side, Marks>;

function makeSchedule(kind: Kind, modes: number): Schedule {
  const { series, ...shape } = KINDS[kind];
  const setup = { label: kind };
  const places = MODES.slice(0, modes).flatMap((mode) => range(series).map((rung) => ({ mode, rung })));
  const draw = (from: number, to: number): Game[][] =>
    places.map(({ mode, rung }) =>
      range(to - from).map((offset) => {
        const stratum = series > 1 ? { facet: 'rung', value: rung + 1 } : undefined;
        return { ...shape, setup, mode, stratum, key: `${mode} ${rung} ${from + offset}` } as Game;
      }),
    );
  const length = Math.floor(defaultMaxGames(shape.roundCount) / series);
  return { firsts: draw(0, 1).flat(), length, step: firstWave(series), draw };
}

const MODELS = { base: { id: 'base', name: 'base' }, new: { id: 'new', name: 'new' } };

function playGames(games: readonly Game[], sides: readonly Side[], draw: Draw, random: Random): Plays {
  const plays: Plays = { base: [], new: [] };
  for (const game of games) {
    const drawn = draw(random, game);
    for (const side of sides) {
      const given = drawn[side];
      const marks = typeof given === 'string' ? [] : given;
      plays[side].push({
        model: MODELS[side],
        game,
        answers: marks.map((mark) => (typeof mark === 'string' ? mark : 0)),
        right: marks.map((mark) => mark === true),
        error: typeof given === 'string' ? given : undefined,
        remarks: { lasting: given === 'lost for good' },
        repeat: 0,
        tokens: 0,
        cost: null,
      } as Play);
    }
  }
  return plays;
}

type Outcome = 'pass' | 'fail' | 'inconclusive' | 'refused';

function refused(error: unknown): 'refused' {
  if (error instanceof Refusal) return 'refused';
  throw error;
}

/** Outcomes are percentages of runs. The rest are means for the new model, in all modes. */
export type Rates = Record<Outcome | 'games' | 'requests' | 'waves', number>;

/** The gate at its defaults. */
export async function simulateGate(kind: Kind, draw: Draw, runs: number): Promise<Rates> {
  const random = new Random('gate', runs);
  const schedule = makeSchedule(kind, MODES.length);
  const all: (Record<'games' | 'requests' | 'waves', number> & { outcome: Outcome })[] = [];
  for (const _ of range(runs)) {
    const match: Plays = { base: [], new: [] };
    let waves = 0;
    const outcome = await playWaves({
      schedule,
      criteria: CRITERIA,
      live: SIDES,
      match,
      play: async (games, sides) => playGames(games, sides, draw, random),
      afterWave: async () => void waves++,
    }).then(({ comparison }) => comparison.outcome, refused);
    all.push({
      outcome,
      waves,
      games: match.new.length,
      requests: sum(match.new.map(({ answers }) => answers.length)),
    });
  }
  const share = (wanted: Outcome): number => 100 * mean(all.map(({ outcome }) => Number(outcome === wanted)));
  const average = (figure: 'games' | 'requests' | 'waves'): number => mean(all.map((run) => run[figure]));
  return {
    pass: share('pass'),
    fail: share('fail'),
    inconclusive: share('inconclusive'),
    refused: share('refused'),
    games: average('games'),
    requests: average('requests'),
    waves: average('waves'),
  };
}

/** The percentage of runs in which `compare` passes one mode, at its loosest interval. */
export function simulateCompare(kind: Kind, draw: Draw, games: number, runs: number): number {
  const random = new Random('compare', games);
  const played = at(makeSchedule(kind, 1).draw(0, games), 0);
  const passes = range(runs).map(() => {
    try {
      return compare([playGames(played, SIDES, draw, random)], { ...CRITERIA, modeMargin: undefined })
        .outcome;
    } catch (error) {
      return refused(error);
    }
  });
  return 100 * mean(passes.map((outcome) => Number(outcome === 'pass')));
}
