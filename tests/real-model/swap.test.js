// Nothing that a client can see changes here but the replies: not the name, the port, or the config.
import { expect, onTestFinished } from 'vitest';
import { test } from '../support/fixtures.js';
import { games } from '../support/workspace.ts';
import { Llama } from './llama.ts';
import { fetchWeights } from './weights.ts';

test('with other weights restarted behind the same name and port, the gate asks the new ones', async ({
  project,
}) => {
  const llama = await Llama.start(await fetchWeights('smollm2-360m'), [
    '-c',
    '1024',
    '-np',
    '1',
    '--alias',
    'house-model',
  ]);
  onTestFinished(() => llama.kill());
  const config = { apiBaseUrl: `${llama.url}/v1`, apiKey: 'none', temperature: 0, max_tokens: 20 };
  config.passthrough = { grammar: 'root ::= "Answer: " [0-4]' };
  project.configure({
    providers: [{ id: 'openai:chat:house-model', label: 'house', config }],
    tests: [
      games({ suite: 'ladder', modes: 'zero', rungs: '1-1', games: 20, answerOnly: true, failOn: 'error' }),
    ],
  });
  async function gate(...flags) {
    llama.log = '';
    const line = '--base base.jsonl --new-model house --margin 30 --json'.split(' ');
    const { code, output } = await project.cli('gate', ...line, ...flags, '--', '-j', '1');
    return { code, output, asked: llama.log.includes('total time') };
  }
  // This also fills promptfoo's cache with the larger model's replies.
  expect(await project.eval('-j', '1', '-o', 'base.jsonl')).toMatchObject({ code: 0 });
  expect(await gate()).toMatchObject({ code: 0, asked: true });

  await llama.swap(await fetchWeights('smollm2-135m'));
  // Twenty games may be too few to prove the drop, but they must give no pass.
  expect(await gate()).toMatchObject({ code: expect.toBeOneOf([1, 3]), asked: true });
  // The old replies were there to be had.
  expect(await gate('--cache')).toMatchObject({ code: 0, asked: false });
});
