// For each model, the share of games that got past each rung.
import * as Plot from '@observablehq/plot';
import { oneLine } from '../../io/printable.js';
import type { Overall } from '../../scoring/overall.js';
import { withInterval } from '../blocks.js';
import { colourOf, plot, pointOf, seriesMarks, symbolOf } from './line-chart.js';

type Climber = Pick<Overall, 'model' | 'setup' | 'climb'>;

const TITLE = 'Games that got past each rung, with 95% intervals';
const LINE_HEIGHT = 19;

function drawChart(rows: readonly Climber[]): Element | undefined {
  const climbs = rows.flatMap(({ model, setup, climb }, series) =>
    climb ? { model, setup, series, ...climb } : [],
  );
  if (climbs.length === 0) return undefined;
  const longestFirst = climbs.toSorted((a, b) => b.rungs.length - a.rungs.length);
  const names = [...new Set(longestFirst.flatMap(({ rungs }) => rungs.map(({ rung }) => rung)))];
  const points = climbs.flatMap(({ series, rungs }) =>
    rungs.flatMap(({ rung, past }) => pointOf(series, names.indexOf(rung), past)),
  );
  // The legend is part of the picture, so that the picture can stand alone.
  const above = (line: number) =>
    ({ frameAnchor: 'top-left', dy: LINE_HEIGHT * (line - climbs.length) - 2 }) as const;
  const legend = climbs
    .toSorted((a, b) => b.level.value - a.level.value)
    .flatMap(({ model, setup, series, level }, line) => {
      const twice = climbs.some((other) => other.model === model && other.setup !== setup);
      const name = `${oneLine(model, 48)}${twice ? ` on ${oneLine(setup, 32)}` : ''}`;
      return [
        Plot.dot([0], { ...above(line), dx: 5, r: 4, fill: colourOf(series), symbol: symbolOf(series)[0] }),
        Plot.text([`${name}: level ${withInterval(level)}`], { ...above(line - 0.3), dx: 16, fontSize: 13 }),
      ];
    });
  const marginTop = LINE_HEIGHT * (climbs.length + 2) + 6;
  return plot(TITLE, {
    width: 780,
    height: marginTop + 250,
    marginTop,
    marginLeft: 48,
    x: {
      label: null,
      domain: [-0.4, names.length - 0.6],
      ticks: names.map((_, x) => x),
      tickFormat: (x: number) => names[x],
    },
    y: { label: null, grid: true, ticks: 5, domain: [0, 100], tickFormat: (y: number) => `${y}%` },
    marks: [
      Plot.text([TITLE], { ...above(-1.6), fontSize: 14, fontWeight: 600 }),
      ...legend,
      ...seriesMarks(points),
    ],
  });
}

/** In the page's colours. Empty if no row is a climb. */
export function rungChartHtml(rows: readonly Climber[]): string {
  const chart = drawChart(rows);
  return chart ? `<figure class="rungs scroll" tabindex="0">${chart.outerHTML}</figure>` : '';
}

/** The text of an .svg file, on its own white background so that it reads on any page. */
export function rungChartSvg(rows: readonly Climber[]): string {
  const chart = drawChart(rows);
  if (!chart) throw new RangeError('None of these rows is a climb, so there are no rungs to chart.');
  chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  chart.setAttribute('color', '#1c2330');
  return `${chart.outerHTML.replace('>', '><rect width="100%" height="100%" fill="#fff"/>')}\n`;
}
