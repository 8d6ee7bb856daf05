import type { Family, GameParameters, GameSpec, Suite } from '../families/family.js';
import { FAMILIES, type LineOf } from '../families/registry.js';
import { fingerprint } from '../io/fingerprint.js';
import { InputError, unknownName } from '../io/input-error.js';
import { parseOptions } from '../io/option-schemas.js';
import { dig } from '../io/plain-data.js';
import type { WordingChanges } from '../text/wording.js';
import { readDataset } from './dataset.js';
import { Game } from './game.js';
import { type CheckedOptions, FAMILY_OPTIONS, OPTIONS, type Options } from './options.js';
import { findKnownSuite, labelSuite, toIdPart } from './setup.js';
import { checkWording, readWording } from './wording.js';

const MAX_BYTES_IN_MEMORY = 1.5e9;

type Listed = Suite<unknown> & { family: Family };

/** Every version ever released. */
const SUITES: Listed[] = FAMILIES.flatMap((family) =>
  family.drawing.suites.map((suite) => ({ ...suite, family })),
);

/** The games that some options ask for. They are made as they are read. */
export interface Selection {
  games: Iterable<Game>;
  /** Undefined for a dataset, until it has been read. `strata` is for one mode; `bytes` and `work` for one game. */
  size?: { games: number; strata: number; bytes: number; work: number };
}

/** `core` or `core@1`. A bare name stays at version 1, so that a config keeps its games. */
export function findSuite(text: string, options: CheckedOptions = {}): Listed {
  const pinned = text.includes('@') ? text : `${text}@1`;
  const suite = SUITES.findLast(
    ({ name, version, variant }) =>
      `${name}@${version}` === pinned && (!variant || dig(options, variant.option) === variant.value),
  );
  if (suite) return suite;
  const known = SUITES.map(({ name, version }) => (text.includes('@') ? `${name}@${version}` : name));
  throw new InputError(unknownName('suite', text, [...new Set(known)]));
}

function loadWording({ wording }: CheckedOptions): WordingChanges | undefined {
  if (typeof wording === 'string') return readWording(wording);
  return wording && checkWording(wording, () => 'Option "wording"');
}

const listFamilyOptions = (options: CheckedOptions): string[] =>
  Object.keys(FAMILY_OPTIONS).filter((name) => dig(options, name) !== undefined);

/** promptfoo renders ids as templates and prints them, so an unusual seed appears as its hash. */
const seedLabel = (seed: string): string =>
  /^[\w.-]{1,24}$/.test(seed) ? seed : `~${fingerprint(seed, 12)}`;

const chooseStrata = ({ strata }: Listed, options: CheckedOptions): readonly number[] | undefined =>
  strata?.option ? (dig(options, strata.option) as number[] | undefined) : undefined;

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
    wording: loadWording(options),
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

function fromDataset(source: string, options: CheckedOptions): Selection {
  const stratified = SUITES.find((suite) => chooseStrata(suite, options));
  const chosen = stratified?.strata;
  const narrowing = listFamilyOptions(options).filter((name) =>
    SUITES.some(({ family, defaults }) => family.drawing.narrow && name in defaults),
  );
  const refuse = (name: string): never => {
    throw new InputError(
      `Option "${name}" cannot change the games of a dataset. Remove "${name}" or "dataset".`,
    );
  };
  for (const name of ['suite', 'seed', ...listFamilyOptions(options)])
    if (name !== chosen?.option && !narrowing.includes(name) && dig(options, name) !== undefined)
      refuse(name);
  const { modes, games } = options;
  const strata = stratified && chooseStrata(stratified, options);
  const { part, of } = options.shard ?? { part: 1, of: 1 };
  const own = loadWording(options);

  function narrowed(game: Game): GameSpec<unknown> {
    const { family, spec, header, setup } = game;
    if (narrowing.length === 0) return spec;
    for (const name of narrowing) if (!(name in header.knobs)) refuse(name);
    const parameters = {
      ...header.knobs,
      ...Object.fromEntries(narrowing.map((name) => [name, dig(options, name)])),
    } as GameParameters;
    const label = labelSuite(
      findKnownSuite(family, header) ?? { name: header.suite, version: header.version },
      parameters,
    );
    return {
      header: { ...header, knobs: parameters, id: header.id.replace(setup.suiteLabel, label) },
      script: family.drawing.narrow?.(spec, parameters),
    };
  }

  function presentAnew(game: Game): Game {
    const { family, setup } = game;
    if (options.control && !family.presenting.hasControl) refuse('control');
    const { header, script } = narrowed(game);
    const { feedback, wording, answerOnly: _, control, ...origin } = header;
    const presentation = family.presenting.toStored({
      feedback: options.feedback ?? feedback,
      wording: options.wording === undefined ? wording : own,
      answerOnly: options.answerOnly ?? (setup.answerOnly || undefined),
      control: options.control ?? control,
    });
    return new Game(family, { ...origin, ...presentation }, { script });
  }

  function* read(): Generator<Game> {
    const counts = new Map<string, number>();
    const found = new Set<unknown>();
    for (const game of readDataset(source)) {
      const { mode, stratum } = game;
      if ((modes && !modes.includes(mode)) || (strata && !strata.includes(stratum?.value ?? 0))) continue;
      const kind = stratum ? `${mode} ${stratum.facet}-${stratum.value}` : mode;
      const position = counts.get(kind) ?? 0;
      counts.set(kind, position + 1);
      found.add(mode).add(stratum?.value);
      if (position < (games ?? Infinity) && position % of === part - 1) yield presentAnew(game);
    }
    const value = strata?.find((wanted) => !found.has(wanted));
    if (value)
      throw new InputError(
        `The dataset has no game of ${chosen?.facet} ${value}. Remove ${value} from "${chosen?.option}".`,
      );
    const mode = modes?.find((wanted) => !found.has(wanted));
    if (mode) throw new InputError(`The dataset has no ${mode} game. Remove ${mode} from "modes".`);
    for (const [kind, count] of counts) {
      if (count < (games ?? 0))
        throw new InputError(`The dataset has ${count} ${kind} games, but "games" asks for ${games}.`);
    }
  }
  return { games: read() };
}

export function selectGames(options: CheckedOptions): Selection {
  return options.dataset === undefined ? fromSuite(options) : fromDataset(options.dataset, options);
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
