// For each model, the share of climbs that got past each rung, or of single questions that were right on it.
import type { Overall } from '../../scoring/overall.js';
import { withInterval } from '../blocks.js';
import { pointOf } from './line-chart.js';
import { type RungPlot, rungPlotHtml, rungPlotSvg } from './rung-plot.js';

type Row = Pick<Overall, 'model' | 'setup' | 'score' | 'climb' | 'ladder'> & { chance?: number };

const CLIMBS = {
  title: 'Games that got past each rung, with 95% intervals',
  read: ({ climb }: Row) =>
    climb && {
      name: 'level',
      total: climb.level,
      rungs: climb.rungs.map(({ rung, past }) => ({ rung, share: past })),
    },
};

const QUESTIONS = {
  title: 'Questions answered right on each rung, with 95% intervals and a dotted line for chance',
  read: ({ ladder, score }: Row) =>
    ladder && {
      name: 'score',
      total: score,
      rungs: ladder.rungs.map(({ rung, right }) => ({ rung, share: right })),
    },
};

/** The two kinds never share a chart. */
function buildChart(rows: readonly Row[]): RungPlot | undefined {
  const { title, read } = rows.some(CLIMBS.read) ? CLIMBS : QUESTIONS;
  const lines = rows.flatMap((row, series) => {
    const line = read(row);
    return line ? { model: row.model, setup: row.setup, series, ...line } : [];
  });
  if (lines.length === 0) return undefined;
  const longestFirst = lines.toSorted((a, b) => b.rungs.length - a.rungs.length);
  const names = [...new Set(longestFirst.flatMap(({ rungs }) => rungs.map(({ rung }) => rung)))];
  const points = lines.flatMap(({ series, rungs }) =>
    rungs.flatMap(({ rung, share }) => pointOf(series, names.indexOf(rung), share)),
  );
  const legend = lines
    .toSorted((a, b) => (b.total?.value ?? 0) - (a.total?.value ?? 0))
    .map(({ model, setup, series, name, total }) => {
      const twice = lines.some((other) => other.model === model && other.setup !== setup);
      return { series, text: `${model}${twice ? ` on ${setup}` : ''}: ${name} ${withInterval(total)}` };
    });
  return {
    title,
    rungs: names,
    legend,
    points,
    chance: read === QUESTIONS.read ? rows[0]?.chance : undefined,
  };
}

/** Empty if no row is of the ladder. */
export function rungChartHtml(rows: readonly Row[]): string {
  const chart = buildChart(rows);
  return chart ? rungPlotHtml(chart) : '';
}

/** The text of an .svg file. */
export function rungChartSvg(rows: readonly Row[]): string {
  const chart = buildChart(rows);
  if (!chart) throw new RangeError('None of these rows is of the ladder, so there are no rungs to chart.');
  return rungPlotSvg(chart);
}
