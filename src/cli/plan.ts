import { sum } from '../game/lists.js';
import { InputError } from '../io/input-error.js';
import { numberOption, parseOptions, wholeOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { type Block, count, points } from '../report/blocks.js';
import { DEFAULT_MARGIN, gamesToDecide } from '../scoring/paired.js';
import { assumedSpread, type Cost, costOf } from '../scoring/plan.js';
import { selectGames } from '../suites/games.js';
import { OPTIONS } from '../suites/options.js';
import { OUTPUT, present, refuseToOverwrite } from './output.js';
import { gamesWithProgress } from './progress.js';

const FLAGS = {
  ...OPTIONS,
  ...OUTPUT,
  replyTokens: wholeOption(1, 1_000_000),
  drop: numberOption(0.1, 100),
  power: numberOption(50, 99.9),
  margin: numberOption(0, 100),
  spread: numberOption(0, 100),
};

const COLUMNS: Record<string, Exclude<keyof Cost, 'mode'>> = {
  Games: 'games',
  Requests: 'requests',
  'Characters of narration': 'characters',
  'Input tokens': 'inputTokens',
  'of which cacheable': 'repeatedTokens',
  'Output tokens': 'outputTokens',
};

function costBlock(costs: Cost[], replyTokens: number): Block {
  const rowOf = (name: string, group: Cost[]): string[] => [
    name,
    ...Object.values(COLUMNS).map((field) => count(sum(group.map((cost) => cost[field])))),
  ];
  return {
    title: 'Cost of one run, for each model',
    table: {
      head: ['Mode', ...Object.keys(COLUMNS)],
      rows: [...costs.map((cost) => rowOf(cost.mode, [cost])), rowOf('total', costs)],
    },
    notes: [
      `Tokens are estimates, for replies of ${count(replyTokens)} tokens (--reply-tokens). Hidden reasoning comes on top.`,
    ],
  };
}

export async function run(flags: Fields): Promise<number> {
  const options = parseOptions(FLAGS, flags);
  refuseToOverwrite(options.out, [options.dataset]);
  const { replyTokens = 200, drop = 15, power = 80 } = options;
  const margin = options.margin ?? (drop > DEFAULT_MARGIN ? DEFAULT_MARGIN : drop / 2);
  if (drop <= margin)
    throw new InputError(
      `A drop of ${drop} is within the margin of ${margin}. Raise --drop or lower --margin.`,
    );
  const costs = costOf(gamesWithProgress(selectGames(options)), replyTokens);
  const [first] = costs;
  if (!first) throw new InputError('This shard holds no game. Use fewer shards, or more games.');
  const spread = options.spread ?? assumedSpread(first.requests / first.games);
  const games = gamesToDecide(-drop, spread, power / 100, { margin, comparisons: costs.length });
  const notes = [
    `To catch a ${drop}-point drop in one mode ${power}% of the time with "compare --margin ${margin}": ${games ? count(games) : 'over a million'} games a mode.`,
    `This takes the per-game differences to have a spread of ${points(spread)}. Pass the one that "compare" prints as --spread to refine it.`,
  ];
  await present(options, { costs, replyTokens, detection: { drop, power, margin, spread, games } }, [
    costBlock(costs, replyTokens),
    { notes },
  ]);
  return 0;
}
