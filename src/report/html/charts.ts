import type { Facet } from '../../families/family.js';
import { capital } from '../../io/printable.js';
import { MODES } from '../../rules/modes.js';
import { scoresBy } from '../../scoring/diagnosis.js';
import type { Overall } from '../../scoring/overall.js';
import type { Entry, Scorecard } from '../../scoring/scorecard.js';
import { at, groupBy } from '../../util/lists.js';
import { withInterval } from '../blocks.js';
import { rungCountOf } from '../climb-blocks.js';
import { isPaperSetup, PUBLISHED } from '../published.js';
import { listYardsticks } from '../yardsticks.js';
import { barsHtml, linesKeyHtml, type ScoreRow } from './bars.js';
import { legendHtml, lineChartHtml, pointOf } from './line-chart.js';
import { escapeHtml } from './markup.js';
import { figureIn, listSetups } from './ranking.js';
import { rungChartHtml } from './rung-chart.js';

function modeFigure({ mode, chance }: Entry, entries: Entry[], onPaper: boolean, rungs?: number): string {
  const measured = entries
    .filter((entry) => entry.mode === mode)
    .map(
      ({ model, score, baseline, bar, level }): ScoreRow => ({
        name: model,
        score,
        kind: baseline ? 'baseline' : 'model',
        chance,
        bar,
        figure: level ? `Level ${withInterval(level)}` : undefined,
      }),
    );
  const published =
    onPaper && mode !== 'infinite'
      ? PUBLISHED.scores.map(
          (row): ScoreRow => ({
            name: `${row.model} (published)`,
            score: row[mode],
            kind: 'published',
            chance,
          }),
        )
      : [];
  const bars = measured.map(({ bar }) => bar);
  return `<figure><figcaption>${rungs ? 'Level' : 'Score'} in ${mode} mode</figcaption>${barsHtml([...measured, ...published])}${linesKeyHtml(chance, bars, figureIn(rungs))}</figure>`;
}

function orderCharts(rows: Overall[]): string[] {
  const orders = rows.flatMap(({ byOrder = [] }, series) => byOrder.map((order) => ({ series, ...order })));
  const { chance } = at(rows, 0);
  const bars = [...groupBy(orders, ({ order }) => order)].flatMap(([x, own]) => {
    const { bar } = own.reduce((a, b) => (b.games > a.games ? b : a));
    return bar ? { x, ...bar } : [];
  });
  const scores = orders.flatMap(({ series, order, score }) => pointOf(series, order, score));
  const tokens = orders.flatMap(({ series, order, outputTokens }) =>
    outputTokens === null ? [] : { series, x: order, y: outputTokens },
  );
  return [
    lineChartHtml('Score by order', 'Order', scores, { chance, bars, keyHtml: linesKeyHtml(chance, bars) }),
    lineChartHtml('Output tokens per question, by order', 'Order', tokens),
  ];
}

export function chartsHtml(card: Scorecard): string {
  return listSetups(card)
    .map(({ setup, rows, entries }) => {
      const names = rows.map(({ model }) => model);
      const modes = listYardsticks(entries).sort((a, b) => MODES.indexOf(a.mode) - MODES.indexOf(b.mode));
      const byFacet = (facet: Facet): string[] =>
        modes.map(({ mode, chance }) => {
          const points = entries
            .filter((entry) => entry.mode === mode)
            .flatMap(({ model, diagnosis }) =>
              scoresBy(diagnosis, facet).flatMap(({ value, score }) =>
                pointOf(names.indexOf(model), value, score),
              ),
            );
          return lineChartHtml(`Score by ${facet.title}, in ${mode} mode`, capital(facet.title), points, {
            chance,
          });
        });
      const onPaper = isPaperSetup(card.setups[setup]);
      const figures = modes.map((mode) => modeFigure(mode, entries, onPaper, rungCountOf(rows))).join('');
      const lines = [...orderCharts(rows), ...(card.setups[setup]?.facets ?? []).flatMap(byFacet)].join('');
      return `<h3>${escapeHtml(setup)}</h3>${rungChartHtml(rows)}<div class="grid">${figures}</div>${lines && `${legendHtml(names)}<div class="grid">${lines}</div>`}`;
    })
    .join('\n');
}
