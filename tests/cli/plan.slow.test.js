import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { run } from '../../src/cli/plan.ts';

const folder = mkdtempSync(join(tmpdir(), 'belief-history-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function planIn(name, more) {
  const out = join(folder, name);
  await run({ suite: 'ladder', rungs: '1-5', games: 3, maxGames: 20, price: '0.4/1.6', out, ...more });
  return readFileSync(out, 'utf8').replaceAll('\\', '');
}

test('a plan leads with the cost of a run, and gives every cost in cents', async () => {
  const text = await planIn('plan.md');
  expect(text).toMatch(/^One run costs about \$0\.01 to \$0\.02 for each model/);
  for (const cost of text.match(/\$[\d.,]*\d/g)) expect(cost).toMatch(/\.\d\d$/);
});

test('its JSON keeps the names that programs look for', async () => {
  expect(JSON.parse(await planIn('plan.json')).budgets.map(({ name }) => name)).toContain(
    'gate, new is 10 better',
  );
});

test('a model without a price is named, and is not counted as free', async () => {
  const like = ['smollm2', 'qwen'].map((name) => `examples/results/${name}-ladder.jsonl`);
  const text = await planIn('like.md', { like, price: 'smollm2-135m=1/2' });
  expect(text).toMatch(/^One run takes about \S+ input.*No price is known for qwen/s);
  expect(text).toMatch(/smollm2-135m .*\$0\.0[1-9]/);
  expect(text).not.toContain('$0.00');
  expect(text).toMatch(/Warning: --like holds other games \(ladder@1,answer-only/);
});
