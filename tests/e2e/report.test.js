import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve } from '../support/server.ts';
import { providerFor } from '../support/vendors.ts';
import { baseline, games, Workspace } from '../support/workspace.ts';

const HOSTILE = '</script><img src=x onerror="document.title=1"> | **b** [a](http://a.invalid) \x1b[2J';
const project = new Workspace();
const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);

beforeAll(async () => {
  const server = await serve(({ turns }) =>
    turns[0].content.includes('snapshot') && turns.length === 3
      ? { status: 400, message: HOSTILE }
      : { text: `${HOSTILE}\nAnswer: 0` },
  );
  project.configure({
    env: { OPENAI_API_KEY: 'kept-out-of-reports' },
    providers: [
      { ...providerFor('chat', server.url), label: HOSTILE },
      { ...baseline('tracker'), label: 'exact' },
    ],
    tests: [games({ suite: 'paper', games: 3 })],
  });
  await project.eval();
  server.close();
});
afterAll(() => project.remove());

test.each(['text', 'markdown', 'json', 'html'])(
  '%s marks what is published or a baseline, and leaks no key or escape',
  async (format) => {
    const { code, stdout } = await project.cli('report', 'results.json', '--format', format);
    expect(code).toBe(0);
    for (const text of ['exact (baseline)', 'gemma:7b-instruct', 'not measured here', 'not a replication'])
      expect(stdout).toContain(text);
    for (const text of ['\x1b', 'kept-out-of-reports', 'test-key']) expect(stdout).not.toContain(text);
  },
);

test('Markdown holds no live markup from a label or an error', async () => {
  await project.cli('report', 'results.json', '--out', 'report.md');
  const markdown = project.read('report.md');
  expect(markdown).toContain('\\| \\*\\*b\\*\\* \\[a\\](http\\://a.invalid)');
  expect(markdown).not.toMatch(/<|\*\*b|http:\/\//);
});

// .ci/run installs a browser, and sets the variable that forbids a skip.
test.skipIf(!executablePath && !process.env.REQUIRE_BROWSER)(
  'the page draws its chart and any game, and a reply stays text',
  async () => {
    await project.cli('report', 'results.json', '--out', 'report.html');
    const browser = await chromium.launch({
      executablePath,
      args: ['--host-resolver-rules=MAP * ~NOTFOUND'],
    });
    try {
      const page = await browser.newPage();
      const [problems, requests] = [[], []];
      page
        .on('pageerror', (error) => problems.push(error))
        .on('console', (message) => problems.push(message.text()));
      page.on('request', (request) => requests.push(request.url()));
      await page.goto(pathToFileURL(project.path('report.html')).href);

      // Three measured bars, and six published ones a mode.
      expect(await page.locator('svg [aria-label=bar] rect').count()).toBe(3 + 12);
      expect(await page.locator('.reply').first().textContent()).toBe(
        `${HOSTILE.replace('\x1b', '\\u001b')}\nAnswer: 0`,
      );
      expect(await page.locator('.question.error').count()).toBe(6);
      await page.selectOption('#game', { label: 'paper@1 / zero / 1 / 0: 1 of 5 right' });
      expect(await page.locator('.question.wrong b').first().textContent()).toBe(
        'User 4 returns. Gold 4. Answered 0: wrong.',
      );
      expect(await page.locator('#timeline > .look .slot').allTextContents()).toEqual([
        'U3',
        '',
        '',
        '',
        'U0',
      ]);
      expect(await page.locator('.question .label').nth(3).textContent()).toBe(
        "Last saw: User 2's retrieval",
      );
      await page.selectOption('#model', 'exact (baseline)');
      expect(await page.locator('.question.right').count()).toBe(5);

      expect(await page.locator('img').count()).toBe(0);
      expect(await page.title()).toBe('Belief history report');
      expect([problems, requests.length]).toEqual([[], 1]);
    } finally {
      await browser.close();
    }
  },
);
