import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { rungChartSvg } from '../../src/report/html/rung-chart.ts';
import { flat } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';
import { writeRows } from '../support/result-rows.js';
import { Workspace } from '../support/workspace.ts';

const HOSTILE = '</script><img src=x onerror="document.title=1"> | **b** [a](http://a.invalid) \x1b[2J';
const project = new Workspace();
const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);

const SHOWN = HOSTILE.replace('\x1b', '\\u001b');
const PAPER = gamesOf({ suite: 'paper', games: 3 });
const LADDER = gamesOf({ suite: 'ladder', modes: 'zero', games: 2 });
const CORE = gamesOf({ suite: 'core', modes: 'zero', games: 40 });
const QUESTIONS = gamesOf({ suite: 'ladder', climb: false, modes: 'zero,finite', games: 2 });
/** Two ids that differ only in their last letter. */
const [LONG_A, LONG_B] = ['a', 'b'].map(
  (end) => `accounts/acme/models/llama-3.3-70b-instruct-finetune-2026-01-${end}`,
);
const PHONE = { viewport: { width: 390, height: 700 } };

const right = ({ gold }) => gold;
const wrong = ({ gold }) => (gold + 1) % 5;
const wrongAt = (at) => (round, index) => (index === at ? wrong(round) : round.gold);
const hostile = { wrap: (text) => `${HOSTILE}\n${text}`, aside: HOSTILE };
const exact = (games, column) => writeRows(games, 'exact', right, { column, played: { baseline: true } });

/** In zero mode it is wrong in round 3 and cut off in round 5, and in finite mode it errors in round 2. */
function erratic(round, index, { mode }) {
  if (mode === 'finite') return index === 1 ? { error: `400 ${HOSTILE}` } : round.gold;
  return index === 4 ? 'cut off' : wrongAt(2)(round, index);
}

/** Wrong in round 4 of zero mode, and nowhere else. */
const steady = (round, index, { mode }) => (mode === 'zero' ? wrongAt(3)(round, index) : round.gold);

/** The base misses round 1 of games 0 to 2. */
const before = (round, index, { header }) => (header.index < 3 ? wrongAt(0)(round, index) : round.gold);
/** Worse in games 2 (two misses to one), 10 to 14 (wrong) and 30 to 34 (cut off), and better in game 0. Game 39 errors. */
function after(round, index, { header: { index: game } }) {
  if (game === 39) return { error: 'Down' };
  if (game >= 30 && game < 35 && index === 2) return 'cut off';
  const missed = { 1: [4], 2: [0, 3] }[game] ?? (game >= 10 && game < 15 ? [1] : []);
  return missed.includes(index) ? wrong(round) : round.gold;
}
const gateRows = (side, turn, column) =>
  writeRows(CORE, 'model', turn, { column, gate: { side, stopped: 'early' } });

/** Each reply takes `ms`, and 1,000 tokens in and `tokens` out, at $10 a million for output alone. */
function ask(label, turn, column, [ms, tokens]) {
  const played = {
    questionMs: [ms],
    questionOutputTokens: [tokens],
    outputTokens: tokens,
    price: { input: 0, output: 10 },
  };
  const tokenUsage = { prompt: 1000, completion: tokens, total: 1000 + tokens };
  const rows = writeRows(QUESTIONS, label, turn, { column, played }).trim().split('\n').map(JSON.parse);
  return rows
    .map((row) => `${JSON.stringify({ ...row, tokenUsage, response: { ...row.response, tokenUsage } })}\n`)
    .join('');
}

/** Each start of the command costs a second, so one start writes every format. */
async function report(name, ...endings) {
  const outputs = endings.flatMap((ending) => ['-o', `${name}.${ending}`]);
  const { code, output } = await project.cli('report', `${name}.jsonl`, '--details', ...outputs);
  expect(code, output).toBe(0);
}

