// Which columns face each other. A column is a provider under one prompt, in a results file or in a config.
import { InputError, quote } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { BARE_PROMPT, displayName, type Model, type Play } from '../scoring/play.js';
import { shortenId } from '../scoring/prices.js';
import { byModel } from '../scoring/scorecard.js';
import type { Match, Side } from './criteria.js';
import { Refusal } from './refusal.js';

type Column<T = unknown> = readonly [Model, T];
type Pair<T> = [base: Column<T> | undefined, next: Column<T>];

export interface Choice {
  baseModel?: string | undefined;
  newModel?: string | undefined;
  basePrompt?: string | undefined;
  newPrompt?: string | undefined;
  /** What the config calls a prompt that is `{{game}}` alone. A model does not carry that. */
  bareLabels?: ReadonlySet<string>;
  /** A margin was given, so floors alone will not do where there could be a base. */
  needsBase?: boolean;
  /** Hides secrets, as they may be hidden in a column's id. */
  mask?: (name: string) => string;
}

const listNames = (names: readonly string[]): string =>
  [...new Set(names)].map((name) => quote(name)).join(', ');
const namesOf = (columns: readonly Column[]): string => listNames(columns.map(([model]) => model.name));
const providerOf = ([{ id, label }]: Column): string => JSON.stringify([id, label]);
const promptOf = ([{ prompt }]: Column): string => prompt?.label ?? BARE_PROMPT;

export const isNamed = (side: Side, choice: Choice): boolean =>
  (choice[`${side}Model`] ?? choice[`${side}Prompt`]) !== undefined;

/** Baselines stand beside models for reference, and are judged only where there is nothing else. */
function withoutBaselines<T>(columns: readonly Column<T>[]): Column<T>[] {
  const models = columns.filter(([model]) => !model.baseline || model.side);
  return models.length > 0 ? models : [...columns];
}

function byModelName<T>(
  columns: readonly Column<T>[],
  given: string,
  side: Side,
  mask: (name: string) => string,
): Column<T>[] {
  const wanted = mask(given);
  const tests = [
    (model: Model) => [model.name, displayName(model)].map(mask).includes(wanted),
    (model: Model) => mask(model.label) === wanted,
    (model: Model) => mask(model.id) === wanted,
    (model: Model) => shortenId(model.id) === shortenId(wanted),
  ];
  const [found = []] = tests
    .map((test) => columns.filter(([model]) => test(model)))
    .filter((own) => own.length > 0);
  const [first] = found;
  // A provider's label is also the name of its column under the bare prompt, and then stands for all of its columns.
  const labelled = columns.filter(([{ label }]) => mask(label) === wanted);
  const own = first && labelled.includes(first) ? labelled : found;
  if (first && own.every((column) => providerOf(column) === providerOf(first))) return own;
  throw new InputError(
    `--${side}-model ${quote(wanted)} must name one provider of the config, by its label or id, or one of these columns: ${mask(namesOf(columns))}.`,
  );
}

/** The columns that a side's flags leave. */
export function narrow<T>(columns: readonly Column<T>[], side: Side, choice: Choice): Column<T>[] {
  const [name, label] = [choice[`${side}Model`], choice[`${side}Prompt`]];
  const named = name === undefined ? columns : byModelName(columns, name, side, choice.mask ?? String);
  const bare = label?.replaceAll(' ', '') === BARE_PROMPT || choice.bareLabels?.has(label ?? '');
  const wrapped = named.filter(([{ prompt }]) => label === undefined || prompt?.label === label);
  const found = wrapped.length > 0 ? wrapped : named.filter(([{ prompt }]) => bare && !prompt);
  if (found.length > 0) return name === undefined ? withoutBaselines(found) : found;
  throw new InputError(
    `--${side}-prompt ${quote(label)} must be the label of a prompt that holds ${BARE_PROMPT}${name === undefined ? '' : ', and that this provider plays'}: ${listNames(named.map(promptOf))}.`,
  );
}

/** Asks for the flag that tells those columns apart. */
export function choiceAmong(side: Side, columns: readonly Column[]): string {
  return new Set(columns.map(providerOf)).size === 1 && new Set(columns.map(promptOf)).size > 1
    ? `--${side}-prompt from ${listNames(columns.map(promptOf))}`
    : `--${side}-model from ${namesOf(columns)}`;
}

function ambiguous(bases: readonly Column[], nexts: readonly Column[]): Refusal {
  const [base, next] = [choiceAmong('base', bases), choiceAmong('new', nexts)];
  if (base.replace('--base', '--new') === next)
    return new Refusal(`choose ${base.split(' ')[0]} and ${next}.`);
  return new Refusal(
    `choose ${[bases.length !== 1 && base, nexts.length !== 1 && next].filter(Boolean).join(', and ')}.`,
  );
}

/** The only ones, or else each against its like: by name, by prompt, or by provider. */
function pairsAmong<T>(bases: readonly Column<T>[], nexts: readonly Column<T>[]): Pair<T>[] {
  const keys = [() => '', ([model]: Column) => model.name, promptOf, providerOf];
  for (const keyOf of bases.length === nexts.length ? keys : []) {
    const partners = new Map(bases.map((column) => [keyOf(column), column]));
    const pairs = nexts.map((column): Pair<T> => [partners.get(keyOf(column)), column]);
    if (new Set(pairs.flatMap(([base]) => (base ? [base] : []))).size === nexts.length) return pairs;
  }
  throw ambiguous(bases, nexts);
}

