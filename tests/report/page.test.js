import { gunzipSync } from 'node:zlib';
import { parseHTML } from 'linkedom';
import { describe, expect, test } from 'vitest';
import { selectGames } from '../../src/report/html/browser/selection.ts';
import { parseView } from '../../src/report/html/browser/view.ts';
import { differenceBlocks } from '../../src/report/html/differences.ts';
import { factsHtml } from '../../src/report/html/facts.ts';
import { mistakeFinder } from '../../src/report/html/mistakes.ts';
import { pagePieces } from '../../src/report/html/page.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

const right = ({ gold }) => gold;
const ONE = gamesOf({ suite: 'paper', modes: 'zero', games: 1 });

function read(plays) {
  const pieces = [...pagePieces(buildScorecard(plays), plays)];
  const { document } = parseHTML(pieces.join(''));
  const parts = Array.from(document.querySelectorAll('[id^=part-]'), ({ textContent }) =>
    JSON.parse(gunzipSync(Buffer.from(textContent, 'base64'))),
  );
  return { pieces, document, parts, list: JSON.parse(document.getElementById('data').textContent) };
}

const conversation = (prompt, reply) =>
  [0, 1, 2, 3, 4].flatMap((round) => [
    { role: 'user', content: prompt(round) },
    { role: 'assistant', content: reply(round) },
  ]);
const withMessages = (plays, messages) =>
  plays.map((play) => ({ ...play, messages: JSON.stringify(messages) }));

test('what two models were sent is stored once, and only in packed form', () => {
  const plays = ['a', 'b'].flatMap((name) =>
    withMessages(
      playsOf(ONE, right, { name }),
      conversation(
        (round) => `prompt ${round}`,
        () => `reply of ${name}`,
      ),
    ),
  );
  const { parts, pieces } = read(plays);
  expect(parts[0][0].texts.toSorted().join()).toBe(
    'prompt 0,prompt 1,prompt 2,prompt 3,prompt 4,reply of a,reply of b',
  );
  expect(pieces.join('')).not.toMatch(/prompt 0|reply of a/);
});

test('long reasoning makes more parts, not longer ones, and each game names its own', () => {
  const games = gamesOf({ suite: 'paper', modes: 'zero', games: 6 });
  const plays = playsOf(games, right).map((play) => ({ ...play, reasoning: [play.game.id.padEnd(600_000)] }));
  const { list, parts } = read(plays);
  expect(list.games.map(([, , , part]) => part)).toEqual([0, 0, 1, 1, 2, 2]);
  const [{ texts, plays: own }] = parts[2];
  expect(texts[own[0].turns[0].reasoning].trim()).toBe('paper@1/zero/1/4');
});

describe('a row without prompts gets them from the game, and says so', () => {
  const whole = conversation(
    () => '[prompt stripped]',
    (round) => `reply ${round}`,
  );
  test.each([
    ['stripped', whole, 'reply 1'],
    ['trimmed', whole.filter(({ role }) => role === 'assistant'), 'reply 1'],
    ['absent', undefined, undefined],
  ])('%s', (_, messages, reply) => {
    const plays = playsOf(ONE, ({ gold }) => (gold + 1) % 5);
    const [[{ texts, plays: details }]] = read(withMessages(plays, messages)).parts;
    const [{ rebuilt, turns }] = details;
    const [[role, text]] = turns[1].added;
    expect([rebuilt, role, texts[turns[1].reply]]).toEqual([true, 'user', reply]);
    expect(texts[text]).toMatch(
      /^Wrong\.\nUser \d believed .*Which slot do they believe holds their item\?$/s,
    );
  });
});

test.each([
  ['before any answer', 0, '!'],
  ['in round 3', 2, '··!'],
  ['after the last answer', 5, '····!'],
])('an error %s is marked on one round, and no answer counts as right', (_, answered, marks) => {
  const [play] = playsOf(ONE, right);
  const cut = { answers: play.answers.slice(0, answered), right: play.right.slice(0, answered) };
  expect(read([{ ...play, ...cut, error: 'Down' }]).list.games[0][2][0][1]).toBe(marks);
});