beforeAll(async () => {
  const files = {
    paper: [
      writeRows(PAPER, HOSTILE, erratic, hostile),
      writeRows(PAPER, 'steady', steady, { column: 1 }),
      exact(PAPER, 2),
    ],
    ladder: [
      writeRows(LADDER, HOSTILE, wrongAt(3), hostile),
      writeRows(LADDER, LONG_A, right, { column: 1 }),
      writeRows(LADDER, LONG_B, wrongAt(10), { column: 2 }),
    ],
    questions: [
      ask('small', (round, _, { stratum }) => (stratum.value > 9 ? wrong : right)(round), 0, [1840, 1250]),
      ask('large', right, 1, [9000, 2000]),
      ask('quick', right, 2, [500, 100]),
    ],
    base: [writeRows(CORE, 'current', before)],
    new: [writeRows(CORE, 'candidate', after, { column: 1 })],
    gate: [gateRows('base', before, 0), gateRows('new', after, 1)],
  };
  for (const [name, rows] of Object.entries(files)) project.write(`${name}.jsonl`, rows.join(''));
  await report('paper', 'txt', 'md', 'json', 'html');
});
afterAll(() => project.remove());

test.each(['txt', 'md', 'json', 'html'])(
  '.%s marks what is published or a baseline, and leaks no key or escape',
  (ending) => {
    const written = project.read(`paper.${ending}`);
    for (const text of ['exact (baseline)', 'gemma:7b-instruct', 'not measured here', 'not a replication'])
      expect(flat(written)).toContain(text);
    for (const text of ['\x1b', 'kept-out-of-reports']) expect(written).not.toContain(text);
  },
);

