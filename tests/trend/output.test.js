import { parseHTML } from 'linkedom';
import { expect } from 'vitest';
import { trendPage } from '../../src/report/html/trend-page.ts';
import { toMarkdown } from '../../src/report/markdown.ts';
import { toTerminal } from '../../src/report/terminal.ts';
import { trendBlocks } from '../../src/report/trend-blocks.ts';
import { range } from '../../src/util/lists.ts';
import { fits, flat, test } from '../support/fixtures.js';
import { knows, nameNight } from '../support/nights.ts';
import { night, nights, trendOf, worse } from './history.js';

const price = [{ input: 2, output: 10 }];
const show = (trend, all = false) => toTerminal(trendBlocks(trend, all), 80);

test('the terminal leads with the drop, and says where it lies and how to accept it', async ({ project }) => {
  const texts = [
    night(0),
    night(1, () => ({ error: '503' })),
    night(2),
    night(3, worse, { served: 'prod-v2' }),
  ];
  const text = show(await trendOf(project, texts, { price }));
  expect(fits(text)).toBe(true);
  expect(flat(text)).toMatch(/^Result: DROP\. prod .*16\.7 points worse since 2026-01-04/);
  expect(flat(text)).toMatch(/modes finite \(-25\.0\) and infinite \(-25\.0\)\..* rung 3 "\S+" \(-66\.7\)\./);
  expect(flat(text)).toContain(`--since ${nameNight(3)}`);
  expect(flat(text)).toMatch(/2026-01-02 02:00: the run is set aside.*503/);
  expect(flat(text)).toMatch(/2026-01-04 02:00: .* from "prod-v1" to "prod-v2"/);
  expect(text).toMatch(/2026-01-04 02:00 +83\.3 \(.*\) +200 +\$0\.4800 +500 ms +drop/);
});

test('a long series fits a screen unless all of it is asked for, and says what it could have seen', async ({
  project,
}) => {
  const trend = await trendOf(project, nights(range(20)), { price });
  expect(show(trend).split('\n').length).toBeLessThan(28);
  expect(show(trend)).toMatch(/--all.* 6 earlier runs/);
  expect(flat(show(trend))).toContain(`a drop of about ${trend.models[0].visibleDrop} points`);
  expect(show(trend, true).match(/^2026-/gm)).toHaveLength(20);
});

test('a latest run that is cached gets its cause and remedy, and a missing price is said', async ({
  project,
}) => {
  const text = flat(show(await trendOf(project, [night(0), night(1, knows, { cached: () => true })])));
  expect(text).toMatch(/^Result: NOT MEASURED.*100% of its replies.*--no-cache.*No price is known for prod/);
});

test("a model's names stay text in every format", async ({ project }) => {
  const label = '<img src=x>|\u001b[2J';
  const trend = await trendOf(
    project,
    [night(0, knows, { label }), night(1, worse, { label, served: '<script>' })],
    { price },
  );
  const { document } = parseHTML(trendPage(trend));
  expect(document.querySelectorAll('img, script')).toHaveLength(0);
  expect(document.querySelector('h2').textContent).toContain('<img src=x>');
  expect(
    [...document.querySelectorAll('figure:has(svg) figcaption')].map((one) => one.textContent).join(),
  ).toMatch(/Score.*Output tokens.*Cost.*Latency/);
  expect(toMarkdown(trendBlocks(trend, true))).not.toMatch(/<img|<script/);
  expect(show(trend)).not.toContain('\u001b');
});
