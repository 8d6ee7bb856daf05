import { expect } from 'vitest';
import { flat, test } from '../support/fixtures.js';
import { games } from '../support/workspace.ts';

const BOT = `export default class {
  constructor({ config }) { this.config = config; }
  id() { return 'bot'; }
  async callApi(_, { repeatIndex }) {
    if (this.config.hangs && repeatIndex > 0) await new Promise(() => {});
    return { output: 'Answer: 0' };
  }
}`;

test('a time-out counts against its own provider and repeat, though others finished the game', {
  tags: 'host',
}, async ({ project }) => {
  project.write('bot.mjs', BOT);
  project.configure({
    providers: [false, true].map((hangs) => ({ id: 'file://bot.mjs', label: 'bot', config: { hangs } })),
    tests: [games({ suite: 'ladder', rungs: '1-1', modes: 'zero', games: 2, failOn: 'error' })],
    evaluateOptions: { timeoutMs: 5000 },
  });
  // `failOn: error` forgives the misses, and not the games that timed out.
  expect((await project.eval('--repeat', '3', '-j', '12', '-o', 'results.jsonl')).code).toBe(100);
  const { code, output } = await project.cli('compare', 'results.jsonl');
  expect([code, flat(output)]).toEqual([2, expect.stringContaining('NEW (bot #2): 4 of 6 zero games')]);
});
