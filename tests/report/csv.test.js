import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { toCsv } from '../../src/report/csv.ts';
import { writeQuestionRows } from '../../src/report/question-rows.ts';
import { readResults } from '../../src/results/results-file.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { test } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';
import { nameNight, writeNight } from '../support/nights.ts';
import { writeRows } from '../support/result-rows.js';

const formatCell = (cell) => [...toCsv([cell], { only: (own) => own })][1];

test.for(['=1+1', '+1', '-2+3', '@SUM(A1)', '  =1', '\n=1', '\r=1', '＝1'])(
  '%j is no formula in a spreadsheet',
  (text) => {
    expect(formatCell(text)).toMatch(/^"'/);
  },
);

test('a tab cannot lead into a formula, a number stays one, and a long text keeps its end', () => {
  expect(formatCell('\t=1')).toMatch(/^"[^\s=]/);
  expect([-1.5, 0, null, 'a "b"'].map(formatCell)).toEqual(['-1.5\r\n', '0\r\n', '\r\n', '"a ""b"""\r\n']);
  const long = formatCell(`${'x'.repeat(40_000)}Answer: 3`);
  expect([long.length < 32_767, long.slice(-12)]).toEqual([true, 'Answer: 3"\r\n']);
});

const READ_CSV =
  'import csv, json, sys; print(json.dumps(list(csv.DictReader(open(sys.argv[1], newline="", encoding="utf-8-sig"), strict=True))))';
const withPython = test.skipIf(spawnSync('python3', ['--version']).error);

/** Through Python's reader, which shares no code with our writer. */
function readBack(project, rows) {
  const plays = readResults([project.write('r.jsonl', rows)], { keepMessages: true });
  const path = project.write('q.csv', [...writeQuestionRows(plays)].join(''));
  return JSON.parse(spawnSync('python3', ['-c', READ_CSV, path], { encoding: 'utf8' }).stdout);
}

withPython('a climb has a row for each question asked, with its outcome', ({ project }) => {
  const games = gamesOf({ suite: 'ladder', modes: 'zero', games: 3, rungs: '2-5' });
  const ends = [(round) => (round.gold + 1) % 5, () => 'cut off', () => ({ error: 'down' })];
  const turn = (round, index, game) => (index === 0 ? round.gold : ends[games.indexOf(game)](round));
  const aside = '=HYPERLINK("x"), "so"\r\n; né';
  const rows = readBack(project, writeRows(games, '@model', turn, { aside }));
  expect(rows.map(({ round, rung, right, unanswered }) => [round, rung, right, unanswered].join())).toEqual([
    '1,2,1,',
    '2,3,0,',
    '1,2,1,',
    '2,3,0,cut off',
    '1,2,,',
    '2,3,,error',
  ]);
  const { gold } = games[0].rounds[0];
  expect(rows[0]).toMatchObject({
    model: "'@model",
    run: 'eval-r0-2026-01-02T03:04:05',
    suite: 'ladder',
    mode: 'zero',
    game: games[0].id,
    gold: `${gold}`,
    answer: `${gold}`,
    reply: `'=HYPERLINK("x"), "so"\n; né\nAnswer: ${gold}`,
  });
});

withPython('a row has its order, its tokens and latency, and the mistakes that fit', ({ project }) => {
  const games = gamesOf({ suite: 'nested', modes: 'zero', games: 2, orders: 2 });
  const rounds = games[0].rounds.map((_, index) => index + 1);
  const played = {
    questionMs: rounds.map((n) => 10 * n),
    questionInputTokens: rounds,
    questionOutputTokens: rounds.map((n) => 2 * n),
  };
  const rows = readBack(
    project,
    writeRows(games, 'm', (round) => round.real, { played }),
  );
  expect(rows[1]).toMatchObject({
    order: '2',
    rung: '',
    input_tokens: '2',
    output_tokens: '4',
    latency_ms: '20',
  });
  const misses = rows.filter(({ right }) => right === '0');
  expect(misses.length).toBeGreaterThan(0);
  for (const { mistakes } of misses) expect(mistakes).toMatch(/real/);
});

withPython(
  'a night that errors took keeps its rows, and the scorecard says that it is merged',
  ({ project }) => {
    const games = gamesOf({ suite: 'ladder', climb: false, modes: 'zero', games: 1, rungs: '1-2' });
    const nights = writeNight(games, 0) + writeNight(games, 1, () => ({ error: 'down' }));
    expect(readBack(project, nights).map(({ run, unanswered }) => [run, unanswered])).toEqual([
      ...Array(2).fill([nameNight(0), '']),
      ...Array(2).fill([nameNight(1), 'error']),
    ]);
    const [{ mergedRuns }] = buildScorecard(readResults([project.path('r.jsonl')])).overall;
    expect(mergedRuns).toEqual([0, 1].map(nameNight));
  },
);
