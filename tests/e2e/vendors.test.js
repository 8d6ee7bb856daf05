import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { flat, perfect, test } from '../support/fixtures.js';
import { goldOf } from '../support/server.ts';
import { chatChunk, environmentFor, events, hollowReply, providerFor, VENDORS } from '../support/vendors.ts';
import { games } from '../support/workspace.ts';

test('objects, tool calls and provider transforms are read', async ({ project, listen }) => {
  const server = await listen((request) => {
    const slot = goldOf(request);
    if (request.model === 'tool') return { text: '', tool: { slot } };
    return {
      text: JSON.stringify(request.model === 'schema' ? { why: 'not 9', answer: slot } : { a: slot, b: 9 }),
    };
  });
  const chat = (model) => providerFor('chat', server.url, model);
  const schema = chat('schema');
  schema.config.response_format = {
    type: 'json_schema',
    json_schema: { name: 'a', schema: { type: 'object' } },
  };
  project.write('pick.mjs', 'export const pick = (output) => String(JSON.parse(output).a);');
  project.write('package.json', '{ "type": "module" }');
  project.write('old.js', "module.exports = (output) => require('node:util').format(JSON.parse(output).a);");
  project.configure({
    providers: [
      chat('tool'),
      { ...chat('commonjs'), transform: 'file://old.js' },
      {
        ...chat('require'),
        transform: "process.mainModule.require('node:util').format(JSON.parse(output).a)",
      },
      schema,
      { ...chat('inline'), transform: 'JSON.parse(output).a' },
      { ...chat('file'), transform: 'file://pick.mjs:pick' },
    ],
    tests: [games({ modes: 'finite', games: 2 })],
  });
  await project.eval();
  expect((await project.entries()).map(({ score }) => score?.value)).toEqual(Array(6).fill(100));
  for (const row of project.rows()) expect(row.response.output).toMatch(/^✓ User/);
});

test('a bad key fails fast, and fails the eval even with the pass threshold at 0', async ({
  project,
  listen,
}) => {
  const server = await listen(() => ({ status: 401 }));
  project.env.PROMPTFOO_PASS_RATE_THRESHOLD = '0';
  project.configure({
    providers: [providerFor('chat', server.url)],
    tests: [games({ modes: 'zero', games: 20 })],
  });
  const { code, stdout } = await project.eval();

  expect(code).toBe(100);
  expect(flat(stdout)).toMatch(/20 games of chat ended in an error.*Check its API key/);
  expect(server.requests.length).toBeLessThanOrEqual(4);
});

test("a session's id reaches the next turn, and half a surrogate pair does not", async ({
  project,
  listen,
}) => {
  const server = await listen((request) => ({
    status: 200,
    headers: { 'x-session': `after-${request.round}` },
    body: { reply: `\ud83d\nAnswer: ${goldOf(request)}` },
  }));
  const http = providerFor('http', server.url);
  Object.assign(http.config, { sessionParser: "data.headers['x-session']", transformResponse: 'json.reply' });
  http.config.headers['x-session'] = '{{sessionId}}';
  project.configure({ providers: [http], tests: [games({ modes: 'zero', games: 1, users: 3 })] });
  expect((await project.eval()).code).toBe(0);
  expect(server.requests.map(({ headers }) => headers['x-session'])).toEqual(['', 'after-0', 'after-1']);
  expect(server.requests[1].turns[1].content).toMatch(/^\uFFFD\n/);
});

test('the scorecard tells of prose, reasoning under answerOnly, text-only providers and a missing server', async ({
  project,
  listen,
}) => {
  const server = await listen((request) => {
    const gold = goldOf(request);
    return (
      [
        {
          text: `User ${/User (\d) returns/.exec(request.turns.at(-1).content)[1]} believes it is in slot ${gold}.`,
        },
        { text: `They last looked long ago.\nAnswer: ${gold}` },
        { text: `Answer: ${gold}`, reasoning: 'They last looked long ago.' },
      ][request.round] ?? { text: `Answer: ${gold}` }
    );
  });
  const closed = await listen(() => 'drop');
  closed.close();
  project.configure({
    providers: [
      providerFor('chat', server.url),
      providerFor('completion', server.url),
      providerFor('chat', closed.url, 'absent'),
    ],
    tests: [games({ modes: 'zero', games: 2, answerOnly: true, maxWait: 1 })],
  });
  const text = flat((await project.eval()).stdout);
  expect(flat((await project.cli('report', 'results.json', '--details')).stdout)).toContain(
    'chat: 2 of 10 answers were read from prose',
  );
  expect(text).toContain('chat wrote more than the answer in 4 of 10 replies, 2 of them in hidden tokens');
  expect(text).toMatch(/completion takes one text.*use openai:chat:MODEL/);
  expect(text).toContain(`Nothing answers at ${closed.url}.`);
});

