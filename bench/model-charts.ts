// The two pictures of the stored climbs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as Plot from '@observablehq/plot';
import { withInterval } from '../src/report/blocks.js';
import { colourOf, plot } from '../src/report/html/line-chart.js';
import { rungChartSvg } from '../src/report/html/rung-chart.js';
import { readResults } from '../src/results/results-file.js';
import { buildScorecard } from '../src/scoring/scorecard.js';
import { ROOT } from '../tests/support/workspace.js';
import { RUNS } from './real-runs.js';

const TITLE = "SmolLM2's level out of 12, by size, with 95% intervals";
const SIZES = [
  { name: '135M', parameters: 135e6, file: RUNS['smollm2-135m'].file },
  { name: '360M', parameters: 360e6, file: RUNS['smollm2-360m'].file },
  { name: '1.7B', parameters: 1.7e9, file: RUNS['smollm2-1.7b'].file },
];

const score = (files: string[]) => buildScorecard(readResults(files)).overall;

function drawSizes(): string {
  const points = SIZES.map(({ parameters, file }) => {
    const level = score([file])[0]?.climb?.level;
    if (!level) throw new Error(`${file} holds no climbs.`);
    return { parameters, ...level, label: withInterval(level) };
  });
  const [x, colour] = ['parameters', colourOf(0)];
  const chart = plot(TITLE, {
    width: 520,
    height: 320,
    marginTop: 44,
    marginBottom: 44,
    x: { type: 'log', domain: [100e6, 3.6e9] },
    y: { label: null, grid: true, ticks: 4, zero: true, nice: true },
    marks: [
      Plot.text([TITLE], { frameAnchor: 'top-left', dx: -40, dy: -36, fontSize: 14, fontWeight: 600 }),
      Plot.axisX(SIZES, {
        x,
        text: 'name',
        label: 'Parameters (log scale)',
        labelAnchor: 'center',
        labelArrow: false,
      }),
      Plot.ruleX(points, { x, y1: 'low', y2: 'high', stroke: colour }),
      Plot.line(points, { x, y: 'value', stroke: colour }),
      Plot.dot(points, { x, y: 'value', fill: colour, r: 4 }),
      Plot.text(points, { x, y: 'value', text: 'label', textAnchor: 'start', dx: 9, dy: 9 }),
    ],
  });
  chart.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  chart.setAttribute('color', '#1c2330');
  return `${chart.outerHTML.replace('>', '><rect width="100%" height="100%" fill="#fff"/>')}\n`;
}

function save(name: string, svg: string): void {
  // Plot states the height twice, for old Safari, and the linter reads these files too.
  writeFileSync(join(ROOT, 'docs/images', name), svg.replace(/\s*height: intrinsic;/g, ''));
}

export function drawCharts(): void {
  save('ladder.svg', rungChartSvg(score(SIZES.map(({ file }) => file))));
  save('size.svg', drawSizes());
}
