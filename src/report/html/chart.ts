import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { groupBy } from '../../game/lists.js';
import { MODES } from '../../game/types.js';
import { oneLine } from '../../io/printable.js';
import type { Entry } from '../../scoring/scorecard.js';
import { points } from '../blocks.js';
import { isPaperSetup, PUBLISHED } from '../published.js';

const COLOURS = { measured: '#4c78c8', baseline: '#a9b4c4', published: '#e3c58f' };

interface Bar {
  model: string;
  mode: string;
  value: number;
  low?: number;
  high?: number;
  fill: string;
}

function barsOf(entries: Entry[]): Bar[] {
  const bars: Bar[] = entries.flatMap(({ model, mode, score, baseline }) =>
    score ? [{ model, mode, ...score, fill: baseline ? COLOURS.baseline : COLOURS.measured }] : [],
  );
  if (!entries.some((entry) => isPaperSetup(entry.setup))) return bars;
  const modes = (['zero', 'finite'] as const).filter((mode) => entries.some((entry) => entry.mode === mode));
  const published = PUBLISHED.scores.flatMap((row) =>
    modes.map((mode) => ({
      model: `${row.model} (published)`,
      mode,
      value: row[mode],
      fill: COLOURS.published,
    })),
  );
  return [...bars, ...published];
}

/** Models by mode for one setup, as SVG: bars with intervals, and lines for chance and the best shortcut. */
export function chartOf(entries: Entry[]): string {
  const bars = barsOf(entries);
  if (bars.length === 0) return '';
  const models = [...new Set(bars.map((bar) => bar.model))];
  const shortName = (model: string): string => oneLine(model, 40);
  const lines = Array.from(groupBy(entries, (entry) => entry.mode)).flatMap(([mode, own]) => {
    const fullest = own.reduce((a, b) => (b.games > a.games ? b : a));
    return fullest.shortcuts.slice(0, 1).map((best) => ({ mode, chance: fullest.chance, ...best }));
  });
  const chart = Plot.plot({
    document: parseHTML('<html><body></body></html>').document,
    ariaLabel: 'Scores of each model by mode',
    width: 1100,
    height: 90 + 30 * models.length,
    marginLeft: 24 + 7 * Math.max(...models.map((model) => shortName(model).length)),
    marginTop: 50,
    marginRight: 40,
    marginBottom: 40,
    style: { fontSize: '12px' },
    x: { domain: [0, 100], label: 'Score', labelAnchor: 'center', labelArrow: false, ticks: 5, grid: true },
    y: { domain: models, label: null, tickFormat: shortName, tickSize: 0, padding: 0.3 },
    fx: {
      domain: MODES.filter((mode) => lines.some((line) => line.mode === mode)),
      label: null,
      padding: 0.14,
    },
    color: { type: 'identity' },
    marks: [
      Plot.axisFx({ anchor: 'top', label: null, fontWeight: 'bold', fontSize: 14, dy: -18 }),
      Plot.barX(bars, { fx: 'mode', y: 'model', x: 'value', fill: 'fill' }),
      Plot.ruleX(lines, { fx: 'mode', x: 'chance', stroke: '#555', strokeDasharray: '2 3' }),
      Plot.ruleX(lines, { fx: 'mode', x: 'score', stroke: '#c0392b', strokeDasharray: '6 3' }),
      Plot.text(lines, {
        fx: 'mode',
        x: 'score',
        text: 'name',
        fill: '#c0392b',
        frameAnchor: 'top',
        dy: -14,
      }),
      Plot.ruleY(bars, { fx: 'mode', y: 'model', x1: 'low', x2: 'high', strokeWidth: 1.5, marker: 'tick' }),
      Plot.text(bars, {
        fx: 'mode',
        y: 'model',
        x: (bar: Bar) => bar.high ?? bar.value,
        text: (bar: Bar) => points(bar.value),
        textAnchor: 'start',
        dx: 5,
        stroke: 'white',
        fill: 'currentColor',
      }),
    ],
  });
  return chart.outerHTML;
}
