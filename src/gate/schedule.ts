import { Refusal } from '../comparison/checks.js';
import { InputError } from '../io/input-error.js';
import type { Mode } from '../rules/modes.js';
import { WAVE_GAMES } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import type { CheckedOptions } from '../suites/options.js';
import { at, groupBy, range } from '../util/lists.js';

/** The games of one entry in one mode, or in one order of a mode, in the order of play. */
export interface Stratum {
  mode: Mode;
  games: Game[];
}

export interface Schedule {
  setup: string;
  strata: Stratum[];
  /** Games of each stratum in one wave. */
  step: number;
  /** A few waves of games outside the strata. They count in no verdict, but can check reused turns. */
  spare: Game[][];
}

/** An earlier run may have played the first. */
const SPARE_WAVES = 2;

function gamesOf(entry: CheckedOptions, maxGames: number): Game[] {
  const options = { ...entry, shard: undefined, games: undefined };
  if (entry.dataset) return [...selectGames(options).games];
  const orders = selectGames(options).size?.strata ?? 1;
  return [
    ...selectGames({
      ...options,
      games: Math.ceil(maxGames / orders) + SPARE_WAVES * Math.ceil(WAVE_GAMES / orders),
    }).games,
  ];
}

/** A run or a shard holds games at even steps. Others were picked, perhaps by their results, which would bias the base. */
function storedOf(games: readonly Game[], stored: (key: string) => boolean): Game[] {
  const places = games.flatMap(({ key }, place) => (stored(key) ? place : []));
  const step = (places[1] ?? 0) - (places[0] ?? 0);
  if (places.some((place, index) => place !== at(places, 0) + index * step))
    throw new Refusal(
      `the stored base has gaps among its ${at(games, 0).mode} games, as after --filter-failing or with a shard missing. Give the whole run, or play the base with --base-model alone.`,
    );
  return places.map((place) => at(games, place));
}

/** The config's suite, seed and wording, but as many games as the gate may need. With `stored`, only those. */
export function makeSchedule(
  entries: CheckedOptions[],
  maxGames: number,
  stored?: (key: string) => boolean,
): Schedule {
  const byEntry = entries.map((entry) => gamesOf(entry, maxGames));
  const [setup = '', other] = new Set(byEntry.flat().map((game) => game.setup.label));
  if (other)
    throw new InputError(
      `The gate plays one suite in one wording, but the config has ${setup} and ${other}.`,
    );
  // Each entry has strata of its own, or the gate would never get past the first. A game is in the first that holds it.
  const seen = new Set<string>();
  const strata = byEntry.flatMap((games) => {
    const distinct = games.filter(({ key }) => !seen.has(key) && seen.add(key));
    return [...groupBy(distinct, ({ mode, stratum }) => `${mode} ${stratum?.value}`).values()];
  });
  const all = strata.map((own) => ({
    mode: own[0]?.mode ?? 'zero',
    drawn: own,
    games: stored
      ? [...groupBy(own, ({ header }) => header.seed).values()].flatMap((run) => storedOf(run, stored))
      : own,
  }));
  const empty = all.find(({ games }) => games.length === 0);
  if (empty) {
    throw new Refusal(
      `the stored base lacks the config's ${empty.mode} games of ${setup}. Use the same suite, seed, modes and wording.`,
    );
  }
  const orders = Math.max(...Array.from(groupBy(all, ({ mode }) => mode).values(), (own) => own.length));
  if (maxGames < orders)
    throw new InputError(`--max-games must be at least ${orders}, one for each order and entry.`);
  const length = Math.min(Math.floor(maxGames / orders), ...all.map(({ games }) => games.length));
  const step = Math.ceil(WAVE_GAMES / orders);
  const rest = all.map(({ drawn, games }) => {
    const played = new Set(games.slice(0, length));
    return drawn.filter((game) => !played.has(game));
  });
  const spare = range(SPARE_WAVES).map((wave) =>
    rest.flatMap((games) => games.slice(wave * step, (wave + 1) * step)),
  );
  return {
    setup,
    strata: all.map(({ mode, games }) => ({ mode, games: games.slice(0, length) })),
    step,
    spare: spare.filter((games) => games.length > 0),
  };
}
