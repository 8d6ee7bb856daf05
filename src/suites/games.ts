import type { GameParameters } from '../families/family.js';
import type { LineOf } from '../families/registry.js';
import { fingerprint } from '../io/fingerprint.js';
import { InputError } from '../io/input-error.js';
import { parseOptions } from '../io/option-schemas.js';
import { dig } from '../io/plain-data.js';
import { chooseStrata, findSuite, type Listed, listFamilyOptions, SUITES } from './catalogue.js';
import { selectFromDataset } from './from-dataset.js';
import { Game } from './game.js';
import { type CheckedOptions, OPTIONS, type Options } from './options.js';
import { labelSuite, toIdPart } from './setup.js';
import { loadWording } from './wording.js';

const MAX_BYTES_IN_MEMORY = 1.5e9;

/** The games that some options ask for. They are made as they are read. */
export interface Selection {
  games: Iterable<Game>;
  /** Undefined for a dataset, until it has been read. `strata` is for one mode; `bytes` and `work` for one game. */
  size?: { games: number; strata: number; bytes: number; work: number };
}

/** promptfoo renders ids as templates and prints them, so an unusual seed appears as its hash. */
const seedLabel = (seed: string): string =>
  /^[\w.-]{1,24}$/.test(seed) ? seed : `~${fingerprint(seed, 12)}`;

function fromSuite(options: CheckedOptions): Selection {
  const suite = findSuite(options.suite ?? 'core', options);
  const { name, version, family } = suite;
  const {
    modes = suite.modes,
    games = suite.games,
    seed = '1',
    feedback = true,
    answerOnly,
    control,
  } = options;
  const { part, of } = options.shard ?? { part: 1, of: 1 };
  function need(has: (suite: Listed) => boolean, what: string, where = ''): void {
    if (has(suite)) return;
    const others = [...new Set(SUITES.filter(has).map((other) => other.name))];
    throw new InputError(
      `Suite "${name}" has no ${what}. Remove it${where}, or use suite ${others.join(' or ')}.`,
    );
  }
  for (const mode of modes) need((one) => one.modes.includes(mode), `${mode} mode`, ' from "modes"');
  for (const option of listFamilyOptions(options))
    need((one) => one.options.includes(option), `"${option}" option`);
  if (control) need((one) => one.family.presenting.hasControl ?? false, '"control" option');
  const parameters = Object.fromEntries(
    Object.entries(suite.defaults).map(([key, value]) => [key, dig(options, key) ?? value]),
  ) as GameParameters;
  const strata = chooseStrata(suite, options) ?? suite.strata?.values(parameters);
  const presentation = family.presenting.toStored({
    feedback,
    wording: loadWording(options.wording),
    answerOnly,
    control,
  });
  const storedSeed = String(Number(seed)) === seed && Number.isFinite(Number(seed)) ? Number(seed) : seed;
  const runs = modes.flatMap((mode) => (strata ?? [undefined]).map((stratum) => ({ mode, stratum })));

  function startRun({ mode, stratum }: (typeof runs)[number]): (index: number) => Game {
    const scriptAt = suite.scripts(mode, parameters, seed, stratum);
    const prefix = `${toIdPart(labelSuite(suite, parameters))}/${mode}/${seedLabel(seed)}/${stratum ? `${suite.strata?.facet}${stratum}/` : ''}`;
    return (index) => {
      const header = {
        id: prefix + index,
        suite: name,
        version,
        mode,
        seed: storedSeed,
        index,
        knobs: parameters,
      };
      return new Game(family, { ...header, ...presentation }, { script: scriptAt(index) });
    };
  }

  function* drawn(): Generator<Game> {
    const batches = suite.interleaved
      ? [runs.toSorted((a, b) => (a.stratum ?? 0) - (b.stratum ?? 0))]
      : runs.map((run) => [run]);
    for (const batch of batches) {
      const draws = batch.map(startRun);
      for (let index = part - 1; index < games; index += of) for (const draw of draws) yield draw(index);
    }
  }
  const size = {
    games: runs.length * Math.max(0, Math.ceil((games - part + 1) / of)),
    strata: strata?.length ?? 1,
  };
  return { games: drawn(), size: { ...size, ...suite.size(parameters, strata?.at(-1)) } };
}

export function selectGames(options: CheckedOptions): Selection {
  return options.dataset === undefined
    ? fromSuite(options)
    : { games: selectFromDataset(options.dataset, options) };
}

/** The games for some options. The same options always give the same games. */
export function generateGames<Name extends string = 'core', Climb extends boolean | string = true>(
  options?: Options & { suite?: Name; climb?: Climb },
): LineOf<Name, Climb>[] {
  const { games, size } = selectGames(parseOptions(OPTIONS, options));
  const most = Math.floor(MAX_BYTES_IN_MEMORY / (size?.bytes ?? 1));
  if (size && size.games > most) {
    throw new InputError(
      `${size.games} games of this size do not fit in memory; the limit is ${most}. Lower "games", or use "shard".`,
    );
  }
  return Array.from(games, (game) => game.line() as LineOf<Name, Climb>);
}