const rowsByLabel = (project) => Object.fromEntries(project.rows().map((row) => [row.provider.label, row]));
const playOf = (row) => row.response.metadata.beliefHistory;
const THREE_TURNS = { modes: 'zero', games: 1, users: 3, maxWait: 5 };

function configured(vendor, url, label, config) {
  const provider = providerFor(vendor, url, label);
  return { ...provider, config: { ...provider.config, ...config } };
}

test('a stream is read, or stopped with the setting that mends it, and a background job is bought once', async ({
  project,
  listen,
}) => {
  const jobs = [];
  const server = await listen((request) => {
    if (!request.body) {
      const job = jobs[request.path.split('/').at(-1)];
      if (job.polls++ === 0) return job.id === '1' ? { status: 503 } : { status: 200, body: job.queued };
      return { status: 200, body: job.done };
    }
    const slot = String(goldOf(request));
    const done = VENDORS.responses.reply({ text: `Answer: ${slot}`, model: 'streamer' });
    if (request.body.background) {
      const id = String(jobs.length);
      const queued = { id, object: 'response', status: 'queued', background: true, output: [] };
      jobs.push({ id, polls: 0, queued, done });
      return { status: 200, body: queued };
    }
    if (request.vendor === 'responses') return events({ type: 'response.completed', response: done });
    if (request.path.includes('own-form')) return events({ piece: 'Answer: ' }, { piece: slot });
    if (request.vendor !== 'anthropic')
      return events(chatChunk({ content: 'Answer: ' }), chatChunk({ content: slot }, 'stop'), '[DONE]');
    const message = { model: 'streamer', role: 'assistant', content: [], usage: { input_tokens: 9 } };
    return events(
      { type: 'message_start', message },
      { type: 'content_block_start', index: 0, content_block: { type: 'text', text: '' } },
      { type: 'content_block_delta', index: 0, delta: { type: 'text_delta', text: `Answer: ${slot}` } },
      { type: 'content_block_stop', index: 0 },
      { type: 'message_delta', delta: { stop_reason: 'end_turn' }, usage: { output_tokens: 3 } },
      { type: 'message_stop' },
    );
  });
  const joins = 'Array.from(text.matchAll(/piece":"(.*?)"/g), (match) => match[1]).join(\'\')';
  project.configure({
    providers: [
      ['http', 'bare'],
      ['http', 'own-form-joined', { transformResponse: joins }],
      ['anthropic', 'claude', { stream: true }],
      ['responses', 'asked', { stream: true }],
      ['responses', 'background', { background: true }],
      ['http', 'own-form'],
      ['http', 'expects-json', { transformResponse: 'json.choices[0].message.content' }],
      ['chat', 'unasked'],
      ['http', 'never-polls', { body: { messages: '{{prompt}}', background: true } }],
    ].map(([vendor, label, config]) => configured(vendor, server.url, label, config)),
    tests: [games(THREE_TURNS)],
  });
  await project.eval('--no-cache', '-j', '9');
  const rows = rowsByLabel(project);
  expect(rows['own-form-joined'].score).toBe(1);
  for (const label of ['bare', 'claude', 'asked', 'background'])
    expect([label, rows[label].score, playOf(rows[label]).provenance.served]).toEqual([
      label,
      1,
      { streamer: 3 },
    ]);
  for (const label of ['own-form', 'expects-json', 'unasked'])
    expect(rows[label].error).toContain('Set "stream: false"');
  expect(rows['never-polls'].error).toContain('Set "background: false"');
  expect(jobs).toHaveLength(3 + 1);
});

test('cost and tokens are what the turns cost when first asked, whatever share is cached', async ({
  project,
  listen,
}) => {
  const server = await listen(perfect);
  const providers = [
    ['chat', 'gpt-4o'],
    ['responses', 'gpt-4.1'],
    ['anthropic', 'claude-sonnet-4-5'],
    ['google', '2.5-flash'],
    ['mistral', 'mistral-large-latest'],
  ].map(([vendor, model]) => configured(vendor, server.url, model, { cost: 0.001 }));
  for (const count of [1, 2]) {
    project.configure({ providers, tests: [games({ ...THREE_TURNS, games: count })] });
    await project.eval();
  }
  expect(server.requests).toHaveLength(providers.length * 6);
  for (const { provider, response } of project.rows())
    expect([provider.label, response.cost, response.tokenUsage]).toMatchObject([
      provider.label,
      expect.closeTo(3 * 110 * 0.001),
      { prompt: 300, completion: 30, total: 330 },
    ]);
});

