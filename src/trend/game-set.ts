// What is kept of a run's games. Runs of the same games share one copy.
import type { Stratum } from '../families/family.js';
import { fingerprint } from '../io/fingerprint.js';
import type { Mode } from '../rules/modes.js';
import { findStratum } from '../scoring/round-stratum.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, range } from '../util/lists.js';

/** The questions of one game that are of one rung or order. */
export interface Cell extends Stratum {
  /** The game's place in the set. */
  game: number;
  rounds: number[];
  /** A rung's name. */
  label: string | undefined;
}

export interface GameSet {
  /** A fingerprint of each game. */
  keys: Set<string>;
  modes: Mode[];
  cells: Cell[];
  /** As "1", or "1, 2". */
  seeds: string;
}

function listCells(game: Game, index: number): Cell[] {
  const strata = groupBy(range(game.roundCount), (round) => findStratum(game, round)?.value);
  return [...strata.values()].flatMap((rounds) => {
    const stratum = findStratum(game, at(rounds, 0));
    const label = game.hasRungs ? at(game.rounds, at(rounds, 0)).label : undefined;
    return stratum ? { ...stratum, game: index, rounds, label } : [];
  });
}

/** Gives the same object whenever it gets the same games. */
export class GameSets {
  private readonly known = new Map<string, GameSet>();

  find(games: readonly Game[]): GameSet {
    const id = fingerprint(games.map(({ key }) => key).join('\n'), 24);
    const found = this.known.get(id) ?? {
      keys: new Set(games.map(({ key }) => fingerprint(key, 12))),
      modes: games.map(({ mode }) => mode),
      cells: games.flatMap(listCells),
      seeds: [...new Set(games.map(({ header }) => header.seed))].join(', '),
    };
    this.known.set(id, found);
    return found;
  }
}

export const countShared = (a: GameSet, b: GameSet): number =>
  a === b ? a.keys.size : [...a.keys].filter((key) => b.keys.has(key)).length;
