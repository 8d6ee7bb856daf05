import { plural } from '../io/printable.js';
import type { Change } from '../trend/drop.js';
import type { Drop, ModelTrend, Trend, TrendRun } from '../trend/trend.js';
import { at } from '../util/lists.js';
import {
  type Block,
  buildTable,
  count,
  dollars,
  points,
  signedWithInterval,
  type Table,
  withInterval,
} from './blocks.js';
import { describeStatus, describeUnreadable, formatRun, listEvents, writeHeadline } from './trend-notes.js';
import { describeUnpriced, formatLatency, formatTime, LATENCY } from './usage-text.js';

/** The runs and events that fit a screen, shared among the models. */
const SCREEN = { runs: 14, leastRuns: 5, events: 3 };

export const titleModel = ({ model, setup }: ModelTrend): string => `${model}, on ${setup}`;

export function tabulateRuns(model: ModelTrend, runs: readonly TrendRun[], wide = true): Table {
  return buildTable(runs, {
    'Run (UTC)': (run) => formatRun(run, model),
    Score: ({ score }) => withInterval(score),
    'Output tokens': ({ outputTokens }) => outputTokens !== null && count(outputTokens),
    Cost: ({ cost }) => cost !== null && dollars(cost),
    [LATENCY]: ({ latency }) => wide && formatLatency(latency),
    'Median latency': ({ latency }) => !wide && latency && formatTime(latency.median.value),
    Note: ({ setAside, inDrop, servedBefore }) =>
      [setAside?.reason, inDrop && 'drop', servedBefore && 'renamed'].filter(Boolean).join(', '),
  });
}

export function tabulateDrop({ modes, rungs, orders }: Drop): Table {
  const parts: (Change & { part: string })[] = [
    ...modes.map((one) => ({ ...one, part: one.mode })),
    ...rungs.map((one) => ({ ...one, part: `rung ${one.rung}, ${one.name}` })),
    ...orders.map((one) => ({ ...one, part: `order ${one.order}` })),
  ];
  return buildTable(parts, {
    Where: ({ part }) => part,
    Change: ({ change }) => signedWithInterval(change),
    Before: ({ before }) => points(before),
    Since: ({ after }) => points(after),
    Note: ({ shown }) => shown && 'drop',
  });
}

/** For the models that count tokens, and have no cost. */
export function noteUnpriced({ models }: Trend): string[] {
  const unpriced = models.filter(({ runs, baseline }) => {
    const { cost, outputTokens } = at(runs, -1);
    return !baseline && cost === null && outputTokens !== null;
  });
  return unpriced.length > 0 ? [describeUnpriced([...new Set(unpriced.map(({ model }) => model))])] : [];
}

function modelBlocks(model: ModelTrend, mostRuns: number, mostEvents: number): Block[] {
  const events = listEvents(model);
  const hidden = Object.entries({ run: model.runs.length - mostRuns, note: events.length - mostEvents })
    .filter(([, left]) => left > 0)
    .map(([noun, left]) => plural(left, `earlier ${noun}`));
  return [
    { title: titleModel(model), notes: describeStatus(model) },
    { table: tabulateRuns(model, model.runs.slice(-mostRuns), false) },
    {
      notes: [
        ...events.slice(-mostEvents),
        ...(hidden.length > 0 ? [`Pass --all to see ${hidden.join(' and ')}.`] : []),
      ],
    },
  ];
}

/** Without `all`, each model's latest runs only. */
export function trendBlocks(trend: Trend, all: boolean): Block[] {
  const mostRuns = Math.max(SCREEN.leastRuns, Math.floor(SCREEN.runs / trend.models.length));
  return [
    { title: writeHeadline(trend), notes: describeUnreadable(trend) },
    ...trend.models.flatMap((model) =>
      all
        ? [
            ...modelBlocks(model, Infinity, Infinity),
            ...(model.drop ? [{ table: tabulateDrop(model.drop) }] : []),
          ]
        : modelBlocks(model, mostRuns, SCREEN.events),
    ),
    { notes: noteUnpriced(trend) },
  ];
}
