// For each model, the share of games that got past each rung.
import type { Overall } from '../../scoring/overall.js';
import { withInterval } from '../blocks.js';
import { pointOf } from './line-chart.js';
import { type RungPlot, rungPlotHtml, rungPlotSvg } from './rung-plot.js';

type Climber = Pick<Overall, 'model' | 'setup' | 'climb'>;

function buildChart(rows: readonly Climber[]): RungPlot | undefined {
  const climbs = rows.flatMap(({ model, setup, climb }, series) =>
    climb ? { model, setup, series, ...climb } : [],
  );
  if (climbs.length === 0) return undefined;
  const longestFirst = climbs.toSorted((a, b) => b.rungs.length - a.rungs.length);
  const names = [...new Set(longestFirst.flatMap(({ rungs }) => rungs.map(({ rung }) => rung)))];
  const points = climbs.flatMap(({ series, rungs }) =>
    rungs.flatMap(({ rung, past }) => pointOf(series, names.indexOf(rung), past)),
  );
  const legend = climbs
    .toSorted((a, b) => b.level.value - a.level.value)
    .map(({ model, setup, series, level }) => {
      const twice = climbs.some((other) => other.model === model && other.setup !== setup);
      return { series, text: `${model}${twice ? ` on ${setup}` : ''}: level ${withInterval(level)}` };
    });
  return { title: 'Games that got past each rung, with 95% intervals', rungs: names, legend, points };
}

/** Empty if no row is a climb. */
export function rungChartHtml(rows: readonly Climber[]): string {
  const chart = buildChart(rows);
  return chart ? rungPlotHtml(chart) : '';
}

/** The text of an .svg file. */
export function rungChartSvg(rows: readonly Climber[]): string {
  const chart = buildChart(rows);
  if (!chart) throw new RangeError('None of these rows is a climb, so there are no rungs to chart.');
  return rungPlotSvg(chart);
}
