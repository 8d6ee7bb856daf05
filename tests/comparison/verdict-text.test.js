import { expect, test } from 'vitest';
import { comparisonBlocks } from '../../src/report/comparison-blocks.ts';
import { writeConclusion } from '../../src/report/conclusion.ts';
import { toMarkdown } from '../../src/report/markdown.ts';
import { gamesOf } from '../support/games.ts';
import { judge, rightOn, side } from './sides.js';

const textOf = (comparison) => toMarkdown(comparisonBlocks(comparison)).replaceAll('\\', '');

test('a verdict starts with the result, and says who played and what it took', () => {
  const spent = {
    tokens: 1000,
    cost: 0.01,
    provenance: { served: { 'o3-2025-04-16': 5 }, live: 2, cached: 3, resumed: 0 },
  };
  const next = side('candidate', { asked: 'o3', answer: rightOn(2), ...spent });
  next[0].model.id = 'openai:o3';
  const [result, , , base, own] = textOf(judge(side('current'), next)).split('\n\n');
  expect(result).toBe('### Result: FAIL: regressed in zero.');
  expect(base).toBe('Base: current. 200 games.');
  expect(own).toMatch(
    /^New: candidate, provider openai:o3, served as "o3-2025-04-16". 200 games, 200,000 tokens, \$2.00. 600 of its 1,000 replies came from promptfoo's cache/,
  );
});

/** Of five questions, it is cut off on the first few, and right on the next few. */
const cutOff = (cut, right) => ({
  answer: (round, answers) => (answers.length < cut ? 'cut off' : rightOn(cut + right)(round, answers)),
});

test.each([
  [5, 0, true],
  [2, 1, true],
  [1, 2, false],
])(
  'against a perfect base, %i cut off and %i right of 5 put the token limit in the headline: %s',
  (cut, right, named) => {
    const headline = writeConclusion(judge(side('a', cutOff(0, 5)), side('b', cutOff(cut, right))));
    expect([headline.startsWith('Result: FAIL'), headline.includes('token limit')]).toEqual([true, named]);
  },
);

test('so does a floor that is missed for the token limit', () => {
  const headline = (options) =>
    writeConclusion(judge(undefined, side('b', options), { floors: { all: 90 } }));
  expect([cutOff(2, 3), cutOff(0, 3)].map(headline)).toEqual([
    expect.stringMatching(/floor missed in zero\. .*400 of its 1,000 .*token limit/),
    'Result: FAIL: floor missed in zero.',
  ]);
});

test('a pass says when the floors decided it', () => {
  expect(writeConclusion(judge(side('a', cutOff(5, 0)), side('b'), { floors: { all: 70 } }))).toMatch(
    /PASS.*floors decided/,
  );
});

test('a remedy is said once, though two sides share it', () => {
  const answer = ({ gold }, answers, { header }) =>
    answers.length + header.index === 0 ? 'no slot named' : gold;
  const text = textOf(judge(side('a', { answer }), side('b', { answer })));
  expect([text.match(/left 1 of its 1,000 questions/g).length, text.match(/Remedy/g).length]).toEqual([2, 1]);
});

test('a verdict says how wide its intervals are, what a rung is worth, and how many games would decide', () => {
  const games = gamesOf({ games: 3, suite: 'ladder', rungs: '1-5' });
  expect(textOf(judge(side('a', { games }), side('b', { games })))).toMatch(
    /about \d+ games would decide zero.*97% intervals.* 5 points in each mode\. A rung is 20\.0 points/s,
  );
});