/** What each side may still be, where both come from one list. A side that is left open is not the other. */
function findSides<T>(columns: readonly Column<T>[], choice: Choice): Record<Side, Column<T>[]> {
  const given = { base: narrow(columns, 'base', choice), new: narrow(columns, 'new', choice) };
  function settle(side: Side, other: Side): Column<T>[] {
    const [own, theirs] = [given[side], given[other]];
    const open = !isNamed(side, choice) || (own.length > 1 && theirs.length === 1);
    const rest = open && isNamed(other, choice) ? own.filter((column) => !theirs.includes(column)) : own;
    // A prompt alone means that prompt on the other side's provider.
    const kin = rest.filter((column) => theirs.some((one) => providerOf(one) === providerOf(column)));
    // Beside the full name of a column, a name is taken as one too.
    const inFull = theirs.some(([{ name, label }]) => name !== label && name === choice[`${other}Model`]);
    const exact = rest.filter(([{ name }]) => inFull && name === choice[`${side}Model`]);
    if (!isNamed(side, choice) || rest.length < 2) return rest;
    return [exact, kin].find((found) => found.length > 0) ?? rest;
  }
  return { base: settle('base', 'new'), new: settle('new', 'base') };
}

/** The two columns of a config that the gate plays. */
export function choosePair<T>(columns: readonly Column<T>[], choice: Choice): Record<Side, T> {
  const sides = findSides(columns, choice);
  const [[base], [next]] = [sides.base, sides.new];
  if (!base || !next || sides.base.length + sides.new.length > 2) throw ambiguous(sides.base, sides.new);
  if (base === next)
    throw new Refusal(
      `both sides are ${quote(base[0].name)}. Name two providers, or two prompts with --base-prompt and --new-prompt.`,
    );
  return { base: base[1], new: next[1] };
}

/** The one column that a side's flags leave. */
export function chooseOne<T>(columns: readonly Column<T>[], side: Side, choice: Choice): T {
  const [found, ...others] = narrow(columns, side, choice);
  if (found && others.length === 0) return found[1];
  throw new Refusal(`choose ${choiceAmong(side, narrow(columns, side, choice))}.`);
}

/** The order of two columns says which is the base only if `gate` set it, or one config listed both. */
function isOrdered(first: Column<Play[]>, second: Column<Play[]>): boolean {
  if (first[0].column === second[0].column) return false;
  if (first[0].side && second[0].side) return true;
  const runs = new Set(first[1].map((play) => play.run));
  return second[1].some((play) => runs.has(play.run));
}

function withinOneRun(columns: readonly Column<Play[]>[], choice: Choice): Pair<Play[]>[] {
  const sides = findSides(columns, choice);
  const [first, second, third] = sides.new;
  if (!first) throw ambiguous(columns, columns);
  if (isNamed('base', choice)) {
    if (sides.base.length > 1 && sides.base.every((column) => sides.new.includes(column)))
      throw ambiguous(sides.base, sides.new);
    return pairsAmong(sides.base, sides.new);
  }
  if (isNamed('new', choice))
    return sides.base.length === sides.new.length || (choice.needsBase && sides.base.length > 0)
      ? pairsAmong(sides.base, sides.new)
      : sides.new.map((column) => [undefined, column]);
  if (!second) return [[undefined, first]];
  if (!third && isOrdered(first, second)) return [[first, second]];
  throw ambiguous(sides.new, sides.new);
}

/** A baseline that only stands beside the base must not be judged in place of a model that did not play. */
function checkNewPlayed(bases: readonly Column[], nexts: readonly Column[], choice: Choice): void {
  const isReference = ([{ name }]: Column): boolean =>
    bases.some(([model]) => model.baseline && model.name === name);
  const hasModel = narrow(bases, 'base', choice).some(([{ baseline }]) => !baseline);
  if (hasModel && !isNamed('new', choice) && nexts.every(isReference))
    throw new Refusal(
      `NEW holds no model, only ${namesOf(nexts)}, which BASE has as a baseline. Check that the new model played, or name the baseline with --new-model.`,
    );
}

/** Decides which models face each other: those chosen, the only ones, or each against its like. */
export function matchModels(basePlays: Play[], newPlays: Play[] | undefined, choice: Choice): Match[] {
  const [bases, nexts] = [byModel(basePlays), newPlays && byModel(newPlays)];
  if (nexts) checkNewPlayed(bases, nexts, choice);
  const pairs = nexts
    ? pairsAmong(narrow(bases, 'base', choice), narrow(nexts, 'new', choice))
    : withinOneRun(bases, choice);
  return pairs.map(([base, next]) => ({ base: base?.[1], new: next[1] }));
}

export function noteBareLabel(labels: Set<string>, row: unknown, play: Play | undefined): void {
  if (play && !play.model.prompt) labels.add(String(dig(row, 'prompt', 'label')));
}
