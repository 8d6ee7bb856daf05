// The gate's run, with a scripted stand-in for promptfoo. No model is involved.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { Refusal } from '../../src/comparison/refusal.ts';
import { checkReplaceable } from '../../src/gate/gate-results.ts';
import { PromptfooRun } from '../../src/gate/gate-run.ts';
import { makeSchedule } from '../../src/gate/schedule.ts';
import { checkStoredBase, readStoredBase } from '../../src/gate/stored-base.ts';
import { CapReached } from '../../src/model/budget.ts';
import { formatEntry, readJournal } from '../../src/model/journal.ts';
import { writeConclusion } from '../../src/report/conclusion.ts';
import { restore, store } from '../../src/suites/stored.ts';
import { TERMS } from '../comparison/sides.js';
import { gamesOf } from '../support/games.ts';

const folder = mkdtempSync(join(tmpdir(), 'belief-history-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
const newPath = () => join(folder, `${files++}.jsonl`);

const CRITERIA = { ...TERMS, margin: 70, modeMargin: 70 };
const ENTRIES = [{ modes: ['zero'] }];
const COLUMNS = { base: { index: 1, identity: 'old' }, new: { index: 0, identity: 'next' } };

/** Each game takes 1,000 input and 100 output tokens. */
function rowOf(id, game, run, answer = ({ gold }) => gold) {
  const { rounds } = restore(game);
  const answers = rounds.map(answer);
  return {
    provider: { id },
    score: rounds.filter(({ gold }, index) => gold === answers[index]).length / rounds.length,
    testCase: { metadata: { beliefHistory: { ...game, maxWait: 0 } } },
    metadata: { messages: 'Musing' },
    response: {
      tokenUsage: { prompt: 1000, completion: 100, total: 1100 },
      metadata: { beliefHistory: { format: 1, repeat: 0, run, answers } },
    },
  };
}

/** `before(evals, screening)` runs as each eval starts, and may throw. */
async function gate({ before, maxGames, ...setting } = {}) {
  const [evals, lines, results] = [[], [], newPath()];
  const runner = {
    async play({ games, playing }, screening) {
      evals.push(playing.map(({ side }) => side).join());
      before?.(evals, screening);
      return playing.map(({ column }) =>
        games.map((game) => rowOf(column.identity, game, `run ${evals.length}`)),
      );
    },
  };
  const run = new PromptfooRun({
    schedule: makeSchedule(ENTRIES, maxGames),
    criteria: CRITERIA,
    columns: COLUMNS,
    prices: {},
    journal: newPath(),
    say: (line) => lines.push(line),
    runner,
    results,
    ...setting,
  });
  const comparison = await run.toTheEnd().catch((error) => ({ error }));
  const rows = existsSync(results) ? readFileSync(results, 'utf8').trim().split('\n').map(JSON.parse) : [];
  const marks = [
    ...new Set(rows.map(({ testCase }) => Object.values(testCase.metadata.beliefHistory.gate).join())),
  ];
  return { comparison, evals, lines, rows, marks, run, results };
}

function writeJournal(turns, more = '') {
  const path = newPath();
  const entries = turns.map(([identity, reply], key) => ({
    identity,
    reply,
    key,
    run: 'earlier',
    seed: 's',
    time: Date.now() - 300_000,
  }));
  writeFileSync(path, entries.map(formatEntry).join('') + more);
  return path;
}

test('a verdict stores both sides, reports each wave, and ends the journal', async () => {
  const journal = writeJournal([
    ['next', {}],
    ['other', {}],
    ['other', {}],
    ['next', { cached: true }],
  ]);
  const { comparison, evals, lines, rows, marks, run, results } = await gate({ journal });
  expect(comparison).toMatchObject({
    outcome: 'pass',
    gate: { games: 10, maxGames: 400, stoppedEarly: true },
  });
  expect([evals, rows.length, marks]).toEqual([['new,base'], 20, ['base,early', 'new,early']]);
  expect(lines).toEqual([
    expect.stringMatching(/^Resuming: 1 turn .* 5 minutes old/),
    expect.stringMatching(/^Not reused: 2 turns/),
    '10 games: new minus base is 0.0 (zero 0.0)',
  ]);
  expect(run.viewerColumns().map(({ name, rows: own }) => [name, own.length])).toEqual([
    ['old', 10],
    ['next', 10],
  ]);
  expect(existsSync(journal)).toBe(false);
  expect(() => checkReplaceable(results)).not.toThrow();
  writeFileSync(results, 'precious');
  expect(() => checkReplaceable(results)).toThrow(/not the results of a gate/);
});

test('one request at a time changes the model once a wave, and still counts as played together', async () => {
  const { evals, comparison } = await gate({
    oneAtATime: true,
    maxGames: 30,
    criteria: { ...TERMS, modeMargin: 15 },
  });
  expect(evals).toEqual(['new', 'base', 'base', 'new', 'new', 'base']);
  expect(comparison.overall[0].spending.playedTogether).toBe(true);
});

test('the turns of an undecided gate serve only a higher bound', async () => {
  const journal = writeJournal([['next', {}]]);
  const resumes = async (maxGames) => {
    const { lines, marks } = await gate({ journal, maxGames, criteria: { ...TERMS, modeMargin: 15 } });
    expect(marks).toEqual(['base,at the bound', 'new,at the bound']);
    return lines[0].startsWith('Resuming');
  };
  expect([await resumes(10), await resumes(11), await resumes(11)]).toEqual([true, true, false]);
});

test.each([
  [undefined, ['old']],
  [['mini'], ['old', 'next', 'next']],
  [['big (fallback)'], ['old', 'next', 'next']],
])(
  'a refusal that blames the served names %j drops those reused turns, and starts afresh once',
  async (served, kept) => {
    const replies = [
      { servedModel: 'mini' },
      { servedModel: 'big' },
      { servedModel: 'big', routing: { fellBack: true } },
    ];
    const journal = writeJournal([
      ['old', { servedModel: 'mini' }],
      ...replies.map((reply) => ['next', reply]),
    ]);
    const before = () => {
      throw new Refusal('No.', { sides: ['new'], served });
    };
    const { comparison, evals, lines } = await gate({ journal, before });
    expect([comparison.error.message, evals.length]).toEqual(['Cannot compare: No.', 2]);
    expect(lines.at(-1)).toMatch(/^Starting afresh: .* the new model/);
    expect(Array.from(readJournal(journal), ({ identity }) => identity)).toEqual(kept);
  },
);

test("a refusal for the base's notices has those alone asked again", async () => {
  const answers = [3, 'no slot named', 'cut off'];
  const journal = writeJournal(['old', 'next'].flatMap((own) => answers.map((answer) => [own, { answer }])));
  const before = (evals) => {
    if (evals.length === 1) throw new Refusal('No.', { sides: [], notices: true });
    const kept = Array.from(readJournal(journal), ({ identity, reply }) => `${identity} ${reply.answer}`);
    expect(kept).toEqual(['old 3', 'old cut off', 'next 3', 'next no slot named', 'next cut off']);
  };
  const { comparison, lines } = await gate({ journal, before });
  expect([comparison.outcome, lines[1]]).toEqual(['pass', expect.stringMatching(/again.* 1 reused turn/)]);
});

/** Each wave costs $2, until the cap stops that one. */
const cappedAt =
  (wave) =>
  (evals, { ledger }) => {
    ledger.new = { spent: 2 * evals.length, requests: 100 * evals.length };
    if (evals.length === wave) throw new CapReached();
  };

test('at the cap the gate says what it knows and what an answer would cost, and keeps its turns', async () => {
  const journal = writeJournal([['next', {}]]);
  const price = { input: 100, output: 0 };
  const { comparison, lines, marks } = await gate({
    journal,
    maxCost: 4.5,
    before: cappedAt(2),
    prices: { base: price, new: price },
    criteria: { ...TERMS, modeMargin: 15 },
  });
  expect(comparison).toMatchObject({
    outcome: 'inconclusive',
    overall: [{ paired: { games: 10 }, new: { cost: expect.closeTo(1) } }],
  });
  // Models that answer alike need some 90 games, and a game costs $0.20.
  expect(writeConclusion(comparison)).toMatch(
    /UNDECIDED at --max-cost 4.5.* spent \$4.00 on 10 games.* roughly \$1[468].00 more.*higher cap/,
  );
  expect([lines.at(-1), marks]).toEqual([
    expect.stringMatching(/\$2.00 of \$4.50 spent$/),
    ['base,unfinished', 'new,unfinished'],
  ]);
  expect(readFileSync(journal, 'utf8')).not.toContain('undecided');
});

test('a cap within the first wave gives no figures, but still a cost', async () => {
  const { comparison } = await gate({ maxCost: 2.1, before: cappedAt(1) });
  // It takes two waves, each of 10 games of 5 requests for two models, at 2 cents each.
  expect(comparison).toMatchObject({
    outcome: 'inconclusive',
    overall: [],
    gate: { games: 0, spent: 2, costToAnswer: expect.closeTo(4) },
  });
});

test('no cost is a multiple of a free base, and one wave shows that', async () => {
  const prices = { base: { input: 0, output: 0 }, new: { input: 1, output: 1 } };
  const { comparison, evals } = await gate({ prices, criteria: { ...CRITERIA, maxCostRatio: 2 } });
  expect([comparison.error.message, evals.length]).toEqual([expect.stringContaining('costs nothing'), 1]);
});

test('what was spent is not given if a model has no price', async () => {
  const before = (_, { ledger }) =>
    Object.assign(ledger, { base: { spent: 1 }, new: { spent: 0, unpriced: true } });
  expect((await gate({ before })).comparison.gate.spent).toBeNull();
});

async function storeBase(change = (row) => row, answer = undefined) {
  const path = newPath();
  const rows = gamesOf({ modes: 'zero', games: 12 }).map((game) =>
    rowOf('old', store(game), 'stored', answer),
  );
  writeFileSync(path, rows.map((row, index) => JSON.stringify(change(row, index))).join('\n'));
  const stored = await readStoredBase(path, {});
  return {
    stored,
    schedule: makeSchedule(
      ENTRIES,
      400,
      Array.from(stored.values(), ([{ play }]) => play.game),
    ),
  };
}

test.each([true, false])(
  'a stored base is never played, and its replies are kept: %s',
  async (keepReplies) => {
    const { comparison, evals, rows } = await gate({
      ...(await storeBase()),
      columns: { new: COLUMNS.new },
      keepReplies,
    });
    expect([comparison.outcome, comparison.gate.maxGames, evals]).toEqual(['pass', 12, ['new']]);
    expect([
      comparison.overall[0].spending.playedTogether,
      JSON.stringify(rows[0]).includes('Musing'),
    ]).toEqual([false, keepReplies]);
  },
);

test.each([
  [
    'errors',
    (row, index) => (index < 7 ? { ...row, failureReason: 2, error: 'Down' } : row),
    undefined,
    {},
    /too many errors in BASE/,
  ],
  ['a token limit', undefined, () => 'cut off', {}, /base, old, left 60 .*token limit.*--min/],
  ['no latency', undefined, undefined, { maxLatencyRatio: 2 }, /--max-latency-ratio cannot be checked/],
])('a stored base with %s is refused before any request', async (_, change, answer, criteria, cause) => {
  const { stored, schedule } = await storeBase(change, answer);
  expect(() => checkStoredBase(stored, schedule, { ...CRITERIA, ...criteria })).toThrow(cause);
});

test('one that is cut off will do beside a floor', async () => {
  const { stored, schedule } = await storeBase(undefined, () => 'cut off');
  expect(() => checkStoredBase(stored, schedule, { ...CRITERIA, floors: { all: 60 } })).not.toThrow();
});
