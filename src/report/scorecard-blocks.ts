import type { Overall } from '../scoring/overall.js';
import { totalCost } from '../scoring/play.js';
import type { Entry, Scorecard } from '../scoring/scorecard.js';
import type { Horizon, Reach } from '../statistics/horizon.js';
import { at, groupBy, sum } from '../util/lists.js';
import {
  type Block,
  buildTable,
  count,
  dollars,
  points,
  signedWithInterval,
  withInterval,
  withRoughInterval,
  yardstick,
} from './blocks.js';
import { climbText, controlBlocks, rungCountOf } from './climb-blocks.js';
import { listWarnings } from './notes.js';
import { describeQuestions, questionBlocks } from './question-blocks.js';

const TOKENS = 'Output tokens a question';

export const tokensText = (tokens: number | null): string => (tokens === null ? '-' : count(tokens));

/** What a model can do on the ladder. Undefined for other suites. */
export const describeRungs = (row: Overall): string | undefined => climbText(row) ?? describeQuestions(row);

function reachText(reach: Reach): string {
  if (typeof reach === 'number') return points(reach);
  return 'above' in reach ? `above ${reach.above}` : `below ${reach.below}`;
}

export function horizonText({ value, low, high }: Horizon): string {
  const [middle, from, to] = [value, low, high].map(reachText);
  return from === to ? `${middle}` : `${middle} (${from} to ${to})`;
}

/** Of the entry with the most games in each mode. */
export function listYardsticks(entries: readonly Entry[]): Entry[] {
  return Array.from(groupBy(entries, (entry) => entry.mode).values(), (own) =>
    own.reduce((a, b) => (b.games > a.games ? b : a)),
  );
}

function yardstickNote(entries: Entry[], rungs: number | undefined): string {
  const figure = (score: number): string =>
    rungs ? `${yardstick(score, rungs)} (score ${points(score)})` : points(score);
  const modes = listYardsticks(entries);
  const bars = modes.flatMap(({ mode, bar }) => (bar ? { mode, ...bar } : []));
  const rules = Array.from(
    groupBy(bars, ({ rule }) => rule),
    ([rule, own]) => {
      const { score } = at(own, 0);
      if (
        own.length === modes.length &&
        (rungs || own.length > 1) &&
        own.every((bar) => points(bar.score) === points(score))
      )
        return `${figure(score)}: ${rule}`;
      return `${own.map((bar) => `${figure(bar.score)} in ${bar.mode}`).join(', ')} (${rule})`;
    },
  );
  const bar = ` The bar, which is the best score that we know of without tracking the beliefs asked about, is ${rules.join('; ')}.`;
  return `Chance is ${figure(entries[0]?.chance ?? 0)}.${rules.length > 0 ? bar : ''}`;
}

function overallBlock(setup: string, rows: Overall[], entries: Entry[]): Block {
  const own = ({ model }: Overall): Entry[] => entries.filter((entry) => entry.model === model);
  const tokens = (row: Overall): number => sum(own(row).map((entry) => entry.tokens));
  const cost = (row: Overall): number => totalCost(own(row)) ?? 0;
  return {
    title: `Belief history scorecard: ${setup}`,
    table: buildTable(rows, {
      Model: ({ model }) => model,
      Level: ({ climb }) => climb && withInterval(climb.level),
      'Overall score': ({ score }) => withInterval(score),
      Horizon: ({ horizon }) => horizon && horizonText(horizon),
      [TOKENS]: ({ outputTokens, baseline }) => !baseline && tokensText(outputTokens),
      'All tokens': (row) => tokens(row) > 0 && count(tokens(row)),
      Cost: (row) => cost(row) > 0 && dollars(cost(row)),
    }),
    notes: rows.flatMap((row) => {
      const text = describeRungs(row);
      return text ? `${row.model}: ${text}` : [];
    }),
  };
}

function modeBlock(entries: Entry[], rows: Overall[], full: boolean): Block {
  const any = (field: 'unanswered' | 'errored'): boolean => entries.some((entry) => entry[field] > 0);
  return {
    table: buildTable(
      entries,
      {
        Model: ({ model }) => model,
        Mode: ({ mode }) => mode,
        [rows.some(({ ladder }) => ladder) ? 'Questions' : 'Games']: ({ games }) => count(games),
        Level: ({ level }) => level && withInterval(level),
        Score: ({ score }) => withInterval(score),
        Unanswered: ({ unanswered }) => any('unanswered') && count(unanswered),
        Errored: ({ errored }) => any('errored') && count(errored),
        'Shortcut-proof': ({ shortcutProof }) => full && shortcutProof && withRoughInterval(shortcutProof),
        'True beliefs': ({ controls }) => full && controls && withRoughInterval(controls),
      },
      2,
    ),
    notes: [yardstickNote(entries, rungCountOf(rows))],
  };
}

function orderBlocks(rows: Overall[]): Block[] {
  const orders = rows.flatMap(({ model, byOrder = [] }) => byOrder.map((order) => ({ model, ...order })));
  if (orders.length === 0) return [];
  const table = buildTable(
    orders,
    {
      Model: ({ model }) => model,
      Order: ({ order }) => String(order),
      Games: ({ games }) => count(games),
      Score: ({ score }) => withInterval(score),
      Bar: ({ bar }) => bar && points(bar.score),
      [TOKENS]: ({ outputTokens }) => outputTokens !== null && count(outputTokens),
    },
    2,
  );
  return [
    { table, notes: ['The horizon is the order at which the score falls halfway from 100 to chance.'] },
  ];
}

/** `full` adds the scores on kinds of question. */
export function scoreBlocks(card: Scorecard, full: boolean): Block[] {
  const tables = [...groupBy(card.overall, (row) => row.setup)].flatMap(([setup, rows]) => {
    const entries = card.entries.filter((entry) => entry.setup === setup);
    return [
      overallBlock(setup, rows, entries),
      modeBlock(entries, rows, full),
      ...questionBlocks(rows),
      ...orderBlocks(rows),
    ];
  });
  const key = [
    `Scores run from 0 to 100, with 95% intervals${card.overall.some(({ ladder }) => ladder) ? '. On single questions, a score is the share answered right' : ' over games'}.`,
    ...(card.overall.some(({ climb }) => climb)
      ? ['A level is the mean number of rungs climbed before the first miss, and the score is their share.']
      : []),
    ...(full && card.entries.some(({ shortcutProof, controls }) => shortcutProof || controls)
      ? [
          'Shortcut-proof questions are those that every shortcut gets wrong. A true belief is one in the real slot.',
        ]
      : []),
    ...(card.entries.some((entry) => entry.baseline)
      ? ['A baseline is a fixed rule, not a language model.']
      : []),
  ];
  return [...tables, ...controlBlocks(card), { notes: [key.join(' ')] }];
}

export function scorecardBlocks(card: Scorecard, full: boolean): Block[] {
  return [...scoreBlocks(card, full), { notes: listWarnings(card) }];
}

export function gapBlocks({ gaps }: Scorecard): Block[] {
  if (gaps.length === 0) return [];
  const rows = gaps.map(({ model, setup, gap }) => [model, setup, signedWithInterval(gap)]);
  return [
    { title: 'Gap between zero and finite', table: { head: ['Model', 'Suite', 'Zero minus finite'], rows } },
  ];
}
