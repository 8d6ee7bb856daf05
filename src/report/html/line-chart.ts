import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import type { Estimate } from '../../statistics/interval.js';
import { escapeHtml } from './markup.js';

export interface Point {
  /** The model's place in the legend. */
  series: number;
  x: number;
  y: number;
  low?: number;
  high?: number;
}

/** Paul Tol's "bright" colours, which readers with colour blindness can tell apart. Symbols differ too. */
const COLOURS = ['#4477aa', '#ee6677', '#228833', '#ccbb44', '#66ccee', '#aa3377', '#999999'];
const SYMBOLS = { circle: '●', square: '■', triangle: '▲', diamond: '◆', star: '★' };

export const colourOf = (series: number): string => COLOURS[series % COLOURS.length] ?? '';
export const symbolOf = (series: number): [string, string] => Object.entries(SYMBOLS)[series % 5] ?? ['', ''];

export function legendHtml(names: readonly string[]): string {
  const items = names.map(
    (name, series) =>
      `<span><span style="color:${colourOf(series)}">${symbolOf(series)[1]}</span> ${escapeHtml(name)}</span>`,
  );
  return `<p class="legend">${items.join(' ')}</p>`;
}

export const pointOf = (series: number, x: number, score: Estimate | null): Point[] =>
  score ? [{ series, x, y: score.value, low: score.low, high: score.high }] : [];

export const chanceMark = (chance: number | undefined): Plot.Markish =>
  Plot.ruleY(chance === undefined ? [] : [chance], { className: 'chance-line', strokeDasharray: '2 3' });

/** A line, its points and their intervals, for each model. */
export function seriesMarks(given: readonly Point[]): Plot.Markish[] {
  const last = Math.max(...given.map(({ series }) => series));
  // Models stand a little apart, so that their intervals do not hide each other.
  const points = given.map((point) => ({
    ...point,
    x: point.x + (last > 0 ? 0.24 * (point.series / last - 0.5) : 0),
  }));
  const stroke = ({ series }: Point): string => colourOf(series);
  const symbol = ({ series }: Point): string => symbolOf(series)[0];
  return [
    Plot.ruleX(
      points.filter(({ low }) => low !== undefined),
      { x: 'x', y1: 'low', y2: 'high', stroke, strokeOpacity: 0.5 },
    ),
    Plot.line(points, { x: 'x', y: 'y', z: 'series', stroke }),
    Plot.dot(points, { x: 'x', y: 'y', fill: stroke, r: 3.5, symbol }),
  ];
}

export function plot(title: string, options: Plot.PlotOptions): Element {
  return Plot.plot({
    document: parseHTML('<html><body></body></html>').document,
    ariaLabel: title,
    marginLeft: 44,
    marginBottom: 36,
    style: { fontSize: '12px', background: 'transparent' },
    color: { type: 'identity' },
    symbol: { type: 'identity' },
    ...options,
  });
}

/** What a chart of scores holds them against. */
interface Yardsticks {
  chance: number;
  /** What the best rule that tracks no beliefs scores at each x. */
  bars?: readonly { x: number; score: number }[];
  keyHtml?: string;
}

/** A small chart of one line a model. With `yardsticks`, it shows scores. */
export function lineChartHtml(
  title: string,
  xLabel: string,
  points: readonly Point[],
  yardsticks?: Yardsticks,
): string {
  if (points.length === 0) return '';
  const { chance, bars = [], keyHtml = '' } = yardsticks ?? {};
  const xs = [...new Set(points.map(({ x }) => x))];
  // A step for each x, which shows even where there is only one.
  const steps = bars
    .toSorted((a, b) => a.x - b.x)
    .flatMap(({ x, score }) => [-0.3, 0.3].map((side) => [x + side, score]));
  const chart = plot(title, {
    width: 360,
    height: 220,
    x: {
      label: xLabel,
      labelAnchor: 'center',
      labelArrow: false,
      ticks: xs.length > 12 ? 8 : xs,
      tickFormat: 'd',
      inset: 10,
    },
    y: {
      label: null,
      grid: true,
      ticks: 5,
      ...(yardsticks ? { domain: [0, 100] } : { zero: true, nice: true }),
    },
    marks: [
      chanceMark(chance),
      Plot.line(steps, { className: 'rule-line', strokeDasharray: '6 4', strokeWidth: 2 }),
      ...seriesMarks(points),
    ],
  });
  return `<figure><figcaption>${escapeHtml(title)}</figcaption>${chart.outerHTML}${keyHtml}</figure>`;
}
