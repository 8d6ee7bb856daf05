import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { compare, scorecard } from '../../src/library/index.ts';
import { test } from '../support/fixtures.js';
import { knows } from '../support/nights.ts';
import { night, worse } from '../trend/history.js';

const BASE = night(0, knows, { label: 'old' });
const NEW = night(0, worse, { label: 'new', column: 1 });
const parseRows = (text) => text.trim().split('\n').map(JSON.parse);
/** As `promptfoo.evaluate()` resolves to. tests/e2e/library.test.js uses the real one. */
const asEval = (text) => ({ toEvaluateSummary: async () => ({ results: parseRows(text) }) });

test('a scorecard is the same from a path, a URL, an eval, its summary and its rows', async ({ project }) => {
  const path = project.write('new.jsonl', NEW);
  const card = await scorecard(path, { price: '2/10' });
  expect(card.overall).toMatchObject([
    { model: 'new', score: { value: expect.closeTo(500 / 6) }, cost: expect.closeTo(0.48) },
  ]);
  for (const results of [[pathToFileURL(path)], asEval(NEW), { results: parseRows(NEW) }, parseRows(NEW)])
    expect(await scorecard(results, { price: '2/10' })).toEqual(card);
});

test('compare takes two results or one, with options or without', async ({ project }) => {
  const outcomes = [
    await compare(project.write('old.jsonl', BASE), asEval(NEW)),
    await compare(asEval(BASE), { results: parseRows(NEW) }, { margin: 60 }),
    await compare(asEval(BASE + NEW)),
    await compare(asEval(BASE + NEW), { baseModel: 'new', newModel: 'old', margin: 15 }),
    await compare(asEval(NEW), { min: { zero: 80 } }),
    await compare(asEval(NEW), { min: { zero: 80, finite: 95 } }),
  ];
  expect(outcomes.map(({ outcome }) => outcome)).toEqual(['fail', 'pass', 'fail', 'pass', 'pass', 'fail']);
});

test.for([
  [
    'an outage',
    () => compare(asEval(BASE), asEval(night(1, () => ({ error: '503' })))),
    /Cannot compare.*503/,
  ],
  ['a misspelt option', () => compare(asEval(BASE + NEW), { margn: 3 }), /Did you mean "margin"/],
  ['a promise', () => compare(asEval(BASE), Promise.resolve(asEval(NEW))), /Await it/],
  ['what is no result', () => scorecard(42), /Results must be.*42/],
])('%s is refused with its cause', async ([, call, cause]) => {
  await expect(call()).rejects.toThrow(cause);
});
