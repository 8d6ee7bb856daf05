// The scorecard: one screen for each setup, best model first. detail-blocks.ts has the rest of a report.
import type { Recommendation } from '../comparison/recommendation.js';
import { plural } from '../io/printable.js';
import { MODES } from '../rules/modes.js';
import type { Overall } from '../scoring/overall.js';
import type { Entry, Scorecard } from '../scoring/scorecard.js';
import type { Horizon, Reach } from '../statistics/horizon.js';
import { groupBy } from '../util/lists.js';
import { type Block, buildTable, count, dollars, points, withInterval, withRoughInterval } from './blocks.js';
import { climbText, controlBlocks } from './climb-blocks.js';
import { listWarnings } from './notes.js';
import { describeQuestions, questionBlocks } from './question-blocks.js';
import { recommendationBlocks } from './recommendation-blocks.js';
import { describeAgreement } from './repeat-notes.js';
import { describeFewUnanswered } from './unanswered-notes.js';
import { describeUnpriced, formatLatency, LATENCY, priceNotes } from './usage-text.js';
import { describeStandings, describeYardsticks } from './yardsticks.js';

const TOKENS = 'Output tokens per question';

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

/** One setup's rows, best first, with their modes. */
export interface Ranked {
  setup: string;
  rows: Overall[];
  entries: Entry[];
  /** What is counted: a game, a climb or a question. */
  unit: string;
  name(row: Overall): string;
}

export function rankSetups({ overall, entries }: Scorecard): Ranked[] {
  const withoutId = ({ model, provider }: Overall): string => model.replace(` (${provider})`, '');
  return Array.from(
    groupBy(overall, (row) => row.setup),
    ([setup, own]) => {
      const rows = own.toSorted((a, b) => (b.score?.value ?? -1) - (a.score?.value ?? -1));
      // An id tells two models of one label apart, which is needless if they played different setups.
      const isAlone = (row: Overall): boolean =>
        rows.every((other) => other === row || withoutId(other) !== withoutId(row));
      return {
        setup,
        rows,
        entries: rows.flatMap(({ model }) =>
          entries.filter((one) => one.model === model && one.setup === setup),
        ),
        unit: rows.some(({ ladder }) => ladder) ? 'question' : 'game',
        name: (row) => (isAlone(row) ? withoutId(row) : row.model),
      };
    },
  );
}

function overallBlock({ setup, rows, entries, unit, name }: Ranked): Block {
  const sizes = [...new Set(rows.map(({ games }) => games))];
  const modes = MODES.filter((mode) => entries.some((entry) => entry.mode === mode));
  const each = sizes.length === 1 ? plural(sizes[0] ?? 0, unit) : undefined;
  const played = [each, modes.length === 1 && `mode ${modes[0]}`].filter(Boolean).join(', ');
  return {
    title: `Belief history scorecard: ${setup}${played ? ` (${played})` : ''}`,
    table: buildTable(rows, {
      Model: name,
      Level: ({ climb }) => climb && withInterval(climb.level),
      'Score (95% interval)': ({ score }) => withInterval(score),
      Horizon: ({ horizon }) => horizon && horizonText(horizon),
      [unit === 'game' ? 'Games' : 'Questions']: ({ games }) => !each && count(games),
      [TOKENS]: ({ outputTokens, baseline }) => !baseline && outputTokens !== null && count(outputTokens),
      [LATENCY]: ({ latency }) => formatLatency(latency),
      Cost: ({ cost, baseline }) => !baseline && cost !== null && dollars(cost),
    }),
    notes: [describeYardsticks(rows)],
  };
}

/** A model's figure in each mode, or at each order. Nothing if there is only one. */
function breakdownBlocks(
  heading: string,
  { rows, name }: Ranked,
  list: (row: Overall) => [column: string, cell: string][],
): Block[] {
  const cells = new Map(rows.map((row) => [row, new Map(list(row))]));
  const columns = new Set(
    [...cells.values()].sort((a, b) => b.size - a.size).flatMap((own) => [...own.keys()]),
  );
  if (columns.size < 2) return [];
  const body = rows.map((row) => [
    name(row),
    ...Array.from(columns, (column) => cells.get(row)?.get(column) ?? '-'),
  ]);
  return [{ table: { head: [heading, ...columns], rows: body } }];
}

function describeModels(rows: readonly Overall[]): string[] {
  return rows.flatMap((row) => {
    const sentences = [describeRungs(row) ?? row.findings[0]?.sentence, describeFewUnanswered(row)].filter(
      Boolean,
    );
    return sentences.length > 0 ? `${row.model}: ${sentences.join(' ')}` : [];
  });
}

/** The scores, without the warnings. */
export function scoreBlocks(card: Scorecard, recommendations: readonly Recommendation[] = []): Block[] {
  return rankSetups(card).flatMap((ranked) => {
    const { setup, rows, entries, name } = ranked;
    const isOwn = (part: { setup: string }): boolean => part.setup === setup;
    const shorten = (block: Block): Block => ({
      ...block,
      notes: (block.notes ?? []).map((note) =>
        rows.reduce((text, row) => text.replaceAll(row.model, () => name(row)), note),
      ),
    });
    const notes = [...describeModels(rows), ...describeStandings(rows, card), ...describeAgreement(rows)];
    return [
      overallBlock(ranked),
      ...recommendationBlocks(recommendations.filter(isOwn)).map(shorten),
      ...breakdownBlocks(rows.some(({ climb }) => climb) ? 'Level by mode' : 'Score by mode', ranked, (row) =>
        entries
          .filter(({ model }) => model === row.model)
          .map(({ mode, level, score }) => [mode, level ? withInterval(level) : withRoughInterval(score)]),
      ),
      ...breakdownBlocks('Score by order', ranked, ({ byOrder = [] }) =>
        byOrder.map(({ order, score }) => [String(order), withRoughInterval(score)]),
      ),
      ...questionBlocks(rows, name),
      shorten({ notes }),
      ...controlBlocks({ ...card, controls: card.controls?.filter(isOwn) ?? [] }).map(shorten),
    ];
  });
}

export function noteMissingPrices({ overall, entries }: Scorecard): string[] {
  const notes = priceNotes(entries);
  const models = overall.filter(({ baseline }) => !baseline);
  const isAll = models.length > 2 && models.every(({ cost }) => cost === null);
  return isAll && notes.length > 0 ? [describeUnpriced(['these models'])] : notes;
}

export function scorecardBlocks(card: Scorecard, recommendations?: readonly Recommendation[]): Block[] {
  return [
    ...scoreBlocks(card, recommendations),
    { notes: [...noteMissingPrices(card), ...listWarnings(card).map((warning) => `Warning: ${warning}`)] },
  ];
}
