// Which games the gate plays, and in what order. They are drawn as they are needed.
import { nameDifference } from '../comparison/other-games.js';
import { Refusal } from '../comparison/refusal.js';
import { InputError } from '../io/input-error.js';
import { defaultMaxGames, firstWave, WAVE_GAMES } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import type { CheckedOptions } from '../suites/options.js';
import { at, groupBy } from '../util/lists.js';

/** A series holds the games of one entry of the config in one mode, or in one rung or order of a mode. */
export interface Schedule {
  /** The first game of each series. */
  firsts: Game[];
  /** The most games that each series plays. */
  length: number;
  /** The games of each series in the first wave. */
  step: number;
  /** Those places of each series. Places past `length` count in no verdict, and a series may run out of them. */
  draw(from: number, to: number): Game[][];
}

export const countGamesInMode = ({ firsts, length }: Schedule): number =>
  Math.round((length * firsts.length) / new Set(firsts.map(({ mode }) => mode)).size);

const nameSeries = ({ mode, stratum }: Game): string =>
  stratum ? `${mode} games of ${stratum.facet} ${stratum.value}` : `${mode} games`;

/** One entry's series. A game that several entries hold belongs to the first that draws it. */
class Entry {
  readonly series = new Map<string, Game[]>();
  /** Games of each series so far. A dataset is read whole. */
  private drawn = 0;

  constructor(
    readonly options: CheckedOptions,
    private readonly seen: Set<string>,
  ) {
    this.drawUpTo(1);
  }

  drawUpTo(games: number): void {
    const { options, drawn, series, seen } = this;
    if (games <= drawn) return;
    const range = options.dataset
      ? { shard: undefined, games: undefined }
      : { shard: { part: drawn + 1, of: 1 }, games };
    for (const game of selectGames({ ...options, ...range }).games) {
      const own = series.get(nameSeries(game)) ?? (drawn === 0 ? [] : undefined);
      if (!own || seen.has(game.key)) continue;
      seen.add(game.key);
      own.push(game);
      series.set(nameSeries(game), own);
    }
    this.drawn = options.dataset ? Infinity : games;
  }
}

/** A run or a shard holds games at even steps. Others were picked, perhaps by their results, which would bias the base. */
function keepStored(games: readonly Game[], stored: ReadonlySet<string>): Game[] {
  const places = games.flatMap(({ key }, place) => (stored.has(key) ? place : []));
  const step = (places[1] ?? 0) - (places[0] ?? 0);
  if (places.some((place, index) => place !== at(places, 0) + index * step))
    throw new Refusal(
      `the stored base has gaps among its ${nameSeries(at(games, 0))}, as after --filter-failing or with a shard missing. Give the whole run, or play the base with --base-model alone.`,
    );
  return places.map((place) => at(games, place));
}

function explainLack(wanted: Game, stored: readonly Game[]): Refusal {
  const differences = stored.map((game) => nameDifference([game, wanted], ['the stored base', 'the config']));
  const cause = differences.includes(undefined)
    ? `the stored base has none of the config's ${nameSeries(wanted)}`
    : differences.toSorted((a = '', b = '') => a.length - b.length)[0];
  return new Refusal(`${cause}. Change the config to match, or store a new base.`);
}

/** Puts a series' stored games first, and gives their number. */
function moveStoredFirst(games: Game[], stored: readonly Game[], keys: ReadonlySet<string>): number {
  const kept = [...groupBy(games, ({ header }) => header.seed).values()].flatMap((run) =>
    keepStored(run, keys),
  );
  if (kept.length === 0) throw explainLack(at(games, 0), stored);
  games.splice(0, games.length, ...kept, ...games.filter(({ key }) => !keys.has(key)));
  return kept.length;
}

/** The config's suite, seed and wording, but as many games as the gate may need. With `stored`, only those. */
export function makeSchedule(given: CheckedOptions[], maxGames?: number, stored?: readonly Game[]): Schedule {
  const seen = new Set<string>();
  const entries = given.map((options) => new Entry(options, seen));
  const series = entries.flatMap((entry) => [...entry.series.values()]);
  const firsts = series.map((games) => at(games, 0));
  const [setup, other] = new Set(firsts.map((game) => game.setup.label));
  if (other)
    throw new InputError(
      `The gate plays one suite in one wording, but the config has ${setup} and ${other}. Give it a config with only one of them.`,
    );
  const inMode = Math.max(...Array.from(groupBy(firsts, ({ mode }) => mode).values(), (own) => own.length));
  const most = Math.floor((maxGames ?? defaultMaxGames(at(firsts, 0).roundCount)) / inMode);
  if (most === 0)
    throw new InputError(
      `--max-games must be at least ${inMode}, so that each ${at(firsts, 0).stratum?.facet ?? 'entry of the config'} is played in each mode.`,
    );
  const drawUpTo = (games: number): void => {
    for (const entry of entries) entry.drawUpTo(games);
  };
  const lengths = entries
    .flatMap(({ options, series: own }) => (options.dataset ? [...own.values()] : []))
    .map(({ length }) => length);
  if (stored) {
    // A shard's games lie further on.
    const last = stored.reduce((highest, { header }) => Math.max(highest, header.index), 0);
    drawUpTo(Math.min(last + 1, most + WAVE_GAMES));
    const keys = new Set(stored.map(({ key }) => key));
    lengths.push(...series.map((games) => moveStoredFirst(games, stored, keys)));
  }
  return {
    firsts,
    length: Math.min(most, ...lengths),
    step: firstWave(inMode),
    draw(from, to) {
      drawUpTo(to);
      return series.map((games) => games.slice(from, to));
    },
  };
}
