// The ladder's single questions through real promptfoo. No model is involved.
import { expect } from 'vitest';
import { answerTo, chatAt, completion, test } from '../support/bots.js';
import { flat } from '../support/fixtures.js';
import { CLI, games } from '../support/workspace.ts';

test('under a wrapping prompt, each question is one request and one test, and the pass rate is the score', async ({
  project,
  bot,
}) => {
  const { url, bodies } = await bot(({ messages }) =>
    completion(/theory/.test(messages[0].content) ? 'No idea' : answerTo(messages)),
  );
  project.configure({
    providers: [chatAt(url, 'scripted')],
    prompts: ['Think it over. <<{{game}}>>'],
    tests: [games({ suite: 'ladder', climb: false, rungs: '5-6', games: 2, shard: '2/2', failOn: 'error' })],
  });
  const { code, stdout } = await project.eval();
  expect(code).toBe(0);
  expect(bodies.map(({ messages }) => messages.length)).toEqual(Array(6).fill(1));
  expect(bodies.every(({ messages }) => messages[0].content.startsWith('Think it over.'))).toBe(true);
  expect(project.rows().filter(({ success }) => success)).toHaveLength(4);
  expect(flat(stdout)).toMatch(/4 passed \(66\.67%\).*single questions.* 66\.7 \(.*2 replies named no slot/);
});

test('play asks each rung although one is missed', async ({ project }) => {
  const words = ['--suite', 'ladder', '--no-climb', '--rungs', '1-3', '--modes', 'zero', '--games', '1'];
  const lines = (await project.cli('generate', ...words)).stdout.trim().split('\n');
  const [first, ...rest] = lines.map((line) => JSON.parse(line).rounds[0].gold);
  const { stdout } = await project.run(
    process.execPath,
    [CLI, 'play', ...words],
    [(first + 1) % 5, ...rest, ''].join('\n'),
  );
  expect(stdout).toMatch(/Wrong: .*Right: .*Right: .*You got 2 of 3 right: score 67/s);
});
