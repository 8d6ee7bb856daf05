import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Budget, CapReached } from '../../src/model/budget.ts';
import { Random } from '../../src/util/random.ts';
import { spendToCap } from '../support/budget-simulation.ts';

const pay = (budget, cost, { name = 'a', characters = 100 } = {}) =>
  budget
    .spend(
      name,
      characters,
      async () => cost,
      (paid) => paid,
    )
    .then(
      () => true,
      (error) => (error instanceof CapReached ? false : error),
    );

test.each([
  [7, true],
  [6.9, false],
])('after replies of 3 and 1, a cap of %d lets another start: %s', async (cap, starts) => {
  const budget = new Budget({}, cap);
  expect([await pay(budget, 3), await pay(budget, 1), await pay(budget, 1)]).toEqual([true, true, starts]);
  expect([budget.reached, budget.ledger.a.spent]).toEqual([!starts, starts ? 5 : 4]);
});

test('a longer prompt than any so far is taken to be dearer, and the cap holds for both models', async () => {
  const after = async (next) => {
    const budget = new Budget({ b: { spent: 5, requests: 1, dearest: 5, longestPrompt: 100 } }, 10);
    await pay(budget, 1);
    return pay(budget, 1, next);
  };
  expect([
    await after({ characters: 400 }),
    await after({ characters: 401 }),
    await after({ name: 'b' }),
  ]).toEqual([true, false, false]);
});

test.each([
  [1000, [1, 1, 2, 4]],
  [undefined, [8]],
])('under a cap of %s, eight requests go in batches of %j', async (cap, expected) => {
  const [budget, open, batches] = [new Budget({}, cap), [], []];
  for (let n = 0; n < 8; n++)
    budget.spend(
      'a',
      1,
      () => new Promise((end) => open.push(end)),
      () => 1,
    );
  for (await setImmediate(); open.length > 0; await setImmediate()) {
    batches.push(open.length);
    for (const end of open.splice(0)) end();
  }
  expect(batches).toEqual(expected);
});

test('a request that throws holds up no other', async () => {
  const budget = new Budget({}, 10);
  const failing = budget
    .spend('a', 1, () => Promise.reject(new Error('down')), Number)
    .catch(({ message }) => message);
  expect(await Promise.all([failing, pay(budget, 1)])).toEqual(['down', true]);
});

async function simulate(spenders, runs) {
  const [random, shares] = [new Random('budget', spenders.workers), []];
  while (shares.length < runs) shares.push(await spendToCap({ cap: 400, sigma: 1, ...spenders }, random));
  return shares.sort((a, b) => a - b);
}

test.each([1, 32])(
  'if no reply can cost over 5%% of the cap, %i at once stay within 5%%',
  async (workers) => {
    const shares = await simulate({ workers, ceiling: 20 }, 20);
    expect(shares[0]).toBeGreaterThan(0.9);
    expect(shares.at(-1)).toBeLessThanOrEqual(1.05);
  },
);

// Nothing bounds a log-normal cost, so no rule can keep every run under the cap.
test.each([1, 32])('with no token limit and %i at once, 19 runs of 20 stay within 5%%', async (workers) => {
  const shares = await simulate({ workers }, 60);
  expect(shares[30]).toBeGreaterThan(0.9);
  expect(shares.filter((share) => share > 1.05).length).toBeLessThanOrEqual(3);
});
