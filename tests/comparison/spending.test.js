import { describe, expect, test } from 'vitest';
import {
  compareSpending,
  listUncheckableLimits,
  listUncheckedLimits,
  missesLimit,
} from '../../src/comparison/spending.ts';
import { describeMissedLimits, spendingNotes } from '../../src/report/spending-blocks.ts';
import { applyPrices } from '../../src/scoring/prices.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf, withUsage } from '../support/plays.js';

const GAMES = gamesOf({ modes: 'zero', games: 6 });
const CLIMBS = gamesOf({ suite: 'ladder', rungs: '1-4', modes: 'zero', games: 4 });
const right = ({ gold }) => gold;

function side(name, usage, { games = GAMES, answer = right, run = 'run' } = {}) {
  return withUsage(playsOf(games, answer, { name, run }), usage);
}
const base = side('old', () => ({ input: 100, output: 100, ms: 1000 }));
const next = side('new', () => ({ input: 100, output: 300, ms: 500 }));
const priced = (plays) => applyPrices(plays, [{ input: 1, output: 4 }]);
const values = ({ outputTokens, cost, latency }) =>
  [outputTokens, cost, latency].map(({ ratio }) => ratio?.value);
const near = (...numbers) => numbers.map((n) => n && expect.closeTo(n, 9));

describe('ratios', () => {
  test('are new over base, and read as a sentence', () => {
    const spending = compareSpending({ base: priced(base), new: priced(next) });
    expect(values(spending)).toEqual(near(3, 1300 / 500, 0.5));
    expect(spending.latency).toMatchObject({ base: 1000, new: 500, questions: 30 });
    expect(spendingNotes(spending)).toEqual([
      expect.stringMatching(
        /3\.0 times the output tokens, 2\.6 times the cost and 0\.50 times the latency.* 30 questions/,
      ),
    ]);
  });

  test('leave out the rungs that only one side reached', () => {
    const usage = (question) => ({ input: 10, output: 10 ** question, ms: 10 ** question });
    const missesSecond = ({ gold }, answers) => (answers.length === 1 ? (gold + 1) % 5 : gold);
    const spending = compareSpending({
      base: side('old', usage, { games: CLIMBS, answer: missesSecond }),
      new: side('new', usage, { games: CLIMBS }),
    });
    expect(values(spending)).toEqual([1, undefined, 1]);
    expect(spending.outputTokens.questions).toBe(8);
  });

  test('leave out unanswered questions, errored games, and cached replies for latency', () => {
    const answer = (round, answers) => (answers.length === 0 ? 'no slot named' : round.gold);
    const usage = (question) => ({ input: 100, output: question ? 100 : 1, ms: question > 1 ? 1000 : null });
    const [lost, ...rest] = side('old', usage, { answer });
    const spending = compareSpending({ base: [{ ...lost, error: 'Overloaded' }, ...rest], new: next });
    expect(values(spending)).toEqual([3, undefined, 0.5]);
    expect([spending.outputTokens.questions, spending.latency.questions]).toEqual([20, 15]);
  });

  test('take repeats as one game', () => {
    const varied = side('new', (_, game) => ({ input: 100, output: 100 * (1 + game.header.index), ms: 1 }));
    const ratio = (plays) => compareSpending({ base, new: plays }).outputTokens.ratio;
    expect(ratio([...varied, ...varied, ...varied])).toEqual(ratio(varied));
  });

  test('come from the totals of older results, which have no latency', () => {
    const older = base.map((play) => ({ ...play, run: 'earlier', remarks: { outputTokens: 500 } }));
    const spending = compareSpending({ base: priced(older), new: priced(next) });
    expect(values(spending)).toEqual(near(3, 2.6, undefined));
    expect(spending.latency.unmeasured).toMatch(/old were stored without latency.*again/);
  });

  test('warn of latency that was measured at another time', () => {
    const stored = base.map((play) => ({ ...play, run: 'earlier' }));
    expect(spendingNotes(compareSpending({ base: stored, new: next })).join()).toMatch(/another time/);
  });
});

describe('a limit', () => {
  const match = { base: priced(base), new: priced(next) };

  test('is met up to its value, and missed just above', () => {
    expect(
      missesLimit(compareSpending(match, { maxTokenRatio: 3, maxCostRatio: 2.6, maxLatencyRatio: 0.5 })),
    ).toBe(false);
    const missed = compareSpending(match, { maxTokenRatio: 3, maxCostRatio: 2.59 });
    expect(missesLimit(missed)).toBe(true);
    expect(describeMissedLimits(missed)).toEqual([
      expect.stringMatching(/2\.6 times the cost.*--max-cost-ratio 2\.59/),
    ]);
  });

  test('that is nearly met shows the digits that miss it', () => {
    const slightly = side('new', () => ({ input: 100, output: 301, ms: 1 }));
    expect(describeMissedLimits(compareSpending({ base, new: slightly }, { maxTokenRatio: 3 }))[0]).toContain(
      '3.01 times',
    );
  });

  test('is neither met nor missed without a price, and says whose is missing', () => {
    const limits = { maxCostRatio: 9 };
    const spending = compareSpending({ base: priced(base), new: next }, limits);
    expect(spending.cost).toMatchObject({ ratio: null, met: null });
    const refusal = [expect.stringMatching(/--max-cost-ratio.*new has no price.*--price new=/)];
    expect(listUncheckedLimits(spending)).toEqual(refusal);
    expect(listUncheckableLimits(next.slice(0, 1), limits)).toEqual(refusal);
    expect(listUncheckableLimits(next, { maxTokenRatio: 1 })).toEqual([]);
  });

  test.each([
    ['no base', { base: undefined, new: priced(next) }, /no base/],
    ['two games', { base: priced(base).slice(0, 2), new: priced(next) }, /are 2\. Play more/],
    ['a free base', { base: applyPrices(base, [{ input: 0, output: 0 }]), new: priced(next) }, /came to 0/],
  ])('cannot be checked with %s', (_, given, cause) => {
    expect(listUncheckedLimits(compareSpending(given, { maxCostRatio: 9 }))).toEqual([
      expect.stringMatching(cause),
    ]);
  });
});
