import { expect, test } from 'vitest';
import { writeConclusion } from '../../src/report/conclusion.ts';
import { applyPrices } from '../../src/scoring/prices.ts';
import { withUsage } from '../support/plays.js';
import { judge, side } from './sides.js';

const spending = (name, output, ms) => withUsage(side(name), () => ({ input: 100, output, ms }));
const [BASE, NEXT] = [spending('a', 100, 1000), spending('b', 300, 2000)];
const priced = (plays) => applyPrices(plays, [{ input: 1, output: 1 }]);

test.each([
  [{}, 'Result: PASS.'],
  [{ maxTokenRatio: 3, maxCostRatio: 2, maxLatencyRatio: 2 }, 'Result: PASS.'],
  [{ maxTokenRatio: 2.9 }, /^Result: FAIL: .*3\.0 times the output tokens, over --max-token-ratio 2\.9/],
  [{ maxCostRatio: 1.5 }, /^Result: FAIL: .*2\.0 times the cost, over --max-cost-ratio 1\.5/],
  [{ maxLatencyRatio: 1.9 }, /^Result: FAIL: .*2\.0 times the latency, over --max-latency-ratio 1\.9/],
])(
  'an equal model with 3 times the tokens and twice the cost and latency, under %j: %s',
  (limits, headline) => {
    const comparison = judge(priced(BASE), priced(NEXT), limits);
    expect(writeConclusion(comparison)).toMatch(headline);
    expect(comparison.overall[0].spending.outputTokens.ratio.value).toBeCloseTo(3);
  },
);

test('a limit that cannot be measured gives no verdict', () => {
  expect(() => judge(priced(BASE), NEXT, { maxCostRatio: 5 })).toThrow(
    /--max-cost-ratio cannot be checked.*b has no price/,
  );
  expect(() => judge(undefined, NEXT, { floors: { all: 60 }, maxTokenRatio: 5 })).toThrow(/no base/);
});