test('Markdown holds no live markup from a label or an error', () => {
  const markdown = project.read('paper.md');
  expect(markdown).toContain('\\| \\*\\*b\\*\\* \\[a\\](http\\://a.invalid)');
  expect(markdown).not.toMatch(/<|\*\*b|http:\/\//);
});

// .ci/run installs a browser, and sets the variable that forbids a skip.
describe.skipIf(!executablePath && !process.env.REQUIRE_BROWSER)('in a browser', () => {
  let browser;
  let page;
  const [problems, requests] = [[], new Set()];
  beforeAll(async () => {
    await report('ladder', 'html', 'json');
    for (const name of ['questions', 'gate']) await report(name, 'html');
    const verdict = await project.cli(
      'compare',
      'base.jsonl',
      'new.jsonl',
      '--min',
      '100',
      '-o',
      'verdict.html',
    );
    expect(verdict.code, verdict.output).toBe(1);
    const args = ['--host-resolver-rules=MAP * ~NOTFOUND', '--disable-gpu', '--disable-software-rasterizer'];
    browser = await chromium.launch({ executablePath, args });
    // The tests share a tab, since a new one costs more CPU than a test does.
    page = await browser.newPage();
    page
      .on('pageerror', (error) => problems.push(error))
      .on('console', (message) => problems.push(message.text()))
      .on('request', (request) => requests.add(request.url().split('#')[0]));
  });
  afterAll(() => browser?.close());

  /** A page must log nothing, and ask for nothing but its own file. */
  function checkQuiet() {
    const found = [problems.splice(0), [...requests].slice(1)];
    requests.clear();
    expect(found).toEqual([[], []]);
  }
  afterEach(checkQuiet);

  /** Loads an address afresh, as a link that someone sent would. */
  async function open(address, { viewport = { width: 1440, height: 900 }, colorScheme = 'light' } = {}) {
    checkQuiet();
    await page.goto('about:blank');
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await page.goto(new URL(address, `${pathToFileURL(project.dir)}/`).href);
    return page;
  }

  /** Waits until the address names a round, and the view shows it. */
  const shows = (page, game, round) =>
    page.waitForFunction(
      ([game, round]) =>
        `${location.hash}&`.includes(`game=${game}&`) &&
        `${location.hash}&`.includes(`&round=${round}&`) &&
        document.querySelector('dialog[open] h2')?.textContent === game &&
        document.querySelector(`#rounds :nth-child(${round})[aria-current]`),
      [game, round],
    );
  const closed = (page) =>
    page.waitForFunction(() => !document.querySelector('dialog[open]') && !location.hash.includes('game='));
  const choose = async (page, filters) => {
    for (const [id, value] of Object.entries(filters)) await page.selectOption(`#${id}`, value);
  };
  const readFilters = (page) =>
    page.$$eval('#filters select', (menus) =>
      Object.fromEntries(menus.flatMap(({ id, value }) => (value ? [[id, value]] : []))),
    );
  /** Those that stand out of the screen's width, or out of a box that would scroll. */
  const findHidden = (page, selector) =>
    page.$$eval(selector, (all) => {
      if (all.length === 0) return ['nothing matches'];
      return all
        .filter((one) => {
          const { left, right } = one.getBoundingClientRect();
          return (
            left < 0 ||
            right >
              Math.min(innerWidth, one.closest('.scroll, figure, dialog')?.getBoundingClientRect().right + 1)
          );
        })
        .map(({ textContent }) => textContent);
    });
  const texts = (page, selector) => page.locator(selector).allTextContents();
  const zero = (index) => `paper@1/zero/1/${index}`;

  test('the page opens with the ranking and its bar, and says what was run', async () => {
    const page = await open('paper.html');
    expect((await texts(page, '.bars .name'))[0]).toBe('exact (baseline)');
    expect(await page.locator('#facts').textContent()).toMatch(
      /Date\d{4}-\d\d-\d\dEvaleval-.*openai:chat:stand-in.*paper@1; seed 1; 3 games in each of 2 modes/,
    );
    expect(await page.locator('svg[aria-label^="Score by round"]').count()).toBe(2);
    const { overall } = JSON.parse(project.read('paper.json'));
    const { bar } = overall.find(({ baseline }) => baseline);
    const [track, line] = await Promise.all(
      ['.track', '.track .rule'].map((name) => page.locator(name).first().boundingBox()),
    );
    expect((100 * (line.x - track.x)) / track.width).toBeCloseTo(bar.score, 0);
    expect((await texts(page, '.lines'))[0]).toContain(bar.rule);
  });

  test('a verdict page leads with the result', async () => {
    const page = await open('verdict.html');
    expect((await texts(page, 'main > *'))[0]).toMatch(/FAIL/);
    expect(await page.title()).toMatch(/^(Result: )?FAIL/);
    expect(await texts(page, '.ranking .name')).toEqual(['current (base)', 'candidate (new)']);
    expect(await page.locator('.recommendation').count()).toBe(0);
    await page.setViewportSize(PHONE.viewport);
    expect(await findHidden(page, '.evidence table:first-of-type td, .changes a')).toEqual([]);
  });

  const core = (...indexes) => indexes.map((index) => `core@1/zero/1/${index}`);
  const WORSE = core(2, 10, 11, 12, 13, 14, 30, 31, 32, 33, 34);

  test('a verdict links to the games that got worse, unanswered ones included', async () => {
    const page = await open('verdict.html');
    await page.getByRole('link', { name: '1 game ended in an error' }).click();
    expect(await texts(page, '#list .game')).toEqual(core(39));
    await page.getByRole('link', { name: '1 got better' }).click();
    expect(await texts(page, '#list .game')).toEqual(core(0));
    await page.getByRole('link', { name: '11 games got worse' }).click();
    expect(await texts(page, '#list .game')).toEqual(WORSE);
    expect(Math.abs((await page.locator('#count').boundingBox()).y)).toBeLessThan(300);
    // Both sides miss round 1 of that game, so round 4 is where it got worse.
    await page.locator('#list .game').first().click();
    await shows(page, WORSE[0], 4);
    expect(await texts(page, '.answer:not(.gold) h4')).toEqual(['candidate (new)', 'current (base)']);
    await page.keyboard.type('nnnnnn');
    await shows(page, WORSE[6], 3);
    expect(await texts(page, '#position')).toEqual(['Miss 7 of 11']);
    expect((await texts(page, '.outcome'))[0]).toContain('cut off');
  });

  test("the report on a gate's results finds them too, and other reports offer no such filter", async () => {
    const page = await open('gate.html#outcome=worse');
    expect(await texts(page, '#list .game')).toEqual(WORSE);
    expect(await page.getByRole('alert').count()).toBe(0);
    expect(project.read('paper.html')).not.toContain('value="worse"');
  });

  test('the address holds the whole view, through a reload and as a link', async () => {
    const page = await open('paper.html');
    const filters = { mode: 'zero', model: SHOWN, outcome: 'wrong', mistake: 'real slot' };
    await choose(page, filters);
    await page.locator('#list .game').first().click();
    await shows(page, zero(0), 3);
    const read = async (tab) => {
      await shows(tab, zero(0), 3);
      return [await readFilters(tab), await texts(tab, '#position, #list .game, .answer h4')];
    };
    const seen = await read(page);
    expect(seen[0]).toEqual(filters);
    await page.reload();
    expect(await read(page)).toEqual(seen);
    const other = await open(page.url());
    expect(await read(other)).toEqual(seen);
    await other.keyboard.press('Escape');
    await closed(other);
    await other.getByRole('link', { name: 'Tables' }).click();
    await other.reload();
    expect(await readFilters(other)).toEqual(filters);
    expect((await other.locator('#filters').boundingBox()).y).toBeLessThan(0);
  });

  test('a longer list stays as long', async () => {
    const page = await open('verdict.html');
    await page.getByRole('button', { name: 'Show more' }).click();
    await page.reload();
    expect(await page.locator('#list tr').count()).toBe(40);
  });

  test('Back leads from any miss to the filtered list, and Forward to that miss', async () => {
    const page = await open('paper.html');
    await choose(page, { mode: 'zero', model: SHOWN });
    const list = page.url();
    await page.locator('#list .game').first().click();
    await shows(page, zero(0), 3);
    await page.keyboard.type('nnnn');
    await shows(page, zero(2), 3);
    await page.goBack();
    await closed(page);
    expect([page.url(), await texts(page, '#count')]).toEqual([list, ['3 of 6 games']]);
    await page.goForward();
    await shows(page, zero(2), 3);
    // Closing is the same step back, so games that were read do not pile up in the history.
    await page.getByRole('button', { name: 'Close' }).click();
    await closed(page);
    await page.goBack();
    expect(page.url()).toBe('about:blank');
  });

  test("a click on a model's mark puts that model on top, right or wrong, and Next follows it", async () => {
    const page = await open('paper.html#mode=zero');
    // In round 3 only the first model is wrong.
    await page.locator('#list tr:first-child [data-model=steady] a').nth(2).click();
    await shows(page, zero(0), 3);
    await page.reload();
    await shows(page, zero(0), 3);
    expect((await texts(page, '.answer h4'))[0]).toBe('steady');
    await page.keyboard.type('nn');
    await shows(page, zero(1), 4);
    expect(await texts(page, '#position')).toEqual(['Miss 2 of 3 by steady']);
  });

  test('games are filtered, and opened and closed by keyboard', async () => {
    const page = await open('paper.html');
    const count = () => page.locator('#list tr').count();
    await page.getByLabel('Outcome').selectOption('one model right and another not');
    expect(await count()).toBe(3);
    await page.getByLabel('Mode', { exact: true }).selectOption('finite');
    expect(await count()).toBe(0);
    await page.getByLabel('Outcome').selectOption('an error');
    await page.locator('#list a').first().focus();
    await page.keyboard.press('Enter');
    await shows(page, 'paper@1/finite/1/0', 2);
    const [cause, remedy] = await texts(page, '.answer.error .why');
    expect(cause).toMatch(/^Cause: .*400.*<img src=x/);
    expect(remedy).toMatch(/^Remedy: .*--retry-errors/);
    await page.keyboard.press('Enter');
    await shows(page, 'paper@1/finite/1/1', 2);
    await page.keyboard.press('Escape');
    await closed(page);
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe('paper@1/finite/1/1');
  });

  test('a game opens on its first miss, and the misses link up within and across games', async () => {
    const page = await open(`paper.html#game=${zero(0)}`);
    await shows(page, zero(0), 3);
    // Three errors come before it, and each zero game has three rounds that some model missed.
    expect(await texts(page, '#position')).toEqual(['Miss 4 of 12']);
    for (const [key, game, round] of [
      ['n', zero(0), 4],
      ['n', zero(0), 5],
      ['n', zero(1), 3],
      ['p', zero(0), 5],
    ]) {
      await page.keyboard.press(key);
      await shows(page, game, round);
    }
    expect(await texts(page, '.answer.unanswered :is(.outcome, .why)')).toEqual([
      '? No answer (cut off): scored 0',
      expect.stringMatching(/^Remedy: raise .*max.tokens/),
    ]);
    await page.getByRole('link', { name: /^1\. / }).click();
    await shows(page, zero(0), 1);
    await page.getByRole('link', { name: 'Previous miss' }).click();
    await shows(page, 'paper@1/finite/1/2', 2);
  });

  test("with a model chosen, the misses are that model's", async () => {
    const page = await open('paper.html');
    await page.getByLabel('Model').selectOption('steady');
    await page.getByRole('link', { name: zero(1) }).click();
    await shows(page, zero(1), 4);
    expect(await texts(page, '#position')).toEqual(['Miss 2 of 3 by steady']);
    expect((await texts(page, '.answer h4'))[0]).toBe('steady');
    await page.getByRole('link', { name: 'Next miss' }).click();
    await shows(page, zero(2), 4);
    expect(await page.locator('#next').getAttribute('aria-disabled')).toBe('true');
  });

  test('the link to the first miss follows the filters', async () => {
    const page = await open('paper.html');
    const link = page.getByRole('link', { name: 'First miss' });
    await page.getByLabel('Model').selectOption('exact (baseline)');
    expect(await link.count()).toBe(0);
    await page.getByLabel('Model').selectOption('any');
    await page.getByLabel('Fits the mistake').selectOption('real slot');
    await link.click();
    await shows(page, zero(0), 3);
  });

  test('a miss shows the question, the mistake and the deciding events, and folds the rest', async () => {
    const page = await open(`paper.html#game=${zero(0)}&round=3`);
    await shows(page, zero(0), 3);
    // By the game's text, User 2 leaves their item in slot 2, never looks, and returns when it is in slot 3.
    expect(await texts(page, '.question, .wrong :is(.outcome, .why), .gold h4')).toEqual([
      'User 2 returns. Which slot do they believe holds their item?',
      '✗ Answered 3: wrong',
      expect.stringMatching(/^Fits: real slot\. .* may be chance/),
      'Right answer: 2',
    ]);
    const events = '.row:not(.head):visible .label';
    expect(await texts(page, events)).toEqual(['The deposit']);
    expect(await texts(page, '.decisive .own')).toEqual(['U2']);
    await page.getByText('7 other events').click();
    expect(await texts(page, events)).toHaveLength(8);
    await page.keyboard.press('n');
    await shows(page, zero(0), 4);
    expect(await texts(page, '.decisive .label')).toContain('User 0 sees the monitor');
  });

  test('replies, reasoning and the exact prompt stay text, on a dark phone', async () => {
    const page = await open(`paper.html#game=${zero(0)}&round=3`, {
      viewport: PHONE.viewport,
      colorScheme: 'dark',
    });
    await shows(page, zero(0), 3);
    const card = page.locator('.answer.wrong');
    expect(await card.locator('h4').textContent()).toContain(SHOWN);
    expect(await card.locator('.reply').innerText()).toContain(`${SHOWN}\nAnswer: `);
    expect(await card.locator('details pre:visible').count()).toBe(0);
    for (const summary of await card.locator('summary').all()) await summary.press('Enter');
    expect(await card.locator('.reasoning pre').innerText()).toBe(`Round 3. ${SHOWN}`);
    const sent = JSON.parse(
      JSON.parse(
        project
          .read('paper.jsonl')
          .split('\n')
          .find((row) => row.includes(zero(0))),
      ).metadata.messages,
    );
    expect(await card.locator('.message > :visible').allTextContents()).toEqual(
      sent.slice(0, 5).flatMap(({ role, content }) => [role, content.replace(HOSTILE, SHOWN)]),
    );
    expect([await page.locator('img').count(), await page.title()]).toEqual([0, 'Belief history report']);
    const look = () => {
      const { scrollWidth, clientWidth } = document.querySelector('dialog');
      const { backgroundColor } = getComputedStyle(document.body);
      return [document.documentElement.scrollWidth, scrollWidth - clientWidth, backgroundColor];
    };
    expect(await page.evaluate(look)).toEqual([390, 0, 'rgb(20, 24, 31)']);
  });

  test('an address that the file does not hold says so', async () => {
    const whole = project.read('paper.html');
    project.write('cut.html', whole.slice(0, whole.lastIndexOf('</script>') - 100));
    for (const address of [
      'paper.html#game=core@1/zero/1/0',
      'paper.html#model=another%E0',
      `cut.html#game=${zero(0)}`,
    ])
      await (await open(address)).getByRole('alert').waitFor();
  });

  test('a ladder report leads with levels, and a round shows its own story alone', async () => {
    const page = await open('ladder.html');
    const levels = await texts(page, '.ranking .bars b');
    expect(levels.map((text) => text.replace(/\(.*\) /, ''))).toEqual(
      ['12.0', '10.0', '3.0'].map((level) => `Level ${level} of 12`),
    );
    const labels = await texts(page, '.rungs text');
    expect(labels).toEqual(expect.arrayContaining(['stored', 'seen', 'order16']));
    const legend = await texts(page, '.rungs .legend li');
    for (const [place, name] of [LONG_A, LONG_B, SHOWN].entries())
      expect(legend[place]).toContain(`${name}: `);
    await page.locator('#list a').first().click();
    const [game] = LADDER;
    await shows(page, game.id, 4);
    expect(await texts(page, '.answer.wrong .message pre')).toEqual([`${SHOWN}\n${game.texts()[3]}`]);
    const { things } = game.line().rounds[3].story;
    const cells = await texts(page, '.row:not(.head) .slot:not(:empty)');
    expect(new Set(cells)).toEqual(new Set(things));
    expect(await page.locator('#rounds .wrong').first().getAttribute('title')).toContain('</script><img');
    await page.getByRole('link', { name: /^5\. / }).click();
    await shows(page, game.id, 5);
    expect(await page.locator('.stretch').count()).toBe(0);
    await page.getByRole('link', { name: /^12\. / }).click();
    await shows(page, game.id, 12);
    expect(await texts(page, '.unasked .outcome')).toEqual(
      [11, 4].map((round) => `Not asked: this model's game ended in round ${round}`),
    );
    expect(await page.locator('img').count()).toBe(0);
  });

  test('a step cites the event that it speaks of, by the number that the event shows', async () => {
    const page = await open(`ladder.html#game=${LADDER[0].id}&round=12`);
    await shows(page, LADDER[0].id, 12);
    const events = await page.$$eval('.decisive', (rows) =>
      Object.fromEntries(
        rows.map(({ children: [number, label] }) => [number.textContent, label.textContent]),
      ),
    );
    const steps = (await texts(page, '.steps li')).join(' ');
    const talks = [...steps.matchAll(/(\w+)'s (?:\w+ )?talk with (\w+) \(event (\d+)\)/g)];
    expect(talks.length).toBeGreaterThan(3);
    for (const [, a, b, number] of talks)
      expect(events[number]).toMatch(new RegExp(`^(${a} and ${b}|${b} and ${a}) talk`));
  });

  test("at 390 px, the chosen model's marks, the whole rung chart and Next are in view", async () => {
    const page = await open('ladder.html', PHONE);
    await choose(page, { model: LONG_B });
    expect(await page.locator('#list [data-model]').first().getAttribute('data-model')).toBe(LONG_B);
    expect(await findHidden(page, '#list a, #filters select, .rungs li, .rungs text')).toEqual([]);
    const { height } = await page.locator('.rungs svg:visible text', { hasText: '100%' }).boundingBox();
    expect(height).toBeGreaterThan(11);
    await page.locator('#list .game').first().click();
    await shows(page, LADDER[0].id, 11);
    await page.locator('.answer').last().scrollIntoViewIfNeeded();
    expect(await findHidden(page, 'dialog a, dialog button, .slot')).toEqual([]);
    const next = await page.locator('#next').boundingBox();
    expect([await page.$eval('dialog', ({ scrollTop }) => scrollTop > 0), next.y > 0, next.y < 200]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test('the first screen ranks the models, gives their cost and latency, and ends in a recommendation', async () => {
    const page = await open('questions.html');
    const ranked = ['large', 'quick', 'small'];
    expect(await texts(page, '.ranking .name')).toEqual(ranked);
    expect(await texts(page, '.grid figure:first-child .name')).toEqual(ranked);
    expect((await texts(page, '#list-head th')).slice(2)).toEqual(ranked);
    // 48 replies of 2,000 tokens, at $10 a million.
    expect((await texts(page, '.ranking small'))[0]).toMatch(/\$0\.96.*latency 9\.0 s.*2,000 output tokens/);
    const last = page.locator('.ranking > :last-child');
    expect(await last.textContent()).toMatch(/^Recommendation: .*quick is the cheapest and (the )?fastest/);
    for (const part of [last, page.locator('.costs')]) {
      const { y, height } = await part.boundingBox();
      expect(y + height).toBeLessThan(900);
    }
    expect(await page.locator('.warnings:visible').count()).toBe(0);
  });

  test('single questions are filtered by rung and mode, and show what a reply took', async () => {
    const page = await open('questions.html');
    await page.getByRole('link', { name: 'See its 12 misses' }).click();
    expect(await readFilters(page)).toEqual({ model: 'small', outcome: 'miss' });
    expect(await texts(page, '#list .asked b')).toEqual(
      ['order6: ', 'order8: ', 'order16: '].flatMap((rung) => Array(4).fill(rung)),
    );
    expect(await texts(page, '#count')).toEqual(['12 of 48 questions']);
    await choose(page, { mode: 'finite', rung: '12: order16' });
    const ids = [0, 1].map((index) => `ladder@1,single-questions/finite/1/rung12/${index}`);
    expect(await texts(page, '#list .game')).toEqual(ids);
    const [asked] = await texts(page, '#list .asked');
    expect(QUESTIONS.find(({ id }) => id === ids[0]).texts()[0]).toContain(asked.replace('order16: ', ''));
    await page.setViewportSize(PHONE.viewport);
    expect(await findHidden(page, '#list a, #list .asked, .costs svg, .recommendation')).toEqual([]);
    await page.locator('#list .game').first().click();
    await shows(page, ids[0], 1);
    expect(await texts(page, '#rounds a, .wrong .usage')).toEqual([
      'Rung 12: order16 ✗',
      'The reply took 1.8 s and 1,250 output tokens.',
    ]);
  });

  test('the rung chart is an SVG file of its own', async () => {
    const { overall } = JSON.parse(project.read('ladder.json'));
    project.write('rungs.svg', rungChartSvg(overall));
    const page = await open('rungs.svg');
    expect(await page.locator('parsererror, img').count()).toBe(0);
    expect(await page.locator('svg > rect').getAttribute('fill')).toBe('#fff');
    const all = (await texts(page, 'text')).join('');
    for (const name of [LONG_A, LONG_B, SHOWN]) expect(all).toContain(`${name}: level `);
  });
});
