import type { Side } from '../comparison/criteria.js';
import { type Choice, chooseOne, choosePair } from '../comparison/matching.js';
import { Refusal } from '../comparison/refusal.js';
import { quote } from '../io/input-error.js';
import type { Listed } from '../plugin/gate-wave.js';
import { nameModels } from '../results/model-names.js';
import type { Model } from '../scoring/play.js';
import { checkPrices, findPrice, type GivenPrice, type Price } from '../scoring/prices.js';
import { ignoredModelNote } from '../scoring/remedies.js';

/** As the scorecard of a run of the config would have it. */
function toModel({ index, id, label, twin, baseline, wrapper }: Listed): Model {
  const own = twin > 1 ? `${label} #${twin}` : label;
  return {
    key: String(index),
    id,
    label: own,
    name: own,
    baseline,
    prompt: wrapper,
    side: undefined,
    column: index,
  };
}

function checked(column: Listed): Listed {
  if (column.ignoredModel) throw new Refusal(ignoredModelNote(column.label, column.ignoredModel));
  return column;
}

function nameColumns(listed: readonly Listed[]): (readonly [Model, Listed])[] {
  const columns = listed.map((column) => [toModel(column), column] as const);
  nameModels(columns.map(([model]) => model));
  return columns;
}

/** The price that --price gives each side, where it gives one. */
export function priceSides(
  listed: readonly Listed[],
  chosen: Partial<Record<Side, Listed>>,
  storedBase: Model | undefined,
  given: readonly GivenPrice[] | undefined,
): Partial<Record<Side, Price>> {
  const models = nameColumns(listed).map(([model]) => model);
  checkPrices([...models, ...(storedBase ? [storedBase] : [])], given);
  const price = (side: Side): Price | undefined => {
    const model = models.find(({ column }) => column === chosen[side]?.index) ?? storedBase;
    return model && findPrice(model, given);
  };
  return { base: price('base'), new: price('new') };
}

/** The config's columns that the gate plays: one for each side, or the new one alone against a stored base. */
export function columnsFor(
  listed: readonly Listed[],
  given: Choice,
  baseIsStored: boolean,
): Partial<Record<Side, Listed>> {
  const columns = nameColumns(listed);
  const bareLabels = new Set(listed.flatMap(({ wrapper, promptLabel }) => (wrapper ? [] : promptLabel)));
  const choice = { ...given, bareLabels };
  if (baseIsStored) return { new: checked(chooseOne(columns, 'new', choice)) };
  const { base, new: next } = choosePair(columns, choice);
  // promptfoo gives prompts to providers by their labels.
  if (base.label === next.label && base.identity !== next.identity && base.wrapper?.id !== next.wrapper?.id)
    throw new Refusal(`two providers are called ${quote(base.label)}. Give each a label of its own.`);
  return { base: checked(base), new: checked(next) };
}
