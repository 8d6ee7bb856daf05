import { expect, test } from 'vitest';
import { buildExport } from '../../src/gate/viewer-export.ts';

const row = (id, fields) => ({
  provider: { id: 'openai:chat:m' },
  testCase: { metadata: { beliefHistory: { id } } },
  ...fields,
});
const exported = (columns) => JSON.parse([...buildExport('a gate', columns)].join(''));

test('the two sides of a game share a test, whatever their order, and each repeat has its own', () => {
  const { config, results } = exported([
    { name: 'old', rows: [row('a'), row('b'), row('a')] },
    { name: 'new', rows: [row('b'), row('a')] },
  ]);
  expect(results.results.map(({ promptIdx, testIdx }) => [promptIdx, testIdx])).toEqual([
    [0, 0],
    [0, 1],
    [0, 2],
    [1, 1],
    [1, 0],
  ]);
  expect(config).toEqual({
    description: 'a gate',
    providers: ['old', 'new'].map((label) => ({ id: 'openai:chat:m', label })),
    prompts: ['{{game}}', '{{game}}'],
  });
});

test("a column's head sums its rows, with errors apart from failures", () => {
  const spent = {
    latencyMs: 40,
    cost: 0.25,
    response: { tokenUsage: { total: 10, completionDetails: { reasoning: 3 } } },
  };
  const graded = (score, weights) => ({
    ...spent,
    score,
    success: score === 1,
    namedScores: { zero: score },
    gradingResult: { componentResults: [{ pass: true }, { pass: score === 1 }], namedScoreWeights: weights },
  });
  const rows = [row('a', graded(1)), row('b', graded(0.5, { zero: 4 })), row('c', { failureReason: 2 })];
  expect(exported([{ name: 'new', rows }]).results.prompts[0].metrics).toEqual({
    score: 1.5,
    testPassCount: 1,
    testFailCount: 1,
    testErrorCount: 1,
    assertPassCount: 3,
    assertFailCount: 1,
    totalLatencyMs: 80,
    tokenUsage: { total: 20, completionDetails: { reasoning: 6 } },
    namedScores: { zero: 3 },
    namedScoresCount: { zero: 5 },
    namedScoreWeights: { zero: 5 },
    cost: 0.5,
  });
});

test('a trimmed row gets what the database demands, and a whole one keeps its own', () => {
  const prompt = { raw: 'Be brief. a', label: 'brief' };
  const rows = [row('a', { score: 1, success: false, prompt }), row('b', { score: 1 }), row('c')];
  const { prompts, results } = exported([{ name: 'old', rows }]).results;
  expect(prompts).toMatchObject([{ label: 'brief', provider: 'old' }]);
  expect(results).toMatchObject([
    { prompt, success: false },
    { prompt: { raw: 'b', label: '{{game}}' }, testCase: { vars: { game: 'b' } }, success: true },
    { score: 0, success: false },
  ]);
});
