import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { TOKENS } from '../support/protocols.ts';
import { providerFor } from '../support/vendors.ts';
import { baseline, games, ROOT } from '../support/workspace.ts';

test("the paper's games are played as conversations, as `plan` foresees", { tags: 'host' }, async ({
  project,
  listen,
}) => {
  const server = await listen(() => ({ text: '0', reasoning: 'Private thought.' }));
  project.configure({
    providers: [providerFor('chat', server.url)],
    tests: [games({ suite: 'paper', games: 3 })],
  });
  const { code, stdout } = await project.eval('--no-cache');
  const entries = await project.entries();
  const stored = readFileSync(join(ROOT, 'datasets/paper.jsonl'), 'utf8').trim().split('\n').map(JSON.parse);
  const zerosIn = (mode) =>
    stored
      .filter((game) => game.mode === mode && game.index < 3)
      .flatMap(({ rounds }) => rounds.filter(({ gold }) => gold === 0)).length;

  expect(code).toBe(100);
  expect(entries.map(({ score }) => score.value)).toEqual(
    ['zero', 'finite'].map((mode) => expect.closeTo((100 * zerosIn(mode)) / 15)),
  );
  expect(stdout.slice(stdout.indexOf('Writing output'))).toMatch(/scorecard: paper@1.*\bchat /s);
  expect(server.requests.filter(({ turns }) => turns[0].content.includes('snapshot'))).toHaveLength(15);
  expect(server.requests).toHaveLength(30);
  expect(entries.at(-1)).toMatchObject({ requests: 15, tokens: 15 * TOKENS.total });

  const sent = server.requests.flatMap(({ turns }) =>
    turns.filter(({ role }) => role === 'user').map(({ content }) => content),
  );
  const { costs } = JSON.parse((await project.cli('plan', '-c', 'promptfooconfig.yaml', '--json')).stdout);
  expect(costs.map(({ requests }) => requests)).toEqual([15, 15]);
  expect(costs[0].characters + costs[1].characters).toBe(sent.join('').length);

  const row = project.rows().find(({ vars }) => vars.game === 'paper@1/zero/1/0');
  expect(row.response.output).toContain(
    '✓ User 1: answered 0  \n✗ User 4: answered 0; the right answer is 4',
  );
  expect(row.namedScores).toEqual({ overall: 0.2, zero: 0.2 });
  expect(row.gradingResult.componentResults.map((result) => result.reason)[3]).toBe(
    "Wrong: User 0 believes slot 4, not 0, because they last looked after User 2's retrieval and saw their item in slot 4.",
  );
  expect(JSON.parse(row.metadata.reasoning)).toEqual(Array(5).fill('Private thought.'));
  expect(JSON.stringify(row).match(/Private thought/g)).toHaveLength(5);
  const messages = JSON.parse(row.metadata.messages);
  expect(messages).toHaveLength(10);
  expect(
    messages.filter((_, i) => i > 0 && i % 2 === 0).map(({ content }) => content.split('\n')[0]),
  ).toEqual(['Right.', 'Wrong.', 'Wrong.', 'Wrong.']);
  expect(JSON.stringify(row).split(row.testCase.metadata.beliefHistory.script)).toHaveLength(2);
  expect(JSON.stringify(row).split('You manage a warehouse')).toHaveLength(2);
});

test('the provider sees no gold, its costs add up, and each request extends the last', {
  tags: 'host',
}, async ({ project }) => {
  project.write(
    'spy.mjs',
    `import { appendFileSync } from 'node:fs';
     export default class {
       id() { return 'spy'; }
       async callApi(prompt, { logger, getCache, ...context }) {
         appendFileSync('seen.jsonl', JSON.stringify({ prompt, context }) + '\\n');
         return { output: 'Answer: 1', cost: 0.25, tokenUsage: { total: 3, completionDetails: { reasoning: 2 } } };
       }
     }`,
  );
  project.configure({
    providers: ['file://spy.mjs'],
    tests: [games({ modes: 'infinite', games: 1, feedback: false, passAt: 0 })],
  });
  expect((await project.eval()).code).toBe(0);

  const calls = project.read('seen.jsonl').trim().split('\n').map(JSON.parse);
  const [row] = project.rows();
  expect(calls).toHaveLength(5);
  for (const [i, { prompt, context }] of calls.entries()) {
    expect(JSON.stringify(context)).not.toMatch(/beliefHistory|gold|assert|believed/i);
    expect(prompt).not.toMatch(/Right\.|Wrong\.|the real slot was/);
    expect(prompt.startsWith(calls[i - 1]?.prompt.slice(0, -1) ?? '[')).toBe(true);
  }
  expect(row.cost).toBe(1.25);
  expect(row.response.tokenUsage).toMatchObject({
    total: 15,
    numRequests: 5,
    completionDetails: { reasoning: 10 },
  });
});

test('a missing extensions line is named, and costs no request', async ({ project, listen }) => {
  const server = await listen(() => ({ text: '0' }));
  project.configure({
    providers: [providerFor('chat', server.url)],
    extensions: [],
    tests: [games({ games: 2, passAt: 0 })],
  });
  const { code, output } = await project.eval();
  expect(code).toBe(100);
  expect(output.match(/Add this line to the config: extensions: \[file:.*:hook\]/g)).toHaveLength(1);
  expect(server.requests).toEqual([]);
  expect((await project.entries())[0]).toMatchObject({
    score: null,
    errored: 2,
    firstError: expect.stringContaining('extensions:'),
  });
});

test('a misspelt option stops the eval with one message', { tags: 'host' }, async ({ project }) => {
  project.configure({ providers: [baseline('tracker')], tests: [games({ gmaes: 2 })] });
  const { code, output } = await project.eval();
  expect(code).toBe(1);
  expect(output.match(/Unknown option "gmaes". Did you mean "games"\?/g)).toHaveLength(1);
  expect(output).not.toMatch(/^ +at |Node\.js v|throw /m);
});