test('of the mistakes that fit an answer, the one that the model makes beyond chance is named first', () => {
  const games = gamesOf({ suite: 'core', modes: 'zero', games: 30 });
  const details = read(playsOf(games, ({ subject }) => subject)).parts.flat();
  const notes = details.flatMap(({ plays }) =>
    plays[0].turns.map((turn) => turn.notes.map(([title]) => title)),
  );
  expect(new Set(notes.flatMap(([first]) => first ?? []))).toEqual(new Set(["Mistake: the user's number."]));
  expect(notes.flat()).toContain('Also fits:');
});

test('a model that errs at random is told what each answer fits, and no mistake is given as the cause', () => {
  const games = gamesOf({ suite: 'core', modes: 'zero', games: 30 });
  let turn = 0;
  const details = read(playsOf(games, ({ gold }) => (gold + 1 + (turn++ % 4)) % 5)).parts.flat();
  const titles = details.flatMap(({ plays }) => plays[0].turns.map(({ notes }) => notes[0][0].split(':')[0]));
  expect(new Set(titles)).toEqual(new Set(['Fits', 'No known mistake gives this answer.']));
});

test.each([
  ['climbs', {}],
  ['single questions', { climb: false, rungs: '1-6' }],
])(
  'on %s, a mistake that stands out on the failed rung is the cause there, and on no other rung',
  (_, options) => {
    const games = gamesOf({ suite: 'ladder', modes: 'zero', games: 20, ...options });
    const plays = playsOf(games, ({ label, gold, real }) => (label === 'unseen' ? real : gold));
    // The mistake is not among the model's findings over all rungs.
    const card = buildScorecard(plays);
    card.overall[0].findings = [];
    const mistakesOf = mistakeFinder(card, plays);
    const missed = plays.filter((play) => play.right.includes(false));
    expect(missed).toHaveLength(20);
    for (const play of missed)
      expect(mistakesOf(play, play.right.indexOf(false))[0]).toMatchObject({
        name: 'real slot',
        finding: expect.stringMatching(/"unseen".*100%/),
      });
    const elsewhere = playsOf(games, ({ label, gold, real }) =>
      label === 'last-look' ? real : gold,
    ).flatMap((play) => play.answers.flatMap((_, round) => mistakesOf(play, round)));
    expect(elsewhere.map(({ name }) => name)).toContain('real slot');
    expect(elsewhere.filter(({ finding }) => finding)).toEqual([]);
  },
);

test("with two suites, a model's link leads to its misses in the one that it stands under", () => {
  const wrong = ({ gold }) => (gold + 1) % 5;
  const questions = gamesOf({ suite: 'ladder', climb: false, modes: 'zero', games: 1 });
  const { document, list } = read(playsOf([...ONE, ...questions], wrong));
  const found = Array.from(document.querySelectorAll('.ranking a'), (link) => [
    link.textContent,
    selectGames(list, parseView(link.getAttribute('href'))).games.length,
  ]);
  expect(found).toEqual([
    ['See its 12 misses', 12],
    ['See its 5 misses', 1],
  ]);
  expect(document.querySelectorAll('#suite option')).toHaveLength(3);
});

test('a table gives the difference of each two models, and says whether it is beyond chance', () => {
  const games = gamesOf({ suite: 'core', modes: 'zero', games: 20 });
  const players = { never: ({ gold }) => (gold + 1) % 5, always: right, also: right };
  const plays = Object.entries(players).flatMap(([name, turn], column) =>
    playsOf(games, turn, { name, column }),
  );
  const [{ table }] = differenceBlocks(buildScorecard(plays), plays);
  expect(
    table.rows
      .map(([, lower, difference, clear]) => [lower === 'never', Number.parseFloat(difference), clear])
      .sort(),
  ).toEqual([
    [false, 0, 'no'],
    [true, 100, 'yes'],
    [true, 100, 'yes'],
  ]);
});

