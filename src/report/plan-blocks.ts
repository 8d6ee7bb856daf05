import { plural } from '../io/printable.js';
import type { Bill, Forecast } from '../planning/bills.js';
import type { ModelPlan, Plan } from '../planning/make-plan.js';
import { at, groupBy, sum } from '../util/lists.js';
import { type Block, buildTable, type Columns, count } from './blocks.js';
import { describeUnpriced, listWords } from './usage-text.js';

/** Fewer undecided runs than this percentage need no word. */
const OFTEN = 10;
/** Fewer replies than this say little of a model that reasons. */
const FEW_REPLIES = 30;

/** An estimate is good to a cent at best. One that is not free never reads as free. */
const formatCost = (cost: number): string =>
  (cost > 0 ? Math.max(cost, 0.01) : 0).toLocaleString('en-US', { style: 'currency', currency: 'USD' });

/** 950, 72k, 1.2M. */
const formatTokens = (tokens: number): string =>
  tokens.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 }).replace('K', 'k');

const FORMATS = { requests: count, inputTokens: formatTokens, outputTokens: formatTokens, cost: formatCost };

function formatRange(field: keyof Bill, ...ends: (Bill | undefined)[]): string {
  const figures = ends.flatMap((bill) => bill?.[field] ?? []);
  return [...new Set(figures.map((figure) => FORMATS[field](figure)))].join(' to ');
}

const formatFigure = (field: keyof Bill, bill: Forecast): string => formatRange(field, bill.least, bill);

function formatWithInterval(field: keyof Bill, bill: Forecast): string {
  const [figure, interval] = [formatFigure(field, bill), formatRange(field, bill.low, bill.high)];
  return interval && interval !== figure ? `${figure} (${interval})` : figure;
}

const listColumns = (format: typeof formatFigure): Columns<Forecast> => ({
  'Input tokens': (bill) => formatFigure('inputTokens', bill),
  'Output tokens': (bill) => format('outputTokens', bill),
  Cost: (bill) => format('cost', bill),
});

function writeAnswer({ setups, total, models, costs }: Plan): string {
  const games = sum(costs.map(({ games }) => games));
  const noun = games === sum(costs.map(({ requests }) => requests)) ? 'question' : 'game';
  const who =
    models.length > 1 ? `for ${models.length} models together` : `for ${models[0]?.model ?? 'each model'}`;
  const spent =
    total.cost === null
      ? `takes about ${formatFigure('inputTokens', total)} input and ${formatFigure('outputTokens', total)} output tokens`
      : `costs about ${formatWithInterval('cost', total)}`;
  return `One run ${spent} ${who}. A model ${noun === 'game' ? 'plays' : 'answers'} ${plural(games, noun)} (${listWords(setups)}).`;
}

const listNames = (models: readonly ModelPlan[]): string[] => models.flatMap(({ model }) => model ?? []);

function explainReplies({ models, replyTokens }: Plan): (string | false)[] {
  const assumed = models.filter(({ sample }) => !sample);
  const sizes = models.flatMap(({ sample }) => sample?.questions ?? []);
  const counted = [...new Set([Math.min(...sizes), Math.max(...sizes)])].map(count).join(' to ');
  const thin = models.filter(({ sample, low }) => sample && (!low || sample.questions < FEW_REPLIES));
  const cutOff = models.filter(({ sample }) => sample?.cutOff);
  const assumption = `replies of ${count(replyTokens)} tokens (--reply-tokens)`;
  return [
    sizes.length > 0 &&
      `Reply lengths come from ${counted} questions${sizes.length > 1 ? ' a model' : ''}, hidden reasoning included.${models.some(({ low }) => low) ? ' Brackets hold 95% intervals.' : ''}`,
    assumed.length > 0 &&
      (sizes.length > 0
        ? `Warning: the results count no replies of ${listWords(listNames(assumed))}, so the plan assumes ${assumption}.`
        : `This assumes ${assumption}. A model that reasons can write many times that: play a few games, and pass their results to --like.`),
    thin.length > 0 &&
      `Warning: the sample of ${listWords(listNames(thin))} is too small to trust. Play at least 36 questions, in at least 3 games.`,
    cutOff.length > 0 &&
      `Warning: some replies of ${listWords(listNames(cutOff))} were cut off. With a higher token limit, the run will cost more.`,
  ];
}

function adviseContext(models: readonly ModelPlan[]): string {
  const contexts = models.map(({ context }) => context).sort((a, b) => a.tokens - b.tokens);
  const prompt = Math.max(...contexts.map(({ longestPrompt }) => longestPrompt));
  const sizes = Array.from(
    groupBy(contexts, ({ maxTokens }) => maxTokens),
    ([maxTokens, own]) => `${count(at(own, -1).tokens)} tokens if max_tokens is ${count(maxTokens)}`,
  );
  return `On a local server, the longest prompt (about ${count(prompt)} tokens) and the provider's max_tokens must fit the context together. Allow each request ${listWords(sizes)}.`;
}

function runBlock(plan: Plan, warnings: readonly string[]): Block {
  const { models, total } = plan;
  const unpriced = listNames(models.filter(({ cost }) => cost === null));
  const notes = [
    total.least !== undefined &&
      'A climb ends at its first miss, so a better model costs more. Each range runs from a model that always misses the second rung to one that never misses.',
    ...explainReplies(plan),
    total.cost === null &&
      (unpriced.length > 0
        ? describeUnpriced(unpriced)
        : 'For costs, pass --price IN/OUT in dollars per million tokens.'),
    ...warnings.map((warning) => `Warning: ${warning}`),
  ];
  return {
    table: buildTable(models, {
      Model: ({ model }) => model ?? 'each model',
      Requests: (bill) => formatFigure('requests', bill),
      ...listColumns(formatWithInterval),
    }),
    notes: notes.filter((note) => note !== false),
  };
}

function decisionBlock({ budgets, gate, detection, models, costs }: Plan): Block {
  const { drop, power, margin, games } = detection;
  const unit = costs.every(({ games, requests }) => games === requests) ? 'Questions' : 'Games';
  const perMode = `${unit.toLowerCase()} a mode`;
  const setting = games && gate.strata > 1 ? ` (--games ${Math.ceil(games / gate.strata)})` : '';
  const pair =
    models.length > 2 ? `${listWords(gate.models.map(String))}, which spend most` : 'both models together';
  const notes = [
    `The gate stops once it can decide, so its rows are averages. To catch a ${drop}-point drop in one mode ${power}% of the time, "compare --margin ${margin}" needs ${games ? count(games) : 'over a million'} ${perMode}${setting}.`,
    gate.undecided >= OFTEN &&
      `Warning: in ${gate.undecided}% of runs, equal models need more than ${count(gate.maxGames)} ${perMode}, and the gate ends undecided. Raise --max-games or --margin.`,
  ];
  return {
    title: `Judging a new model against a base, for ${pair}`,
    table: buildTable(
      budgets.filter((budget) => budget.models === 2),
      {
        Use: ({ title }) => title,
        [`${unit} a mode`]: (budget) => count(budget.games),
        ...listColumns(formatFigure),
      },
    ),
    notes: notes.filter((note) => note !== false),
  };
}

export function planBlocks(plan: Plan, warnings: readonly string[] = []): Block[] {
  return [
    { notes: [writeAnswer(plan)] },
    runBlock(plan, warnings),
    decisionBlock(plan),
    { notes: [adviseContext(plan.models)] },
  ];
}
