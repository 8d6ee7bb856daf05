// Which models a plan is for, and where each one's price and reply lengths come from.
import { InputError } from '../io/input-error.js';
import type { Play } from '../scoring/play.js';
import {
  checkPrices,
  findPrice,
  type GivenPrice,
  type Named,
  type Price,
  shortenId,
} from '../scoring/prices.js';
import { byModel } from '../scoring/scorecard.js';
import type { PlannedModel } from './bills.js';
import { readSampleRun } from './sample-run.js';

/** A provider of the config. */
export interface Configured extends Named {
  price?: Price | undefined;
  maxTokens?: number | undefined;
}

interface Sources {
  configured: readonly Configured[];
  /** Of `--like`. */
  plays: readonly Play[];
  prices: readonly GivenPrice[];
  /** The labels of the setups that are planned. */
  setups: readonly string[];
}

function readSamples({ plays, setups }: Sources) {
  const sampled = byModel(plays.filter(({ model }) => !model.baseline)).map(([model, own]) => {
    const same = own.filter(({ game }) => setups.includes(game.setup.label));
    return { model, sample: readSampleRun(same) ?? readSampleRun(own) };
  });
  if (plays.length > 0 && !sampled.some(({ sample }) => sample))
    throw new InputError(
      'The results for --like hold no finished game in which a language model counted its output tokens. Have the provider return tokenUsage, or pass --reply-tokens instead.',
    );
  return sampled;
}

/** Without a config or results, the labels of the prices are the models. */
function listPriced(prices: readonly GivenPrice[]): PlannedModel[] {
  const labels = [...new Set(prices.map(({ label }) => label))];
  if (labels.every((label) => label === undefined))
    return [{ name: null, price: findPrice({ label: '', id: '' }, prices) }];
  return labels.map((label) => ({
    name: label ?? 'any other model',
    price: findPrice({ label: label ?? '', id: '' }, prices),
  }));
}

/** The config's models, else those of the results. A price comes from the flag, else the config, else the results. */
export function listPlannedModels(sources: Sources): PlannedModel[] {
  const { configured, prices } = sources;
  const sampled = readSamples(sources);
  const named: readonly Configured[] = configured.length > 0 ? configured : sampled.map(({ model }) => model);
  if (named.length === 0) return listPriced(prices);
  const claimed = new Set<unknown>();
  const models = named.flatMap((own) => {
    const sameId = sampled.filter(({ model }) => shortenId(model.id) === shortenId(own.id));
    const sameLabel = sampled.filter(({ model }) => shortenId(model.label) === shortenId(own.label));
    // A provider has a column for each prompt. Its id alone does not do if another label has claimed that column.
    const columns = [
      sampled.filter(({ model }) => model === own),
      sameLabel.filter((column) => sameId.includes(column)),
      sameLabel,
      sameId.filter(({ model }) => !named.some(({ label }) => label === model.label)),
    ].find((found) => found.length > 0);
    // Providers that share both a label and an id match the same columns.
    const fresh = columns?.filter((column) => !claimed.has(column) && claimed.add(column));
    return (fresh ?? [undefined]).map((column) => ({
      ...own,
      name: column?.model.label === own.label ? column.model.name : own.label,
      sample: column?.sample,
    }));
  });
  if (sampled.length > 0 && !models.some(({ sample }) => sample))
    throw new InputError(
      `The results for --like hold ${sampled.map(({ model }) => model.name).join(', ')}, and none of the config's models. Give them the same labels, or leave out -c.`,
    );
  checkPrices(models, prices);
  return models.map((model) => ({
    name: model.name,
    price: findPrice(model, prices) ?? model.price ?? model.sample?.price,
    maxTokens: model.maxTokens,
    sample: model.sample,
  }));
}
