import type { ModelTrend, Trend } from '../../trend/trend.js';
import { noteUnpriced, tabulateDrop, tabulateRuns, titleModel } from '../trend-blocks.js';
import { describeStatus, describeUnreadable, listEvents, writeHeadline } from '../trend-notes.js';
import { blockHtml, escapeHtml, headHtml } from './markup.js';
import { STYLE } from './style.js';
import { type Measure, trendChartHtml } from './trend-chart.js';

const TONES: Record<Trend['outcome'], string> = { drop: 'fail', 'not measured': 'none', 'no drop': 'pass' };

const OWN_STYLE = `
@media (max-width: 640px) { svg.wide { display: none; } }
@media (min-width: 641px) { svg.narrow { display: none; } }
`;

const plain = (value: number | null | undefined): { value: number } | null =>
  typeof value === 'number' ? { value } : null;

const SCORE: Measure = { title: 'Score, with its 95% interval', read: ({ score }) => score, most: 100 };
const USAGE: Measure[] = [
  { title: 'Output tokens per question', read: ({ outputTokens }) => plain(outputTokens) },
  { title: 'Cost of a run, in dollars', read: ({ cost }) => plain(cost) },
  {
    title: 'Latency in seconds, median up to p95',
    read: ({ latency }) =>
      latency && {
        value: latency.median.value / 1000,
        low: latency.median.value / 1000,
        high: latency.p95.value / 1000,
      },
  },
];

function keyHtml({ runs }: ModelTrend): string {
  const keys = [
    runs.some(({ inDrop }) => inDrop) && 'Red marks the runs of a drop.',
    runs.some(({ setAside }) => setAside) && 'Grey marks a run that is set aside.',
    runs.some(({ servedBefore }) => servedBefore) &&
      "A dashed line marks a change of the served model's name.",
  ];
  return `<p class="key">${keys.filter(Boolean).join(' ')}</p>`;
}

function modelHtml(model: ModelTrend): string {
  return [
    `<h2>${escapeHtml(titleModel(model))}</h2>`,
    blockHtml({ notes: describeStatus(model) }),
    trendChartHtml(model, SCORE, true),
    keyHtml(model),
    `<div class="grid">${USAGE.map((measure) => trendChartHtml(model, measure)).join('')}</div>`,
    blockHtml({ notes: listEvents(model).reverse() }),
    model.drop ? blockHtml({ title: 'The drop in detail', table: tabulateDrop(model.drop) }) : '',
    `<details${model.runs.length > 31 ? '' : ' open'}><summary>Every run, latest first</summary>`,
    blockHtml({ table: tabulateRuns(model, model.runs.toReversed()) }),
    '</details>',
  ].join('\n');
}

/** One page that needs no other file, and runs no script. */
export function trendPage(trend: Trend): string {
  const headline = escapeHtml(writeHeadline(trend));
  return `${headHtml(`${headline} Belief history trend`, "default-src 'none'; style-src 'unsafe-inline'", STYLE + OWN_STYLE)}
<body>
<header><h1>Belief history trend</h1></header>
<main>
<p class="verdict ${TONES[trend.outcome]}">${headline}</p>
${blockHtml({ notes: describeUnreadable(trend) })}
${trend.models.map(modelHtml).join('\n')}
${blockHtml({ notes: noteUnpriced(trend) })}
</main>
</body>
</html>
`;
}
