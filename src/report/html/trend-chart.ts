// One figure of one model, run by run.
import * as Plot from '@observablehq/plot';
import type { ModelTrend, TrendRun } from '../../trend/trend.js';
import { at, range } from '../../util/lists.js';
import { colourOf, plot } from './line-chart.js';
import { escapeHtml } from './markup.js';

export interface Measure {
  title: string;
  /** `low` and `high` give a whisker. */
  read(run: TrendRun): { value: number; low?: number; high?: number } | null;
  /** Set for a figure that has an upper end. Its axis need not start at 0. */
  most?: number;
}

const TICKS = 4;
/** With more runs than this, dots would hide the line. */
const MOST_DOTS = 45;

/** Runs stand at equal steps, so that a pause or a rerun squeezes none of them. */
function drawAxis({ runs }: ModelTrend, most: number): Plot.ScaleOptions {
  const step = Math.ceil(runs.length / most);
  const ticks = range(runs.length).filter((index) => (runs.length - 1 - index) % step === 0);
  const days = new Set(runs.map(({ time }) => time?.slice(0, 10)));
  const tickFormat = (index: number): string => {
    const { time } = at(runs, index);
    return (days.size > 1 ? time?.slice(0, 10) : time?.slice(11, 19)) ?? '';
  };
  return { label: null, domain: [-0.5, runs.length - 0.5], ticks, tickFormat };
}

function draw(model: ModelTrend, measure: Measure, size: Plot.PlotOptions & { width: number }): string {
  const runs = model.runs.map((run, x) => ({ ...run, x }));
  const points = runs.flatMap((run) => {
    const figure = !run.setAside && measure.read(run);
    return figure ? { x: run.x, ...figure } : [];
  });
  if (points.length === 0) return '';
  const lowest = Math.min(...points.map(({ value, low = value }) => low));
  const highest = Math.max(...points.map(({ value, high = value }) => high)) || 1;
  const domain = measure.most
    ? [Math.max(0, 10 * Math.floor(lowest / 10 - 0.5)), measure.most]
    : [0, 1.1 * highest];
  const [stroke, few] = [colourOf(0), runs.length <= MOST_DOTS];
  const span = { x1: ({ x }: { x: number }) => x - 0.5, x2: ({ x }: { x: number }) => x + 0.5 };
  const whiskers = points.filter(({ low }) => low !== undefined);
  return plot(measure.title, {
    ...size,
    marginRight: 32,
    marginBottom: 24,
    x: drawAxis(model, size.width > 400 ? 2 * TICKS : TICKS - 1),
    y: { label: null, grid: true, ticks: TICKS, domain },
    marks: [
      Plot.rectX(
        runs.filter(({ inDrop }) => inDrop),
        { ...span, fill: colourOf(1), fillOpacity: 0.2, shapeRendering: 'crispEdges' },
      ),
      Plot.rectX(
        runs.filter(({ setAside }) => setAside),
        { ...span, fill: '#999999', fillOpacity: 0.3, shapeRendering: 'crispEdges' },
      ),
      Plot.ruleX(
        runs.filter(({ servedBefore }) => servedBefore),
        { x: span.x1, strokeDasharray: '4 3' },
      ),
      Plot.ruleX(whiskers, { x: 'x', y1: 'low', y2: 'high', stroke, strokeOpacity: few ? 0.5 : 0.2 }),
      Plot.line(points, { x: 'x', y: 'value', stroke }),
      Plot.dot(few ? points : points.slice(-1), { x: 'x', y: 'value', fill: stroke, r: 3 }),
    ],
  }).outerHTML;
}

const NARROW = { width: 360, height: 180 };
const WIDE = { width: 1140, height: 260 };

/** A wide chart comes in two sizes, of which the page's style shows one. Empty if no run has the figure. */
export function trendChartHtml(model: ModelTrend, measure: Measure, wide = false): string {
  const sizes = wide
    ? [
        { ...WIDE, className: 'wide' },
        { ...NARROW, className: 'narrow' },
      ]
    : [NARROW];
  const charts = sizes.map((size) => draw(model, measure, size)).join('');
  return charts && `<figure><figcaption>${escapeHtml(measure.title)}</figcaption>${charts}</figure>`;
}
