// Each model's score against what it spends.
import * as Plot from '@observablehq/plot';
import type { Overall } from '../../scoring/overall.js';
import { totalCost } from '../../scoring/play.js';
import type { Entry } from '../../scoring/scorecard.js';
import { sum } from '../../util/lists.js';
import { colourOf, plot, symbolOf } from './line-chart.js';
import { escapeHtml } from './markup.js';

const QUESTIONS = 1000;
/** Prices can differ a hundredfold, which would crowd the cheap models against the axis. */
const LOGARITHMIC_FROM = 20;

const round = (value: number): string => value.toLocaleString('en-US', { maximumSignificantDigits: 3 });

const AXES = {
  cost: {
    name: 'cost of 1,000 questions',
    label: 'Cost of 1,000 questions',
    show: (x: number) => `$${x < 0.1 || Number.isInteger(x) ? round(x) : x.toFixed(2)}`,
  },
  outputTokens: {
    name: 'output tokens per question',
    label: 'Output tokens per question',
    show: round,
  },
};

function computeCost(entries: readonly Entry[]): number | null {
  const cost = totalCost(entries);
  const questions = sum(entries.map(({ right, wrong, unanswered }) => right + wrong + unanswered));
  return cost === null ? null : (QUESTIONS * cost) / questions;
}

/** For the rows of one setup. Against output tokens where a price is missing, and empty with fewer than two models. */
export function costChartHtml(rows: readonly Overall[], entries: readonly Entry[]): string {
  const models = rows.flatMap(({ model, setup, baseline, outputTokens, climb, ...row }, series) => {
    const score = climb?.level ?? row.score;
    const own = entries.filter((entry) => entry.model === model && entry.setup === setup);
    return score && !baseline ? { model, series, score, outputTokens, cost: computeCost(own) } : [];
  });
  const measure = models.every(({ cost }) => cost !== null) ? 'cost' : 'outputTokens';
  const points = models.flatMap(({ [measure]: x, score, ...rest }) =>
    x === null ? [] : { ...rest, ...score, x },
  );
  if (points.length < 2) return '';
  const { name, label, show } = AXES[measure];
  const [least, most] = [Math.min(...points.map(({ x }) => x)), Math.max(...points.map(({ x }) => x))];
  const log = least > 0 && most / least >= LOGARITHMIC_FROM;
  const colour = ({ series }: { series: number }): string => colourOf(series);
  const height = rows.some(({ climb }) => climb) ? 'Level' : 'Score';
  const title = `${height} against ${name}, with 95% intervals`;
  const chart = plot(title, {
    width: 400,
    height: 250,
    marginRight: 24,
    marginBottom: 40,
    x: {
      label: log ? `${label} (logarithmic)` : label,
      labelAnchor: 'center',
      labelArrow: false,
      inset: 10,
      ...(log
        ? { type: 'log', ticks: listTicks(least, most), domain: [least / 1.5, most * 1.5] }
        : { zero: true, nice: true, ticks: 4 }),
      tickFormat: show,
    },
    marginTop: 28,
    y: { label: height, labelArrow: false, grid: true, ticks: 5, nice: true },
    marks: [
      Plot.ruleX(points, {
        x: 'x',
        y1: 'low',
        y2: 'high',
        stroke: colour,
        strokeOpacity: 0.6,
        strokeWidth: 1.5,
      }),
      Plot.dot(points, {
        x: 'x',
        y: 'value',
        fill: colour,
        r: 4.5,
        symbol: ({ series }: { series: number }) => symbolOf(series)[0],
      }),
    ],
  });
  const legend = points
    .toSorted((a, b) => a.x - b.x)
    .map(({ model, series, x }) => {
      const text = `${model}: ${show(x)}`;
      return `<li><span style="color:${colourOf(series)}">${symbolOf(series)[1]}</span> ${escapeHtml(text)}</li>`;
    });
  return `<figure class="costs"><figcaption>${title}</figcaption><ul class="legend">${legend.join('')}</ul>${chart.outerHTML}</figure>`;
}

/** The powers of ten on the axis, with three times each where those are few. */
function listTicks(least: number, most: number): number[] {
  const ticks: number[] = [];
  for (let power = Math.floor(Math.log10(least)) - 1; 10 ** power <= 1.5 * most; power++)
    ticks.push(...(most / least < 1000 ? [1, 3] : [1]).map((times) => times * 10 ** power));
  return ticks.filter((tick) => tick >= least / 1.5 && tick <= most * 1.5);
}
