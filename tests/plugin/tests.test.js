import { expect, test } from 'vitest';
import { tests } from '../../src/plugin/tests.ts';

const OPTIONS = { suite: 'ladder', climb: false, games: 1 };

test('a single question is one test, which shows its rung and question and can be filtered by rung and mode', () => {
  const cases = tests(OPTIONS);
  expect(cases).toHaveLength(36);
  expect(cases.at(-1)).toMatchObject({
    description: expect.stringMatching(/^Rung 12 \(order16\), infinite, .*\?$/),
    metadata: { rung: '12', mode: 'infinite' },
    assert: [{ metric: 'infinite' }],
  });
});

test("its var keeps the viewer's column narrow, and differs for each seed and presentation", () => {
  const names = [{}, { seed: 2 }, { control: true }, { answerOnly: true }].flatMap((more) =>
    tests({ ...OPTIONS, rungs: '1-2', ...more }).map(({ vars }) => vars.game),
  );
  expect(new Set(names).size).toBe(24);
  expect(names.filter((name) => name.length > 14)).toEqual([]);
});
