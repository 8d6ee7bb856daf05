import { expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { TOKENS } from '../support/protocols.ts';
import { providerFor } from '../support/vendors.ts';
import { baseline, games } from '../support/workspace.ts';

test("the paper's games give the known scores", async ({ project, listen }) => {
  const server = await listen(() => ({ text: '0' }));
  const zeros = providerFor('chat', server.url);
  zeros.config.cost = 0.001;
  project.configure({
    providers: [baseline('tracker'), baseline('first-slot'), baseline('true-slot'), zeros],
    tests: [games({ suite: 'paper' })],
  });
  const { code, stdout } = await project.eval('--no-cache');
  const entries = await project.entries();

  expect(code).toBe(100);
  expect(entries.map(({ score }) => score.value.toFixed(2)).join(' ')).toBe(
    '100.00 100.00 74.00 79.33 35.67 28.00 18.67 22.67',
  );
  expect(stdout.slice(stdout.indexOf('Writing output'))).toMatch(
    /mode +zero .*baseline:first-slot +74\.0 \(/s,
  );
  expect(server.requests.filter(({ turns }) => turns[0].content.includes('snapshot'))).toHaveLength(300);
  expect(server.requests).toHaveLength(600);
  expect(entries.at(-1)).toMatchObject({ requests: 300, tokens: 300 * TOKENS.total });

  const row = project.rows().find((r) => r.provider.label === 'chat' && r.vars.game === 'paper@1/zero/1/0');
  expect(row.response.output).toContain(
    '✓ User 1: answered 0  \n✗ User 4: answered 0; the right answer is 4',
  );
  expect(row.namedScores).toEqual({ overall: 0.2, zero: 0.2 });
  expect(row.gradingResult.componentResults.map((result) => result.reason)[3]).toBe(
    "Wrong: User 0 believes slot 4, not 0, because they last looked after User 2's retrieval and saw their item in slot 4.",
  );
  const messages = JSON.parse(row.metadata.messages);
  expect(messages).toHaveLength(10);
  expect(
    messages.filter((_, i) => i > 0 && i % 2 === 0).map(({ content }) => content.split('\n')[0]),
  ).toEqual(['Right.', 'Wrong.', 'Wrong.', 'Wrong.']);
  expect(JSON.stringify(row).split(row.testCase.metadata.beliefHistory.script)).toHaveLength(2);
  expect(JSON.stringify(row).split('You manage a warehouse')).toHaveLength(2);
});

test('the provider sees no gold, its costs add up, and each request extends the last', async ({
  project,
}) => {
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

test('a misspelt option stops the eval with one message', async ({ project }) => {
  project.configure({ providers: [baseline('tracker')], tests: [games({ gmaes: 2 })] });
  const { code, output } = await project.eval();
  expect(code).toBe(1);
  expect(output.match(/Unknown option "gmaes". Did you mean "games"\?/g)).toHaveLength(1);
  expect(output).not.toMatch(/^ +at |Node\.js v|throw /m);
});
