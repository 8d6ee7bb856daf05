import { InputError, quote } from '../io/input-error.js';
import type { Match } from './comparison.js';
import type { Model, Play } from './play.js';
import { byModel, displayName } from './scorecard.js';

type Side = [Model, Play[]][];

interface Choice {
  baseModel?: string | undefined;
  newModel?: string | undefined;
}

const namesOf = (side: Side): string => side.map(([model]) => quote(model.name)).join(', ');

function choose(side: Side, wanted: string | undefined, flag: string): Side {
  if (wanted === undefined) return side;
  const named = side.filter(([model]) => [model.name, displayName(model)].includes(wanted));
  const found = named.length > 0 ? named : side.filter(([model]) => model.id === wanted);
  if (found.length === 1) return found;
  throw new InputError(`${flag} ${quote(wanted)} must name one of ${namesOf(side)}.`);
}

function withinOneRun(side: Side, { baseModel, newModel }: Choice): Match[] {
  let [base] = baseModel === undefined ? [] : choose(side, baseModel, '--base-model');
  let [next] = newModel === undefined ? [] : choose(side, newModel, '--new-model');
  const unchosen = side.filter((entry) => entry !== base && entry !== next);
  if (side.length === 2) base ??= unchosen.shift();
  if (side.length <= 2) next ??= unchosen.shift();
  if (next) return [{ base: base?.[1], new: next[1] }];
  throw new InputError(`Cannot compare: choose --base-model and --new-model from ${namesOf(side)}.`);
}

/** Decides which models face each other: those chosen, the only ones, or each model against itself. */
export function matchModels(basePlays: Play[], newPlays: Play[] | undefined, choice: Choice): Match[] {
  if (!newPlays) return withinOneRun(byModel(basePlays), choice);
  const base = choose(byModel(basePlays), choice.baseModel, '--base-model');
  const next = choose(byModel(newPlays), choice.newModel, '--new-model');
  const alone = base.length === 1 && next.length === 1;
  const matches = next.map(([model, plays]) => ({
    base: base.find(([other]) => alone || other.name === model.name)?.[1],
    new: plays,
  }));
  if (base.length === next.length && matches.every((match) => match.base)) return matches;
  throw new InputError(
    `Cannot compare: choose --base-model from ${namesOf(base)}, and --new-model from ${namesOf(next)}.`,
  );
}
