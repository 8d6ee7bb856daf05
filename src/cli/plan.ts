import { InputError } from '../io/input-error.js';
import { numberOption, option, parseOptions, textOption, wholeOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput } from '../io/write-file.js';
import { countGames } from '../planning/count-games.js';
import { makePlan } from '../planning/make-plan.js';
import { listPlannedModels } from '../planning/planned-models.js';
import { describeGames } from '../planning/same-games.js';
import { parseEntries } from '../promptfoo/config-entries.js';
import { planBlocks } from '../report/plan-blocks.js';
import { loadResults } from '../results/load-results.js';
import type { Play } from '../scoring/play.js';
import { PRICE } from '../scoring/prices.js';
import { type CheckedOptions, MAX_GAMES, OPTIONS } from '../suites/options.js';
import { groupBy } from '../util/lists.js';
import { noteConfigInputs } from './config-inputs.js';
import { readConfigModels } from './config-models.js';
import { OUTPUT, present } from './output.js';

const FLAGS = {
  ...OPTIONS,
  ...OUTPUT,
  ...PRICE,
  config: textOption,
  like: option('the results of a small run', (value) => {
    const names = [value].flat().map(String);
    return names.every(Boolean) ? names : undefined;
  }),
  replyTokens: wholeOption(1, 1_000_000),
  maxTokens: wholeOption(1, 10_000_000),
  drop: numberOption(0.1, 100),
  power: numberOption(50, 99.9),
  margin: numberOption(0, 100),
  modeMargin: numberOption(0, 100),
  maxGames: wholeOption(1, MAX_GAMES),
  spread: numberOption(0, 100),
};

/** The games are the config's. Without a config, a suite or a dataset, they are like those of `--like`. */
async function findEntries(
  options: CheckedOptions & { config?: string | undefined },
  plays: readonly Play[],
): Promise<CheckedOptions[]> {
  if (options.config) return parseEntries(options.config);
  if (options.suite || options.dataset || plays.length === 0) return [{}];
  return Array.from(
    groupBy(
      plays.map(({ game }) => game),
      ({ setup }) => setup.label,
    ).values(),
    describeGames,
  );
}

export async function run(flags: Fields): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  const { config, like, price: prices = [] } = options;
  checkOutput(options.out);
  if (config) noteConfigInputs(config);
  const plays = like ? await loadResults(like, options.out) : [];
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const entries = (await findEntries(options, plays)).map((entry) => ({ ...entry, ...given }));
  const { replyTokens = entries.every((entry) => entry.answerOnly) ? 5 : 200 } = options;
  const counted = countGames(entries, replyTokens);
  const { setups } = counted;
  const configured = config ? await readConfigModels(config) : [];
  const models = listPlannedModels({ configured: configured ?? [], plays, prices, setups }).map((model) => ({
    ...model,
    maxTokens: options.maxTokens ?? model.maxTokens,
  }));
  if (options.replyTokens && models.every(({ sample }) => sample))
    throw new InputError(
      '--like gives every model its own reply lengths, so --reply-tokens has no use. Remove one of them.',
    );
  const isOpen = entries.every(({ games, dataset, shard }) => !games && !dataset && !shard);
  const plan = makePlan(counted, models, { ...options, replyTokens, isOpen });
  const played = [...new Set(plays.map(({ game }) => game.setup.label))];
  const warnings = [
    configured === null &&
      "plan cannot load this config's providers, so their prices and max tokens are not used. Pass --price and --max-tokens.",
    like &&
      setups.some((setup) => !played.includes(setup)) &&
      `--like holds other games (${played.join(' and ')}). Replies to other games can be much longer or shorter than the interval allows, so play a few of the planned ones.`,
  ].filter((warning) => typeof warning === 'string');
  await present(options, { ...plan, warnings }, planBlocks(plan, warnings));
  return 0;
}