test('an Anthropic provider without a label is asked again after a hollow reply', { tags: 'host' }, async ({
  project,
  listen,
}) => {
  const server = await listen((request) =>
    server.requests.length === 1 ? hollowReply('anthropic') : perfect(request),
  );
  project.configure({
    providers: [{ ...providerFor('anthropic', server.url), label: undefined }],
    tests: [games(THREE_TURNS)],
  });
  expect((await project.eval()).code).toBe(0);
  expect(server.requests).toHaveLength(4);
});

const FAILS_ONCE = `
import os
def call_api(prompt, options, context):
    first = not os.path.exists('python.log')
    with open('python.log', 'a') as log: log.write('.')
    usage = {'prompt': 9, 'completion': 3, 'total': 12}
    return {'output': 'Answer: 1', 'finishReason': 'error' if first else 'stop', 'tokenUsage': usage, 'metadata': {'model': 'own'}}
`;
const BLANK_ONCE = `
const fs = require('node:fs');
if (fs.existsSync('exec.log')) console.log('Answer: 1');
fs.appendFileSync('exec.log', '.');
`;
const OWN_CACHE = `
import { appendFileSync } from 'node:fs';
export default class {
  id = () => 'own';
  async callApi(prompt, { getCache }) {
    const output = await getCache().get(prompt);
    if (output) return { output };
    appendFileSync('file.log', '.');
    return { output: await getCache().set(prompt, 'Answer: 1') };
  }
}`;

test.skipIf(spawnSync('python3', ['-V']).error)(
  "a script's bad reply is asked again, its rerun is free, and its failure shows the cause",
  async ({ project }) => {
    project.write('model.py', FAILS_ONCE);
    project.write('model.cjs', BLANK_ONCE);
    project.write('model.mjs', OWN_CACHE);
    project.write(
      'broken.cjs',
      "console.error('loading\\n'.repeat(200)); throw new Error('No weights in ./models');",
    );
    project.configure({
      providers: [
        { id: 'python:model.py', label: 'python', config: { workers: 1 } },
        { id: `exec:"${process.execPath}" model.cjs`, label: 'exec' },
        { id: 'file://model.mjs', label: 'file' },
        { id: `exec:"${process.execPath}" broken.cjs`, label: 'broken' },
      ],
      tests: [games({ ...THREE_TURNS, maxWait: 1 })],
    });
    for (const source of ['live', 'cached']) {
      await project.eval();
      const { python, exec, file, broken } = rowsByLabel(project);
      for (const row of [python, exec, file])
        expect(playOf(row)).toMatchObject({ answers: [1, 1, 1], provenance: { [source]: 3 } });
      expect(playOf(python)).toMatchObject({ outputTokens: 9, provenance: { served: { own: 3 } } });
      expect(['python', 'exec', 'file'].map((name) => project.read(`${name}.log`).length)).toEqual([4, 4, 3]);
      expect(broken.error).toMatch(/The script exited with 1: .*No weights in \.\/models/);
      expect(broken.error).not.toMatch(/warehouse/i);
    }
  },
);

test('a cached reply whose finish reason was not kept is asked again, once', async ({ project, listen }) => {
  const server = await listen((request) => ({ text: `Answer: ${goldOf(request)}`, stop: 'length' }));
  Object.assign(project.env, environmentFor(server.url));
  project.configure({
    providers: ['vertex', 'mistral'].map((vendor) => providerFor(vendor, server.url, 'cut')),
    tests: [games({ modes: 'zero', games: 1, users: 3 })],
  });
  async function play() {
    await project.eval();
    const answers = project.rows().flatMap(({ response }) => response.metadata.beliefHistory.answers);
    return [answers, server.requests.splice(0).length];
  }
  const cut = Array(6).fill('cut off');
  expect(await play()).toEqual([cut, 6]);

  // So a kill leaves the cache, and so another column finds it, between promptfoo's write and ours.
  const path = '.promptfoo/cache/cache.json';
  project.write(path, project.read(path).replaceAll('belief-history:', 'lost:'));
  expect(await play()).toEqual([cut, 6]);
  expect(await play()).toEqual([cut, 0]);
});
