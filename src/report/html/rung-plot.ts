// Draws a percentage at each rung, a line for each model: for the page at two widths, and as a file of its own.
import * as Plot from '@observablehq/plot';
import { oneLine } from '../../io/printable.js';
import { chanceMark, colourOf, type Point, plot, seriesMarks, symbolOf } from './line-chart.js';
import { escapeHtml } from './markup.js';

export interface RungPlot {
  title: string;
  /** Their names. A point's `x` is an index of this list. */
  rungs: readonly string[];
  /** A line of the legend for each model. Names stay whole, since two can differ in their last letter alone. */
  legend: readonly { series: number; text: string }[];
  points: readonly Point[];
  /** What guessing gets, where that is the same on every rung. */
  chance?: number | undefined;
}

const WIDE = { width: 780, height: 250, marginLeft: 48 };
const NARROW = { width: 360, height: 270, marginLeft: 42, marginRight: 4, marginBottom: 56 };
const LINE_HEIGHT = 19;
/** As much of the legend as fits the wide picture. */
const LINE = /.{1,90}(?= |$)|.{1,90}/gu;

function draw(
  { title, rungs, points, chance }: RungPlot,
  { marks = [], x, ...size }: Plot.PlotOptions,
): Element {
  return plot(title, {
    ...size,
    x: {
      label: null,
      domain: [-0.4, rungs.length - 0.6],
      ticks: [...rungs.keys()],
      tickFormat: (index: number) => rungs[index],
      ...x,
    },
    y: { label: null, grid: true, ticks: 5, domain: [0, 100], tickFormat: (y: number) => `${y}%` },
    marks: [...marks, chanceMark(chance), ...seriesMarks(points)],
  });
}

/** The page's style shows the one of two pictures that fits. The legend is text, so that it can wrap. */
export function rungPlotHtml(chart: RungPlot): string {
  const legend = chart.legend.map(
    ({ series, text }) =>
      `<li><span style="color:${colourOf(series)}">${symbolOf(series)[1]}</span> ${escapeHtml(text)}</li>`,
  );
  const wide = draw(chart, { ...WIDE, className: 'wide' });
  const narrow = draw(chart, { ...NARROW, className: 'narrow', x: { tickRotate: -50 } });
  return `<figure class="rungs"><figcaption>${escapeHtml(chart.title)}</figcaption><ul class="legend">${legend.join('')}</ul>${wide.outerHTML}${narrow.outerHTML}</figure>`;
}

/** The text of an .svg file. It holds its own title, legend and white background, so that it reads on any page. */
export function rungPlotSvg(chart: RungPlot): string {
  const lines = chart.legend.flatMap(({ series, text }) =>
    (oneLine(text).match(LINE) ?? []).map((part, index) => ({ series, part, first: index === 0 })),
  );
  const above = (line: number) =>
    ({ frameAnchor: 'top-left', dy: LINE_HEIGHT * (line - lines.length) - 2 }) as const;
  const legend = lines.flatMap(({ series, part, first }, line) => [
    first
      ? Plot.dot([0], { ...above(line), dx: 5, r: 4, fill: colourOf(series), symbol: symbolOf(series)[0] })
      : null,
    Plot.text([part], { ...above(line - 0.3), dx: 16, fontSize: 13 }),
  ]);
  const title = Plot.text([chart.title], { ...above(-1.6), fontSize: 14, fontWeight: 600 });
  const marginTop = LINE_HEIGHT * (lines.length + 2) + 6;
  const svg = draw(chart, { ...WIDE, height: WIDE.height + marginTop, marginTop, marks: [title, ...legend] });
  svg.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  svg.setAttribute('color', '#1c2330');
  return `${svg.outerHTML.replace('>', '><rect width="100%" height="100%" fill="#fff"/>')}\n`;
}
