// The games of a dataset that some options choose.
import type { Family, GameParameters } from '../families/family.js';
import { InputError } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import type { WordingChanges } from '../text/wording.js';
import { chooseStrata, listFamilyOptions, SUITES } from './catalogue.js';
import { readDataset } from './dataset.js';
import { Game } from './game.js';
import type { CheckedOptions } from './options.js';
import { describeSetup, toIdPart } from './setup.js';
import { loadWording } from './wording.js';

function refuse(name: string): never {
  throw new InputError(
    `Option "${name}" cannot change the games of a dataset. Remove "${name}" or "dataset".`,
  );
}

/** A game can be cut into its variant, as a climb into single questions, but not put together again. */
function chooseFamily({ family }: Game, options: CheckedOptions): Family {
  for (const { variant, family: other } of SUITES) {
    const value = variant && dig(options, variant.option);
    if (!variant || value === undefined) continue;
    if (!(variant.option in family.drawing.options)) refuse(variant.option);
    if (value === variant.value) return other;
    if (family === other) {
      throw new InputError(
        `The dataset holds ${variant.label}, so "${variant.option}" cannot be ${value}. Remove "${variant.option}", or generate the dataset again with it.`,
      );
    }
  }
  return family;
}

/** The games that are left of one, under the parameters that `narrowing` names. */
function narrow(game: Game, narrowing: readonly string[], options: CheckedOptions): Game[] {
  const family = chooseFamily(game, options);
  if (narrowing.length === 0 && family === game.family) return [game];
  for (const name of narrowing) if (!(name in game.header.knobs)) refuse(name);
  const chosen = Object.fromEntries(narrowing.map((name) => [name, dig(options, name)])) as GameParameters;
  const header = { ...game.header, knobs: { ...game.header.knobs, ...chosen } };
  const id = game.id.replace(
    toIdPart(game.setup.suiteLabel),
    toIdPart(describeSetup(family, header).suiteLabel),
  );
  return (family.drawing.narrow?.(game.spec, header.knobs) ?? []).map((script) => {
    const added = game.stratum ? undefined : family.drawing.stratum?.(script);
    const own = added ? id.replace(/[^/]*$/, `${added.facet}${added.value}/$&`) : id;
    return new Game(family, { ...header, id: own }, { script });
  });
}

function presentAnew(game: Game, options: CheckedOptions, ownWording: WordingChanges | undefined): Game {
  const { family, setup, spec } = game;
  if (options.control && !family.presenting.hasControl) refuse('control');
  const { feedback, wording, answerOnly: _, control, ...origin } = game.header;
  const presentation = family.presenting.toStored({
    feedback: options.feedback ?? feedback,
    wording: options.wording === undefined ? wording : ownWording,
    answerOnly: options.answerOnly ?? (setup.answerOnly || undefined),
    control: options.control ?? control,
  });
  return new Game(family, { ...origin, ...presentation }, { script: spec.script });
}

/** Checks the options at once, and the dataset as it is read. */
export function selectFromDataset(source: string, options: CheckedOptions): Iterable<Game> {
  const stratified = SUITES.find((suite) => chooseStrata(suite, options));
  const chosen = stratified?.strata;
  const narrowing = listFamilyOptions(options).filter((name) =>
    SUITES.some(({ family, defaults }) => family.drawing.narrow && name in defaults),
  );
  const allowed = [chosen?.option, ...narrowing, ...SUITES.map(({ variant }) => variant?.option)];
  for (const name of ['suite', 'seed', ...listFamilyOptions(options)])
    if (!allowed.includes(name) && dig(options, name) !== undefined) refuse(name);
  const { modes, games } = options;
  const strata = stratified && chooseStrata(stratified, options);
  const { part, of } = options.shard ?? { part: 1, of: 1 };
  const ownWording = loadWording(options.wording);

  function* read(): Generator<Game> {
    const counts = new Map<string, number>();
    const found = new Set<unknown>();
    for (const whole of readDataset(source)) {
      const { mode, stratum } = whole;
      const value = stratum?.facet === chosen?.facet ? stratum?.value : undefined;
      if ((modes && !modes.includes(mode)) || (strata && !strata.includes(value ?? 0))) continue;
      found.add(mode).add(value);
      for (const game of narrow(whole, narrowing, options)) {
        const kind = game.stratum ? `${mode} ${game.stratum.facet}-${game.stratum.value}` : mode;
        const position = counts.get(kind) ?? 0;
        counts.set(kind, position + 1);
        if (position < (games ?? Infinity) && position % of === part - 1)
          yield presentAnew(game, options, ownWording);
      }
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
  return read();
}
