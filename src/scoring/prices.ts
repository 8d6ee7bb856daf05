import { InputError, quote } from '../io/input-error.js';
import { option, parseNumber } from '../io/option-schemas.js';
import type { Play } from './play.js';

/** In dollars per million tokens. Hidden reasoning is output. */
export interface Price {
  input: number;
  output: number;
}

/** One `--price`. Without a label, it holds for every model that has no price of its own among them. */
export interface GivenPrice extends Price {
  label: string | undefined;
}

/** What a user may call a model. */
export interface Named {
  name?: string;
  label: string;
  id: string;
}

const MOST_DOLLARS = 1e6;

function parsePrice(value: unknown): GivenPrice | undefined {
  // A label may hold any character, so the last "=" ends it.
  const [, label, figures = ''] = /^(?:(.*)=)?(.*)$/s.exec(String(value)) ?? [];
  const [input, output, ...more] = figures
    .split('/')
    .map((part) => parseNumber(part.trim().replace(/^\$/, '').replace(/^\./, '0.'), 0, MOST_DOLLARS));
  if (input === undefined || output === undefined || more.length > 0 || label?.trim() === '')
    return undefined;
  return { label: label?.trim(), input, output };
}

/** The `price` option: one text, or a list of them. */
export const PRICE = {
  price: option('dollars per million tokens in and out, like 0.4/1.6 or LABEL=0.4/1.6', (value) => {
    const prices = [value].flat().map(parsePrice);
    return prices.every((price): price is GivenPrice => price !== undefined) ? prices : undefined;
  }),
};

/** promptfoo shortens `openai:chat:x` to `openai:x`. */
export const shortenId = (id: string): string => id.replace(/:(?:chat|messages):/, ':');

/** The most exact first. */
const listNames = ({ name, label, id }: Named): string[] => [name ?? label, label, id].map(shortenId);

/** The price for the model's column, else for its label, its id, or every model. Of two alike, the later holds. */
export function findPrice(model: Named, prices: readonly GivenPrice[] = []): Price | undefined {
  const [found] = [...listNames(model), undefined].flatMap(
    (name) => prices.findLast(({ label }) => (label && shortenId(label)) === name) ?? [],
  );
  return found && { input: found.input, output: found.output };
}

/** Refuses a label that names none of the models, which would otherwise leave a model at the wrong price. */
export function checkPrices(models: Iterable<Named>, prices: readonly GivenPrice[] = []): void {
  const all = [...new Set(models)];
  const known = new Set(all.flatMap(listNames));
  const stray = prices.find(({ label }) => label !== undefined && !known.has(shortenId(label)));
  if (!stray) return;
  const names = new Set(all.map(({ name, label }) => quote(name ?? label)));
  throw new InputError(
    `--price names ${quote(stray.label)}, which is not the label or id of a model here. The models are ${[...names].join(', ')}.`,
  );
}

/** In dollars. Null if a count is not known. */
export function priceTokens(
  price: Price,
  inputTokens: number | null | undefined,
  outputTokens: number | null | undefined,
): number | null {
  if (typeof inputTokens !== 'number' || typeof outputTokens !== 'number') return null;
  return (price.input * inputTokens + price.output * outputTokens) / 1e6;
}

export function withPrice<T extends Pick<Play, 'billed' | 'cost'>>(usage: T, price: Price | undefined): T {
  return price
    ? { ...usage, price, cost: priceTokens(price, usage.billed?.input, usage.billed?.output) }
    : usage;
}

/**
 * The plays at the given prices. A model that has none keeps the cost that it was read with: by its provider's own
 * price, else promptfoo's. These may be only some of a command's plays, so `checkPrices` is a step of its own.
 */
export function applyPrices(plays: readonly Play[], prices: readonly GivenPrice[] = []): Play[] {
  return plays.map((play) => withPrice(play, findPrice(play.model, prices)));
}

export const adviseOnPrice = (name: string, label: string): string =>
  `${name} has no price. Pass --price ${quoteWord(`${label}=IN/OUT`)}, in dollars per million tokens.`;

/** Why a model's plays have no cost, and what to do about it. */
export function explainMissingCost(plays: readonly Play[]): string {
  const unpriced = plays.find(({ cost, billed }) => cost === null && billed);
  return unpriced
    ? adviseOnPrice(unpriced.model.name, unpriced.model.label)
    : `${plays[0]?.model.name} has no cost, because its provider did not count input and output tokens. Have the provider return tokenUsage.`;
}

/** So that it can be pasted into a shell. */
const quoteWord = (word: string): string =>
  /^[\w=/:.@+-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
