import { expect, test } from 'vitest';
import { winsBet } from '../../src/statistics/bet.ts';
import { subtractScores } from '../../src/statistics/lost-games.ts';

const total = (values) => values.reduce((a, b) => a + b, 0);

/** By search. If games flip by 100 points either way, growth is highest where edge x (1 - (100 stake)^2) = variance x stake. */
function findBestStake(edge, variance) {
  let [low, high] = [0, 0.01];
  for (let step = 0; step < 60; step++) {
    const stake = (low + high) / 2;
    if (edge * (1 - (100 * stake) ** 2) > variance * stake) low = stake;
    else high = stake;
  }
  return low;
}

/** The bet, slowly and literally: the most that a purse of 1 has held after any round. */
function peakOf(rounds, line, gap) {
  const past = [];
  let [purse, peak] = [1, 1];
  for (const round of rounds) {
    const mean = past.length > 0 ? total(past) / past.length : 0;
    const variance = (10 * 900 + total(past.map((value) => (value - mean) ** 2))) / (10 + past.length);
    const edge = Math.max(gap, 2, mean - line - 1.5 * Math.sqrt(variance / (past.length || 1)));
    const stake = Math.min(findBestStake(edge, variance), 0.9 / (100 + line));
    for (const value of round) purse *= 1 + stake * (value - line);
    past.push(...round);
    peak = Math.max(peak, purse);
  }
  return peak;
}

/** Two series of values that scatter by up to `spread` about `centre`, and then collapse. */
const roundsOf = (centre, spread) => [
  ...Array.from({ length: 60 }, (_, n) => [7, 13].map((step) => centre + spread * Math.sin(step * n + 1))),
  [-100, -100],
];

test.each([
  ['the gap sets the stake', 1, -5, 5, roundsOf(0, 60)],
  ['the least edge does', 1, 0, 0, roundsOf(4, 60)],
  ['the mean so far does', 1, -5, 5, roundsOf(15, 85)],
  ['the cap does', 1, 20, 10, roundsOf(70, 10)],
  ['the claim is a drop', -1, 0, 5, roundsOf(15, 85)],
])('the bet wins as the literal one does where %s', (_, sign, line, gap, rounds) => {
  const series = [0, 1].map((index) => rounds.map((round) => sign * round[index]));
  const peak = peakOf(rounds, line, gap);
  expect(peak).toBeGreaterThan(1.5);
  expect([1.000001, 0.999999].map((factor) => winsBet(series, { sign, line, gap }, factor / peak))).toEqual([
    true,
    false,
  ]);
});

test('a false claim is shown in at most the stated share of all possible runs', () => {
  // Each of 12 games is 95 or -95 alike, so the mean is on the line.
  const runs = Array.from({ length: 2 ** 12 }, (_, bits) =>
    Array.from({ length: 12 }, (_, n) => ((bits >> n) & 1 ? 95 : -95)),
  );
  const share = runs.filter((run) => winsBet([run], { sign: 1, line: 0, gap: 15 }, 0.2)).length / runs.length;
  expect(share).toBeGreaterThan(0.05);
  expect(share).toBeLessThanOrEqual(0.2);
});

test.each([
  [[40, 60], [80, 100], 40],
  [[60], [undefined], { finished: undefined, asZero: -60, asFull: 40 }],
  [[40, undefined], [80, 80], { finished: 40, asZero: 60, asFull: 10 }],
  [[0], [0, undefined], { finished: 0, asZero: 0, asFull: 50 }],
])('base %j and new %j differ by %j', (base, next, difference) =>
  expect(subtractScores(base, next)).toEqual(difference),
);