test('a page of long reasoning is capped, and says so', () => {
  const games = gamesOf({ suite: 'paper', modes: 'zero', games: 6 });
  const long = (round) => `start ${round}${' '.repeat(1_000_000)}end`;
  const plays = withMessages(playsOf(games, right), conversation(String, long));
  const { document, parts } = read(plays);
  const kept = parts.flat().flatMap(({ texts }) => texts.filter((text) => text.startsWith('start')));
  expect(kept).toHaveLength(30);
  for (const text of kept)
    expect(text.replace(/ {2,}/g, '')).toMatch(/^start \d\n\[166,677 characters left out.*\]\nend$/);
  expect(document.getElementById('cap').textContent).toMatch(/at most 25,000,000 .* 30 long texts/);
  expect(read(playsOf(games, right)).document.getElementById('cap')).toBeNull();
});

test('a favourite slot is a mistake of the model that has one, and of no other', () => {
  const games = gamesOf({ suite: 'core', modes: 'zero', games: 30 });
  const favourites = (answer) =>
    read(playsOf(games, answer)).list.mistakes.filter((name) => /favourite/.test(name));
  expect(favourites(() => 3)).toEqual(['favourite slot 3']);
  expect(favourites(({ real }) => real)).toEqual([]);
});

describe('the facts', () => {
  test.each([
    [{ games: 20 }, '20 games in each of 3 modes (zero, finite, infinite)<'],
    [
      { suite: 'ladder', climb: false, games: 2, modes: 'zero' },
      '2 questions in zero, at each of rungs 1 to 12<',
    ],
    [{ games: 1, modes: 'finite' }, '1 game in finite<'],
    [
      { suite: 'nested', games: 2, orders: '1,3' },
      '2 games in each of 2 modes (zero, finite), at each of orders 1, 3<',
    ],
  ])('count the games of %o as the option does', (options, text) => {
    expect(factsHtml(playsOf(gamesOf(options), right))).toContain(`; ${text}`);
  });

  test('give each mode of an uneven run', () => {
    const games = [...gamesOf({ games: 3, modes: 'zero' }), ...gamesOf({ games: 1, modes: 'finite' })];
    expect(factsHtml(playsOf(games, right))).toContain('4 games: 3 in zero, 1 in finite');
  });

  test('name the served models, as text', () => {
    const provenance = { served: { big: 4, '<small>': 1 }, live: 5, cached: 0, resumed: 0 };
    const plays = playsOf(ONE, right).map((play) => ({ ...play, provenance }));
    expect(factsHtml(plays)).toContain('scripted, served by big (80%), &#60;small&#62; (20%)');
  });
});

test('the chart by order draws the bar, and its key names the rule', () => {
  const plays = playsOf(gamesOf({ suite: 'nested', modes: 'zero', games: 2, orders: '1,2' }), right);
  const card = buildScorecard(plays);
  for (const row of card.overall[0].byOrder) row.bar = { rule: 'a <rule>', score: 75 - 25 * row.order };
  const { document } = parseHTML([...pagePieces(card, plays)].join(''));
  const figure = document.querySelector('.rule-line').closest('figure');
  expect(figure.querySelector('.lines').textContent).toContain('25.0 to 50.0 (a <rule>)');
  // The axis runs from 0 at y = 184 to 100 at y = 20.
  const heights = figure
    .querySelector('.rule-line path')
    .getAttribute('d')
    .match(/(?<=,)[\d.]+/g);
  expect(heights).toEqual(['102', '102', '143', '143']);
});

test("a ladder's page shows no backticks of ours, keeps those of a name, and gives chance as 0.25", () => {
  const games = gamesOf({ suite: 'ladder', modes: 'zero', games: 12 });
  const main = read(playsOf(games, ({ gold }) => (gold + 1) % 5, { name: '`a`' })).document.querySelector(
    'main',
  );
  expect(main.textContent).toMatch(/`a`.*Clearly fails "stored"/);
  expect(main.textContent.replaceAll('`a`', '')).not.toContain('`');
  expect(main.textContent).toContain('Chance: level 0.25');
});
