// What gateways and local servers send, through promptfoo's real providers, up to what the user reads.
import { expect } from 'vitest';
import { flat, perfect, scores, test } from '../support/fixtures.js';
import { providerFor, VENDORS } from '../support/vendors.ts';
import { games, PROMPTFOO, PROMPTFOO_NODE } from '../support/workspace.ts';

const withFields = (request, fields) => ({
  status: 200,
  body: { ...VENDORS.chat.reply(perfect(request)), ...fields },
});

/** By the model that is asked for. */
const SERVERS = {
  plain: perfect,
  cached: (request) => ({ ...perfect(request), headers: { 'x-litellm-cache-key': '15331df9' } }),
  failing: (request) => ({
    ...perfect(request),
    model: 'failing',
    headers: { 'x-litellm-attempted-fallbacks': request.round === 1 ? '1' : '0' },
  }),
  hosted: (request) => withFields(request, { provider: request.round < 2 ? 'Groq' : 'DeepInfra' }),
  vllm: ({ body }) => ({
    status: 400,
    message: `'max_tokens' or 'max_completion_tokens' is too large: ${body.max_tokens}. This model's maximum context length is 4096 tokens and your request has 630 input tokens.`,
  }),
  ollama: (request) =>
    withFields(request, { system_fingerprint: 'fp_ollama', usage: { prompt_tokens: 256 } }),
  o3: () => ({ status: 400, message: 'Could not finish the message because max_tokens was reached.' }),
  app: (request) => (request.body.response_format ? { text: '{"mood":"calm"}' } : perfect(request)),
};
const SETTINGS = { vllm: { max_tokens: 4096 }, ollama: { num_ctx: 8192 } };
const ROUTES = { cached: 'litellm', hosted: 'openrouter' };

test('the scorecard names what a gateway or a server did to each model', async ({ project, listen }) => {
  const server = await listen((request) => SERVERS[request.model](request));
  const schema = { type: 'object', properties: { mood: { type: 'string' } } };
  project.configure({
    providers: Object.keys(SERVERS).map((model) => {
      const provider = providerFor(ROUTES[model] ?? 'chat', server.url, model);
      return { ...provider, config: { ...provider.config, ...SETTINGS[model] } };
    }),
    defaultTest: {
      options: { response_format: { type: 'json_schema', json_schema: { name: 'app', schema } } },
    },
    tests: [games({ modes: 'zero', games: 1 })],
  });
  const output = flat((await project.eval()).output);

  for (const note of [
    /cached: 5 of 5 replies came from a gateway's cache/,
    /failing \(80%\), failing \(fallback\) \(20%\)/,
    /DeepInfra \(60%\), Groq \(40%\)/,
    /max tokens \(4,096\) must fit together/,
    /warning: Ollama does not take the num_ctx .*OLLAMA_CONTEXT_LENGTH/,
    /warning: The schema in defaultTest\.options\.response_format/,
    /"mood":"calm".{0,60}defaultTest\.options\.response_format/,
  ])
    expect(output).toMatch(note);
  const answers = project
    .rows()
    .map((row) => [row.provider.label, row.response.metadata.beliefHistory.answers]);
  expect(Object.fromEntries(answers)).toMatchObject({ o3: Array(5).fill('cut off'), ollama: [], vllm: [] });

  const sides = ['--base-model', 'plain', '--new-model', 'failing'];
  const refusal = await project.cli('compare', 'results.json', ...sides);
  expect(refusal).toMatchObject({ code: 2, output: expect.stringContaining('failing (fallback)') });
});

test('promptfoo retry asks only the turns that an eval lost', { tags: 'host' }, async ({
  project,
  listen,
}) => {
  let down = true;
  const server = await listen((request) =>
    down && request.round === 3 ? { status: 429, headers: { 'retry-after': '3600' } } : perfect(request),
  );
  project.configure({
    providers: [providerFor('chat', server.url)],
    tests: [games({ modes: 'zero', games: 2 })],
  });
  await project.eval();
  const { evalId } = JSON.parse(project.read('results.json'));
  down = false;
  server.requests.length = 0;

  const promptfoo = (...words) => project.run(PROMPTFOO_NODE, [PROMPTFOO, ...words]);
  const { code, output } = await promptfoo('retry', evalId);
  expect(code, output).toBe(0);
  expect(server.requests.map(({ round }) => round).sort()).toEqual([3, 3, 4, 4]);
  await promptfoo('export', 'eval', evalId, '-o', 'retried.json');
  expect(scores(await project.entries('retried.json'))).toEqual([['chat', 'zero', 2, 100, 0]]);
});
