import { InputError } from '../io/input-error.js';
import {
  numberOption,
  option,
  parseNumber,
  parseOptions,
  textOption,
  wholeOption,
} from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { checkOutput } from '../io/write-file.js';
import {
  type Cost,
  estimateCost,
  estimateSpreads,
  gateGames,
  type Spending,
  scaled,
} from '../planning/plan.js';
import { parseEntries } from '../promptfoo/config-entries.js';
import { type Bill, type Budget, type Plan, planBlocks } from '../report/plan-blocks.js';
import { DEFAULT_MARGIN, DEFAULT_MODE_MARGIN, gamesToDecide } from '../statistics/paired.js';
import { DEFAULT_MAX_GAMES, MOST_GAMES } from '../statistics/sequential.js';
import { selectGames } from '../suites/games.js';
import { type CheckedOptions, MAX_GAMES, OPTIONS } from '../suites/options.js';
import { gamesWithProgress } from '../suites/progress.js';
import { mean, sum } from '../util/lists.js';
import { noteConfigInputs } from './config-inputs.js';
import { OUTPUT, present } from './output.js';

/** Larger runs are scaled up from about this many questions. */
const SAMPLE_QUESTIONS = 6000;

function readPrice(value: unknown): [input: number, output: number] | undefined {
  const [input, output, more] = String(value)
    .split('/')
    .map((part) => parseNumber(part.trim().replace(/^\$/, '').replace(/^\./, '0.'), 0, 1e6));
  return input === undefined || output === undefined || more !== undefined ? undefined : [input, output];
}

const FLAGS = {
  ...OPTIONS,
  ...OUTPUT,
  config: textOption,
  price: option('dollars per million tokens in and out, like 0.4/1.6', readPrice),
  replyTokens: wholeOption(1, 1_000_000),
  drop: numberOption(0.1, 100),
  power: numberOption(50, 99.9),
  margin: numberOption(0, 100),
  modeMargin: numberOption(0, 100),
  maxGames: wholeOption(1, MAX_GAMES),
  spread: numberOption(0, 100),
};

function estimateCosts(options: CheckedOptions, replyTokens: number): Cost[] {
  const whole = selectGames(options);
  const kinds = selectGames({ ...options, games: 1, shard: undefined }).size?.games;
  if (!whole.size || !kinds) return estimateCost(gamesWithProgress(whole), replyTokens);
  const { games, work } = whole.size;
  const enough = Math.max(2, Math.floor(SAMPLE_QUESTIONS / work / kinds));
  if (games <= enough * kinds) return estimateCost(gamesWithProgress(whole), replyTokens);
  const sample = estimateCost(
    gamesWithProgress(selectGames({ ...options, games: enough, shard: undefined })),
    replyTokens,
  );
  return sample.map((cost) => scaled(cost, games / sample.length));
}

export async function run(flags: Fields): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  checkOutput(options.out);
  if (options.config) noteConfigInputs(options.config);
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const entries = options.config
    ? (await parseEntries(options.config)).map((entry) => ({ ...entry, ...given }))
    : [options];
  const {
    replyTokens = entries.every((entry) => entry.answerOnly) ? 5 : 200,
    drop = 15,
    power = 80,
    price,
  } = options;
  const maxGames = Math.min(options.maxGames ?? DEFAULT_MAX_GAMES, MOST_GAMES);
  const margin = options.margin ?? (drop > DEFAULT_MARGIN ? DEFAULT_MARGIN : drop / 2);
  if (options.drop !== undefined && drop <= margin)
    throw new InputError(
      `A drop of ${drop} is within the margin of ${margin}. Raise --drop or lower --margin.`,
    );
  const counted = entries.flatMap((entry) => estimateCosts(entry, replyTokens));
  const [first] = counted;
  if (!first) throw new InputError('This shard holds no game. Use fewer shards, or more games.');

  const spreads = estimateSpreads(first);
  const detection = {
    drop: drop > margin ? drop : margin + 10,
    power,
    margin,
    spread: options.spread ?? spreads.wide,
  };
  const advised = gamesToDecide(-detection.drop, detection.spread, power / 100, {
    margin,
    comparisons: counted.length,
  });
  const open =
    options.drop !== undefined && entries.every(({ games, dataset, shard }) => !games && !dataset && !shard);
  const costs = open && advised ? counted.map((cost) => scaled(cost, advised)) : counted;

  function budget(name: string, models: number, own: Cost[], title = name): Budget {
    function bill(parts: Spending[]): Bill {
      const total = (field: keyof Spending): number => models * sum(parts.map((part) => part[field]));
      const [inputTokens, outputTokens] = [total('inputTokens'), total('outputTokens')];
      const cost = price ? (price[0] * inputTokens + price[1] * outputTokens) / 1e6 : null;
      return { requests: total('requests'), inputTokens, outputTokens, cost };
    }
    return {
      name,
      title,
      models,
      games: mean(own.map(({ games }) => games)),
      ...bill(own),
      ...(own.some(({ least }) => least) && { least: bill(own.map((cost) => cost.least ?? cost)) }),
    };
  }
  const forTwo = (name: string, games: number, title?: string): Budget =>
    budget(
      name,
      2,
      counted.map((cost) => scaled(cost, games)),
      title,
    );
  const spread = options.spread ?? spreads.likely;
  const margins = { margin, modeMargin: options.modeMargin ?? Math.max(margin, DEFAULT_MODE_MARGIN) };
  const likely = (change: number): ReturnType<typeof gateGames> =>
    gateGames(change, spread, counted.length, margins, maxGames);
  const gate = { ...likely(0), maxGames, spread };
  const plan: Plan = {
    costs,
    replyTokens,
    longest: Math.max(...costs.map(({ longest }) => longest)),
    detection: { ...detection, games: advised },
    gate,
    budgets: [
      budget('one model, one run', 1, costs),
      forTwo('gate, equal models', gate.games),
      forTwo('gate, new is 10 better', likely(10).games, 'gate, new 10 points better'),
      forTwo('gate, new is 15 worse', likely(-15).games, 'gate, new 15 points worse'),
      forTwo('gate, at its bound', maxGames, 'gate, at most (--max-games)'),
      ...(advised
        ? [
            forTwo(
              `compare, for a drop of ${detection.drop}`,
              advised,
              `compare, a ${detection.drop}-point drop`,
            ),
          ]
        : []),
    ],
  };
  await present(options, plan, planBlocks(plan));
  return 0;
}
