// Run with `npx vitest run`, in a project that has the package, promptfoo and vitest installed.
import promptfoo from 'promptfoo';
import { compare, scorecard, tests } from 'promptfoo-belief-history';
import { beforeAll, expect, test, vi } from 'vitest';

// Under a test runner, promptfoo refuses to open its usual database, and asks for a folder of the tests' own.
vi.hoisted(() => {
  vi.stubEnv('PROMPTFOO_CONFIG_DIR', './node_modules/.cache/promptfoo');
});

const config = { max_tokens: 4096, temperature: 0 };
let results: Awaited<ReturnType<typeof promptfoo.evaluate>>;

beforeAll(async () => {
  results = await promptfoo.evaluate(
    {
      providers: [
        { id: 'openai:chat:gpt-4o-mini', label: 'current', config },
        { id: 'openai:chat:gpt-4.1-mini', label: 'candidate', config },
      ],
      prompts: ['{{game}}'],
      extensions: ['file://node_modules/promptfoo-belief-history/dist/index.js:hook'],
      // 360 questions for each model.
      tests: tests({ suite: 'ladder', climb: false, games: 10 }),
      // On a fresh machine, promptfoo 0.121 sets up its database only with this, and fails at the end without it.
      writeLatestResults: true,
    },
    { maxConcurrency: 8, cache: false },
  );
}, 3_600_000);

test('the candidate is no worse than the current model', async () => {
  // This throws if a model was not measured, as in an outage.
  const verdict = await compare(results, { baseModel: 'current', newModel: 'candidate', overall: true });
  // If it is "inconclusive", raise `games`.
  expect(verdict.outcome).toBe('pass');
}, 60_000);

test('the candidate scores at least 60, at the low end of its interval', async () => {
  const { overall } = await scorecard(results);
  expect(overall.find(({ model }) => model === 'candidate')?.score?.low).toBeGreaterThanOrEqual(60);
}, 60_000);
