import { readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { describe, expect } from 'vitest';
import { auditGames } from '../../src/audit/audit.ts';
import { MB } from '../../src/io/text-file.ts';
import { asJson } from '../../src/library/json.ts';
import { readIndentedRows } from '../../src/results/indented-rows.ts';
import { readResults } from '../../src/results/results-file.ts';
import { findRows } from '../../src/results/row-shapes.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { generateGames } from '../../src/suites/games.ts';
import { test } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
const jsonLines = (values) => values.map((value) => `${JSON.stringify(value)}\n`).join('');

const WORDING = 'watch: Kundin {user} späht.\nsnapshot: "{user} sieht Bild {n} von hinten."\n';
const GAMES = generateGames({
  games: 1,
  wording: { watch: 'Kundin {user} späht.', snapshot: '{user} sieht Bild {n} von hinten.' },
});
// Written by release 0.1.0, and never to be written again: stored files must keep opening.
const RESULTS = fixture('results-format-1.jsonl');
const ROWS = RESULTS.trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const WHOLE = JSON.stringify({ evalId: 'eval-1', results: { results: ROWS } }, null, 2);
const scorecard = (...paths) => buildScorecard(readResults(paths));

describe.each(
  Object.entries({
    'a byte-order mark': (text) => `\uFEFF${text}`,
    'CRLF and blank lines': (text) => `\r\n${text.replaceAll('\n', '\r\n\r\n')}`,
    'UTF-16 from PowerShell': (text) => Buffer.from(`\uFEFF${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'UTF-16, big-endian, unmarked': (text) => Buffer.from(text, 'utf16le').swap16(),
  }),
)('saved with %s', (_, save) => {
  test('every kind of file gives the clean result', ({ project }) => {
    expect(generateGames({ dataset: project.write('games.jsonl', save(jsonLines(GAMES))) })).toEqual(GAMES);
    expect(generateGames({ games: 1, wording: project.write('words.yaml', save(WORDING)) })).toEqual(GAMES);
    const clean = scorecard(project.write('clean.jsonl', RESULTS));
    expect(scorecard(project.write('saved.jsonl', save(RESULTS)))).toEqual(clean);
    expect(scorecard(project.write('saved.json', save(WHOLE)))).toEqual(clean);
  });
});

test('the tracker follows a wording of your own', () => {
  expect(auditGames(gamesOf({ dataset: jsonLines(GAMES) })).map(({ tracker }) => tracker.agreed)).toEqual([
    5, 5, 5,
  ]);
});

test.for([
  [(game) => game.rounds[1].gold++, '"gold" of round 2 is'],
  [(game) => game.rounds.pop(), 'the game needs 5 rounds'],
  [
    (game) => Object.assign(game.rounds[0], { text: 'Which slot?' }),
    '"text" of round 1 does not tell its events',
  ],
  [(game) => game.events.pop(), 'the game breaks its rules'],
  [(game) => Object.assign(game, { start: 'none' }), 'field start'],
  [(game) => Object.assign(game, { format: 99 }), 'this dataset has format 99. Upgrade'],
  [(game) => Object.assign(game, GAMES[0]), 'game core@1/zero/1/0 is already on line 1'],
])('an edited dataset is refused with its line: %#', ([edit, message], { project }) => {
  const games = structuredClone(GAMES);
  edit(games[1]);
  expect(() => generateGames({ dataset: project.write('games.jsonl', jsonLines(games)) })).toThrow(
    `games.jsonl:2: ${message}`,
  );
});

test.for([
  ['right: Ja\nwacth: x', ':2: Unknown template "wacth". Did you mean "watch"?'],
  ['right: Ja\nsnapshot: User {user} looks.', ':2: "snapshot" must contain {n} or {nth}'],
  ['question: User {user} wants {believed}?', ':1: "question" cannot use {believed}'],
  ['shuffle: "Deposit. {state}"', ':1: "shuffle" and "deposit" read the same'],
  ['right: Ja\nwrong: "Nei', ':2: not valid YAML'],
  [Buffer.from('right: Ja\nwrong: Irrtümlich', 'latin1'), ':2: not valid UTF-8'],
])('a faulty wording is refused with its line: %#', ([content, message], { project }) => {
  expect(() => generateGames({ wording: project.write('words.yaml', content) })).toThrow(
    `words.yaml${message}`,
  );
});

test('cut, edited, foreign and oversized files are refused', ({ project }) => {
  const read = (name, content) => () => scorecard(project.write(name, content));
  const cut = WHOLE.slice(0, 5000);
  expect(() => generateGames({ dataset: project.write('cut.jsonl', jsonLines(GAMES).slice(0, -9)) })).toThrow(
    'cut.jsonl:3: not a whole line',
  );
  expect(read('a.jsonl', RESULTS.slice(0, -9))).toThrow(`a.jsonl:${ROWS.length}: not a whole line`);
  expect(read('b.json', cut)).toThrow(`b.json:${cut.split('\n').length}: not valid JSON`);
  expect(read('c.jsonl', jsonLines([ROWS[0], { ...ROWS[0], score: 0.123 }]))).toThrow(
    "c.jsonl:2: the row's answers do not give its score",
  );
  expect(
    read('d.json', JSON.stringify({ results: { results: [{ ...ROWS[0], score: 0.123 }] } }, null, 2)),
  ).toThrow('d.json:4: the row');
  expect(read('e.jsonl', jsonLines(GAMES))).toThrow('e.jsonl:1: not promptfoo results');
  expect(read('f.jsonl', '')).toThrow('empty');
  truncateSync(project.write('big.yaml', ''), 2 * MB);
  expect(() => generateGames({ wording: project.path('big.yaml') })).toThrow(
    'the limit for such a file is 1 MB',
  );
});

test('stored results open whole; repeated rows count once, and rows of other tests not at all', ({
  project,
}) => {
  const card = scorecard(project.write('a.jsonl', RESULTS));
  expect(
    card.entries.map(({ model, mode, right, wrong, unanswered, errored }) =>
      [model, mode, right, wrong, unanswered, errored].join(),
    ),
  ).toEqual([
    'scripted stand-in,zero,3,1,1,0',
    'scripted stand-in,finite,3,1,1,0',
    'scripted stand-in,infinite,0,0,0,1',
    'baseline:first-slot,zero,0,5,0,0',
    'baseline:first-slot,finite,3,2,0,0',
    'baseline:first-slot,infinite,0,5,0,0',
  ]);
  const mixed = jsonLines([{ testCase: { vars: {} }, score: 1 }, ...ROWS.toReversed(), ...ROWS]);
  expect(scorecard(project.write('b.jsonl', mixed), project.write('c.json', WHOLE))).toEqual(card);
});

test('in a folder, a verdict is passed over, but a stray file is not', ({ project }) => {
  project.write('runs/a.jsonl', RESULTS);
  project.write('runs/verdict.json', asJson({ outcome: 'pass' }));
  expect(readResults([project.path('runs')])).toHaveLength(ROWS.length);
  project.write('runs/stray.json', '{ "outcome": "pass" }');
  expect(() => readResults([project.path('runs')])).toThrow('stray.json:1: not promptfoo results');
});

test("promptfoo's layout is read a row at a time, wherever the chunks end", () => {
  const read = (text, size) => {
    const rows = [];
    const chunks = text.match(new RegExp(`.{1,${size}}`, 'gs'));
    return readIndentedRows(chunks, (row) => rows.push(row)) && rows;
  };
  const withConfig = JSON.stringify({ results: { results: ROWS }, config: { tests: [[{ a: 1 }]] } }, null, 2);
  for (const size of [1, 7, 5000]) expect(read(withConfig, size)).toEqual(ROWS);
  expect(read(WHOLE.slice(0, -2), 5000)).toBe(false);
});

test("a cell that passed in the viewer's table is a row that succeeded, whatever its score", () => {
  const outputs = [true, false].map((pass) => ({ pass, score: 0.6 }));
  expect(findRows({ head: {}, body: [{ outputs }] }).map(({ success }) => success)).toEqual([true, false]);
});

test("a list of rows, a summary, gzip and the viewer's table give the same scores", ({ project }) => {
  const scores = (name, content) =>
    scorecard(project.write(name, content)).entries.map(({ model, score, errored }) => [
      model,
      score,
      errored,
    ]);
  const columns = ROWS.filter(({ testIdx }) => testIdx === 0).sort((a, b) => a.promptIdx - b.promptIdx);
  const table = {
    head: { prompts: columns.map(({ provider }) => ({ provider: provider.label || provider.id })) },
    body: [0, 1, 2].map((index) => {
      const rows = columns.map(({ promptIdx }) =>
        ROWS.find((row) => row.testIdx === index && row.promptIdx === promptIdx),
      );
      return {
        test: rows[0].testCase,
        outputs: rows.map(({ score, failureReason, error, metadata }) => ({
          score,
          failureReason,
          error,
          metadata,
        })),
      };
    }),
  };
  const clean = scores('clean.jsonl', RESULTS);
  const shapes = {
    'rows.json': JSON.stringify(ROWS, null, 2),
    'line.json': JSON.stringify(ROWS),
    'summary.json': JSON.stringify({ results: ROWS }, null, 2),
    'table.json': JSON.stringify(table, null, 2),
    'packed.jsonl.gz': gzipSync(RESULTS),
    'packed.json.gz': gzipSync(WHOLE),
  };
  for (const [name, content] of Object.entries(shapes)) expect(scores(name, content), name).toEqual(clean);
});

test.for([
  ['a.csv', 'game,output\n1,2', 'a .csv file is not read. Give the eval'],
  ['a.zip', 'PK\x03\x04\0\0', 'it is a zip archive. Unzip it'],
  ['a.jsonl.gz', gzipSync(RESULTS).subarray(0, 99), 'gzip data is cut short'],
])('%s gets its true cause', ([name, content, message], { project }) => {
  expect(() => scorecard(project.write(name, content))).toThrow(message);
});

test('a wording of nested aliases is refused without being unfolded', ({ project }) => {
  const keys = [
    'intro',
    'zero',
    'finite',
    'infinite',
    'task',
    'item',
    'empty',
    'state',
    'move',
    'watch',
  ].reverse();
  const lines = keys.map(
    (key, level) => `${key}: &n${level} [${Array(9).fill(level ? `*n${level - 1}` : 'x')}]`,
  );
  expect(() => generateGames({ wording: project.write('bomb.yaml', lines.join('\n')) })).toThrow(
    '"intro" must be text',
  );
});

test("Qwen's stored results open, and show its pattern", () => {
  const [{ games, findings }] = scorecard('examples/results/qwen-paper.jsonl').overall;
  expect([games, findings[0].name, Math.round(findings[0].matched)]).toEqual([120, "the user's number", 87]);
});

test('nested results of format 2 open with the scores that their release gave', () => {
  // Written at aeea53f, and never to be written again. Its rows score 0.2 and 0, then 0.2 and 0.6.
  const { entries } = scorecard('tests/fixtures/results-format-2.jsonl');
  expect(entries.map(({ mode, games, score }) => [mode, games, score.value])).toEqual([
    ['zero', 2, 10],
    ['finite', 2, 40],
  ]);
});
