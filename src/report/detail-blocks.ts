// The tables behind a scorecard.
import type { Overall } from '../scoring/overall.js';
import type { Entry, Scorecard } from '../scoring/scorecard.js';
import {
  type Block,
  buildTable,
  count,
  points,
  signedWithInterval,
  withInterval,
  withRoughInterval,
} from './blocks.js';
import { rungBlocks } from './climb-blocks.js';
import { diagnosisBlocks } from './diagnosis-blocks.js';
import { publishedBlocks } from './published.js';
import { askedRungBlocks } from './question-blocks.js';
import { type Ranked, rankSetups } from './scorecard-blocks.js';
import { describeBars } from './yardsticks.js';

/** How many replies were not in the form that was asked for. */
function describeReplies({ model, replies, prose, reasoned, baseline }: Overall): string[] {
  const of = (part: number): string => `${count(part)} of ${count(replies)}`;
  return [
    prose > 0 && `${model}: ${of(prose)} answers were read from prose, not from the asked form.`,
    reasoned > 0 && !baseline && `${model} wrote more than the answer in ${of(reasoned)} replies.`,
  ].filter((note) => note !== false);
}

function modeBlock({ setup, rows, entries, unit }: Ranked): Block {
  const total = (field: 'unanswered' | 'errored' | 'tokens') => (entry: Entry) =>
    entries.some((one) => one[field] > 0) && count(entry[field]);
  const kinds = entries.some(({ shortcutProof, controls }) => shortcutProof || controls);
  return {
    title: `Modes of ${setup}`,
    table: buildTable(
      entries,
      {
        Model: ({ model }) => model,
        Mode: ({ mode }) => mode,
        [unit === 'game' ? 'Games' : 'Questions']: ({ games }) => count(games),
        Level: ({ level }) => level && withInterval(level),
        Score: ({ score }) => withInterval(score),
        Unanswered: total('unanswered'),
        Errored: total('errored'),
        'Shortcut-proof': ({ shortcutProof }) => shortcutProof && withRoughInterval(shortcutProof),
        'True beliefs': ({ controls }) => controls && withRoughInterval(controls),
        'All tokens': total('tokens'),
      },
      2,
    ),
    notes: [
      ...(kinds
        ? [
            'Shortcut-proof questions are those that every shortcut gets wrong. A belief is true if the item really is where the person thinks.',
          ]
        : []),
      ...describeBars(entries),
      ...rows.flatMap(describeReplies),
    ],
  };
}

function orderBlocks({ rows }: Ranked): Block[] {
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
      'Output tokens per question': ({ outputTokens }) => outputTokens !== null && count(outputTokens),
    },
    2,
  );
  return [
    { table, notes: ['The horizon is the order at which the score falls halfway from 100 to chance.'] },
  ];
}

function gapBlocks({ gaps }: Scorecard): Block[] {
  if (gaps.length === 0) return [];
  const rows = gaps.map(({ model, setup, gap }) => [model, setup, signedWithInterval(gap)]);
  return [
    { title: 'Gap between zero and finite', table: { head: ['Model', 'Suite', 'Zero minus finite'], rows } },
  ];
}

export function detailBlocks(card: Scorecard): Block[] {
  return [
    ...rankSetups(card).flatMap((ranked) => [
      modeBlock(ranked),
      ...askedRungBlocks(ranked.rows),
      ...orderBlocks(ranked),
    ]),
    ...rungBlocks(card),
    ...gapBlocks(card),
    ...publishedBlocks(card),
    ...diagnosisBlocks(card),
  ];
}
