import { type Cost, LEAST_PREFIXES, type Spending } from '../planning/plan.js';
import { sum } from '../util/lists.js';
import { type Block, buildTable, count, points } from './blocks.js';

export interface Bill {
  requests: number;
  inputTokens: number;
  outputTokens: number;
  /** In dollars, at `--price`, with no discount for caching. */
  cost: number | null;
}

/** What one use of the games would spend, for all of its models together, with every round played. */
export interface Budget extends Bill {
  /** Stays the same for programs; `title` is for people. */
  name: string;
  title: string;
  models: number;
  /** In each mode. */
  games: number;
  /** For games that end at a miss: if each ends on its second round. */
  least?: Bill;
}

export interface Plan {
  /** One model's run, by mode. */
  costs: Cost[];
  replyTokens: number;
  /** The longest conversation in tokens. */
  longest: number;
  /** The games a mode at which `compare` catches a drop. Null if over a million. */
  detection: { drop: number; power: number; margin: number; spread: number; games: number | null };
  /** The mean games a mode that `gate` plays for an equal model, and the spread of differences that this takes. */
  gate: {
    games: number;
    /** The percentage of such runs that reach the bound with no verdict. */
    undecided: number;
    maxGames: number;
    spread: number;
  };
  budgets: Budget[];
}

/** Room for tokenizers that split digits one by one, and for a chat template. */
const CONTEXT_ROOM = 1.15;
/** Fewer undecided runs than this percentage need no word. */
const OFTEN = 10;

function formatRange(least: number | null | undefined, most: number, show = count): string {
  return [...new Set([show(least ?? most), show(most)])].join(' to ');
}

/** An estimate is good to a cent at best. One that is not free never reads as free. */
function cents(cost: number): string {
  return (cost > 0 ? Math.max(cost, 0.01) : 0).toLocaleString('en-US', {
    style: 'currency',
    currency: 'USD',
  });
}

function costBlock({ costs, replyTokens, longest }: Plan): Block {
  const total = (own: Cost[], of: (cost: Cost) => number): number => sum(own.map(of));
  const rows = [
    ...costs.map((cost) => ({ name: cost.mode as string, own: [cost] })),
    { name: 'total', own: costs },
  ];
  const spent = (own: Cost[], field: keyof Spending): string =>
    formatRange(
      total(own, (cost) => (cost.least ?? cost)[field]),
      total(own, (cost) => cost[field]),
    );
  const shares = LEAST_PREFIXES.map((least) => {
    const share =
      total(costs, ({ cacheable }) => cacheable[least]) / total(costs, ({ inputTokens }) => inputTokens);
    return `${(100 * share).toFixed(0)}% from ${count(least)}`;
  });
  return {
    title: 'One run, for each model',
    table: buildTable(rows, {
      Mode: ({ name }) => name,
      Games: ({ own }) => count(total(own, ({ games }) => games)),
      Requests: ({ own }) => spent(own, 'requests'),
      'Input tokens': ({ own }) => spent(own, 'inputTokens'),
      'Output tokens': ({ own }) => spent(own, 'outputTokens'),
    }),
    notes: [
      costs.some(({ least }) => least) &&
        'A game ends at its first miss, so a better model costs more. In each range, the low end is for a model that always misses the second question, and the high end for one that never misses.',
      `Tokens are estimates, for replies of ${count(replyTokens)} tokens (--reply-tokens). Hidden reasoning comes on top.`,
      `The longest conversation is about ${count(longest)} tokens. Give a local server a context of at least ${count(512 * Math.ceil((CONTEXT_ROOM * longest) / 512))} for each game in flight.`,
      costs.some(({ repeatedTokens }) => repeatedTokens > 0) &&
        `Input that a prefix cache can serve, by the vendor's minimum prefix in tokens: ${shares.join(', ')}. Anthropic caches only with cache_control.`,
    ].filter((note) => note !== false),
  };
}

export function planBlocks(plan: Plan): Block[] {
  const { drop, power, margin, spread, games } = plan.detection;
  const climb = plan.costs.find(({ least }) => least);
  const rung = climb ? `, and a rung is ${points((100 * climb.games) / climb.requests)} of them` : '';
  return [
    costBlock(plan),
    {
      title: 'What each use would spend, for all of its models',
      table: buildTable(plan.budgets, {
        Use: ({ title }) => title,
        'Games a mode': (budget) => count(budget.games),
        'Input tokens': ({ least, inputTokens }) => formatRange(least?.inputTokens, inputTokens),
        'Output tokens': ({ least, outputTokens }) => formatRange(least?.outputTokens, outputTokens),
        Cost: ({ least, cost }) => cost !== null && formatRange(least?.cost, cost, cents),
      }),
      notes: [
        `A score has 100 points${rung}. The gate plays until it has its answer, so its games are an average.`,
        ...(plan.gate.undecided >= OFTEN
          ? [
              `In ${plan.gate.undecided}% of runs, equal models need more than the gate's bound of ${count(plan.gate.maxGames)} games a mode, and end undecided.`,
            ]
          : []),
        `To catch a ${drop}-point drop in one mode ${power}% of the time, "compare --margin ${margin}" needs ${games ? count(games) : 'over a million'} games a mode.`,
        `The difference between two models in one game is taken to have a standard deviation of ${points(plan.gate.spread)} points for gate, and ${points(spread)} for compare. Pass your own as --spread.`,
        ...(plan.budgets[0]?.cost === null
          ? ['For costs, pass --price IN/OUT in dollars per million tokens.']
          : []),
      ],
    },
  ];
}
