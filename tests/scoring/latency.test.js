import { expect, test } from 'vitest';
import { formatLatency } from '../../src/report/usage-text.ts';
import { summariseLatency } from '../../src/scoring/latency.ts';
import { range } from '../../src/util/lists.ts';
import { Random } from '../../src/util/random.ts';
import { drawNormal } from '../support/reply-lengths.ts';

/** A play for each list of times. */
const timed = (games, more = {}) =>
  games.map((questionMs, key) => ({
    model: {},
    game: { key },
    answers: questionMs,
    remarks: { questionMs },
    ...more,
  }));

test('the percentiles are over questions, without cached replies or errored games', () => {
  const plays = timed(range(101).map((n) => [100 * n, null]));
  const latency = summariseLatency([...plays, ...timed([[1e6]], { error: 'Overloaded' })]);
  expect(latency).toMatchObject({
    questions: 101,
    median: { value: 5000 },
    p95: { value: 9500, high: null },
  });
  expect(formatLatency(latency)).toBe('5.0 s / 9.5 s');
});

test('older results and baselines have none', () => {
  expect(summariseLatency(timed([[5]], { remarks: {} }))).toBeNull();
  expect(summariseLatency(timed([[5]], { model: { baseline: true } }))).toBeNull();
});

test('the intervals cover the truth, even where the questions of a game take the same time', () => {
  const random = new Random('latency');
  const runs = range(400).map(() =>
    summariseLatency(timed(range(150).map(() => Array(3).fill(1000 * Math.exp(drawNormal(random)))))),
  );
  for (const [name, truth] of Object.entries({ median: 1000, p95: 1000 * Math.exp(1.645) })) {
    const covered = runs.filter(({ [name]: { low, high } }) => low <= truth && truth <= high);
    expect(covered.length / runs.length).toBeGreaterThan(0.94);
  }
});
