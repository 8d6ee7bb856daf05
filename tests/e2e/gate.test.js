import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { fits, flat, patchy, perfect, test } from '../support/fixtures.js';
import { goldOf } from '../support/server.ts';
import { providerFor } from '../support/vendors.ts';
import { baseline, games, PROMPTFOO } from '../support/workspace.ts';

const gate = (project, line) => project.cli('gate', ...line.split(' '));
const turnOf = ({ model, turns }) => model + JSON.stringify(turns);
/** Names the model that was asked for, as a vendor does. */
const named = (behave) => async (request) => ({ model: request.model, ...(await behave(request)) });
const wrong = (request) => ({ text: `Answer: ${(goldOf(request) + 1) % 5}` });

function configure(project, server, more) {
  project.configure({
    providers: ['old', 'new'].map((model) => providerFor('chat', server.url, model)),
    tests: [games({ modes: 'zero' })],
    ...more,
  });
}

/** The descriptions of the evals in promptfoo's database, which are the viewer's entries. */
async function evalsIn(project) {
  const { createClient } = createRequire(PROMPTFOO)('@libsql/client');
  const client = createClient({ url: pathToFileURL(project.path('.promptfoo/promptfoo.db')).href });
  const { rows } = await client.execute('select description from evals');
  client.close();
  return rows.map(({ description }) => description);
}

const BOTH = '--base-model old --new-model new';
/** Equal models pass in one wave, and promptfoo is not started again for the viewer. */
const QUICK = `${BOTH} --margin 70 -- --no-write`;

test('a worse model fails in one wave; only the two models and our games are played', {
  tags: 'host',
}, async ({ project, listen }) => {
  const server = await listen((request) => (request.model === 'old' ? perfect(request) : patchy(request)));
  project.configure({
    prompts: ['Greet {{name}}'],
    providers: [
      ...['new', 'other', 'old'].map((model) => providerFor('chat', server.url, model)),
      'anthropic:messages:no-key',
    ],
    tests: [{ vars: { name: 'A' } }, games({ seed: 'mine', games: 1, shard: '1/1' })],
  });
  const { code, stdout, output } = await gate(
    project,
    '--base-model old --new-model new -o gate.html -o gate.md -- -j 8',
  );

  expect(code, output).toBe(1);
  expect(flat(output)).toMatch(
    /at most 400 games a mode.*12,000 requests.*30 games: new minus base is -\d\d/,
  );
  expect(flat(stdout)).toMatch(/intervals may be too narrow.*Result: FAIL: regressed overall/);
  expect(fits(output)).toBe(true);
  expect(
    server.requests
      .map(({ model }) => model)
      .sort()
      .join(''),
  ).toBe('new'.repeat(150) + 'old'.repeat(150));
  expect(project.read('gate.html')).toContain('Result: FAIL');
  expect(await evalsIn(project)).toEqual(['belief-history gate: new against base old']);
  expect(project.read('gate.md')).toMatch(
    /^### Result: FAIL.*Base: old, provider openai:chat:old.* 30 games/s,
  );
  expect(project.read('gate-results.jsonl')).toContain('core@1/infinite/mine/9');
  expect(await project.cli('compare', 'gate-results.jsonl')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('new against base old'),
  });
});

test.for(['SIGINT', 'SIGKILL'])(
  'after %s no finished turn is paid for again, and errored games are retried',
  async (signal, { project, listen }) => {
    const paid = [];
    let running;
    const server = await listen(async (request) => {
      if (server.requests.length === 7) return { status: 400 };
      if (paid.push(turnOf(request)) === 30) {
        running.child.kill(signal);
        // This request is surely on its way when the signal comes.
        await setTimeout(300);
      }
      return request.model === 'old' ? patchy(request) : perfect(request);
    });
    project.configure({
      providers: ['old', 'new'].map((model) => providerFor('chat', server.url, model)),
      tests: [games({ modes: 'zero' })],
    });
    const line = `${BOTH} --margin 70 --max-games 12 --json -- --no-write`;
    running = gate(project, line);
    expect((await running).code).not.toBe(0);
    await setTimeout(1000);
    const reusable = paid.length;
    expect(reusable).toBeLessThan(60);

    const { code, stdout, output } = await gate(project, line);
    expect(code, output).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({
      outcome: 'pass',
      modes: [{ leftOut: 0 }],
      gate: { resumed: { turns: reusable } },
    });
    expect(flat(output)).toMatch(/Resuming: \d+ turns .* up to \d+ seconds? old/);
    expect(new Set(paid).size).toBe(paid.length);
    expect(existsSync(project.path('gate-results.jsonl.turns'))).toBe(false);
  },
);

test('what keeps the gate from comparing exits 2, and costs little or nothing', async ({
  project,
  listen,
}) => {
  const server = await listen((request) => (request.model === 'locked' ? { status: 401 } : perfect(request)));
  const config = {
    providers: ['old', 'locked'].map((model) => providerFor('chat', server.url, model)),
    tests: [games({ modes: 'zero' })],
  };
  project.configure(config);
  project.configure({ ...config, extensions: [] }, 'unhooked.yaml');
  project.write('mine.jsonl', 'precious');
  for (const [line, message] of [
    ['--new-model old', 'needs --new-model, and --base-model'],
    ['--base-model old --new-model locked --results mine.jsonl', 'not the results of a gate'],
    ['--base-model old --new-model locked -o mine.jsonl/verdict.md', 'Cannot write'],
    ['--base-model old --new-model locked -c unhooked.yaml', 'Add this line to the config'],
  ]) {
    const { code, output } = await gate(project, line);
    expect([code, output]).toEqual([2, expect.stringContaining(message)]);
    expect(output).not.toContain('Playing');
  }
  expect(server.requests).toEqual([]);
  expect(await gate(project, '--base-model old --new-model locked')).toMatchObject({
    code: 2,
    output: expect.stringContaining('Check its API key'),
  });
  expect(server.requests.length).toBeLessThanOrEqual(50 + 4);
});

test("with the viewer's download as the base, the gate is still an eval in the viewer", {
  tags: 'host',
}, async ({ project, listen }) => {
  const server = await listen(perfect);
  configure(project, server, { tests: [games({ modes: 'zero', games: 10 })] });
  await project.eval('--filter-providers', 'old', '-o', 'whole.jsonl');
  const rows = project.read('whole.jsonl').trim().split('\n').map(JSON.parse);
  const body = rows.map(({ testCase, score, success, response, prompt }) => ({
    test: testCase,
    outputs: [{ id: 'cell', text: response.output, prompt: prompt.raw, score, pass: success, response }],
  }));
  project.write('base.json', JSON.stringify({ head: { prompts: [{ provider: 'old' }] }, body }));
  const { code, output } = await gate(project, '--base base.json --new-model new --margin 70');

  expect([code, server.requests.length], output).toEqual([0, 100]);
  expect(flat(output)).toContain('latency was measured at another time');
  const { stdout } = await project.cli('compare', 'latest', '--margin', '70');
  expect(flat(stdout)).toMatch(/Result: PASS.*new against base old.*10 games/);
});

test('two prompts of one provider are the sides, and repeats count in the bound', async ({
  project,
  listen,
}) => {
  const server = await listen((request) =>
    (request.turns[0].content.startsWith('Be careless') ? wrong : perfect)(request),
  );
  configure(project, server, {
    prompts: [
      { label: 'careless', raw: 'Be careless.\n\n{{game}}' },
      { label: 'plain', raw: '{{game}}' },
    ],
  });
  const { code, stdout, output } = await gate(
    project,
    '--new-model new --base-prompt plain --new-prompt careless -- --no-write --repeat 2',
  );
  expect([code, flat(stdout)]).toEqual([1, expect.stringContaining('new [careless] against base new,')]);
  expect(server.requests.map(({ model }) => model)).toEqual(Array(200).fill('new'));
  // 400 games of 5 questions, for two sides, twice.
  expect(flat(output)).toContain('8,000 requests');
});

test('no file holds a key, nor a reply that is to be stripped, and such a gate still resumes', async ({
  project,
  listen,
}) => {
  const KEY = 'hunter2hunter2';
  let locked = true;
  const server = await listen((request) =>
    request.model === 'old' && locked
      ? { status: 401, message: `Bad key ${KEY}` }
      : { text: `Musing. ${perfect(request).text}` },
  );
  const url = (model) => `${server.url}/chat/${model}/chat/completions?key=${KEY}`;
  const http = (model) => ({
    id: url(model),
    config: {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: { model, messages: '{{prompt}}' },
      transformResponse: 'json.choices[0].message.content',
    },
  });
  configure(project, server, {
    providers: ['old', 'new'].map(http),
    env: { PROMPTFOO_STRIP_RESPONSE_OUTPUT: 'true' },
  });
  const line = `--base-model ${url('old')} --new-model ${url('new')} --margin 70 -o v.md -o v.html -o v.json`;
  const stopped = await gate(project, line);
  const texts = [
    stopped.output,
    project.read('gate-results.jsonl.turns'),
    project.read('gate-results.jsonl'),
  ];
  locked = false;
  const { code, output } = await gate(project, line);
  expect([stopped.code, code], output).toEqual([2, 0]);
  texts.push(output, ...['v.md', 'v.html', 'v.json', 'gate-results.jsonl'].map((name) => project.read(name)));
  expect(texts.map((text) => [text.includes(KEY), text.includes('Musing')])).toEqual(
    texts.map(() => [false, false]),
  );
  const asked = server.requests.filter(({ model }) => model === 'new').map(turnOf);
  expect(new Set(asked).size).toBe(asked.length);
});

test('a half-played game goes on in its own session, until the code of its provider changes', async ({
  project,
}) => {
  const bot = `
    import { appendFileSync, existsSync } from 'node:fs';
    import { Baseline } from 'promptfoo-belief-history';
    export default class {
      id() { return 'bot'; }
      async callApi(prompt, { vars }) {
        const round = JSON.parse(prompt).length >> 1;
        if (round === 2 && !existsSync('up')) return { error: '401 Incorrect API key provided' };
        appendFileSync('calls.log', vars.sessionId + ' ' + round + '\\n');
        return new Baseline({ config: { player: 'tracker' } }).callApi(prompt);
      }
    };`;
  project.write('bot.mjs', bot);
  project.configure({
    providers: [baseline('tracker'), 'file://bot.mjs'],
    defaultTest: { options: { transformVars: '{ ...vars, sessionId: context.uuid }' } },
    tests: [games({ modes: 'zero', maxWait: 0 })],
  });
  const line = '--base-model baseline:tracker --new-model bot --max-games 1 -- --no-write';
  const calls = () => project.read('calls.log').trim().split('\n');
  expect((await gate(project, line)).code).toBe(2);
  const turns = project.read('gate-results.jsonl.turns');
  project.write('up', '');
  await gate(project, line);
  const [session] = calls()[0].split(' ');
  expect(calls()).toEqual([0, 1, 2, 3, 4].map((round) => `${session} ${round}`));

  project.write('gate-results.jsonl.turns', turns);
  project.write('bot.mjs', `${bot}\n// Changed.`);
  await gate(project, line);
  expect(
    calls()
      .slice(5)
      .map((call) => call.startsWith(session)),
  ).toEqual(Array(5).fill(false));
});

test('a provider that imports promptfoo for its cache is asked too', async ({ project, listen }) => {
  let candidate = perfect;
  const server = await listen((request) => candidate(request));
  project.write(
    'bot.cjs',
    `const { cache } = require('promptfoo');
    module.exports = class {
      id() { return 'bot'; }
      async callApi(prompt) {
        const body = JSON.stringify({ messages: JSON.parse(prompt) });
        const { data } = await cache.fetchWithCache('${server.url}/chat/chat/completions', { method: 'POST', body }, 60000);
        return { output: data.choices[0].message.content };
      }
    };`,
  );
  project.configure({
    providers: ['file://bot.cjs', baseline('tracker')],
    tests: [games({ modes: 'zero', games: 10 })],
  });
  await project.eval();
  candidate = wrong;
  const { code } = await gate(
    project,
    '--base-model baseline:tracker --new-model bot --margin 70 -- --no-write',
  );
  await project.eval('--no-cache');
  expect([code, server.requests.length]).toEqual([1, 150]);
});

test('the gate writes only its own files, and plays its games whatever the config says', {
  tags: 'host',
}, async ({ project, listen }) => {
  let second;
  const server = await listen(async (request) => {
    second ??= gate(project, QUICK);
    await second;
    return perfect(request);
  });
  project.write('nightly.jsonl', 'precious');
  configure(project, server, {
    outputPath: 'nightly.jsonl',
    commandLineOptions: { write: false, maxConcurrency: 1, filterSample: 2, filterRange: '1:2' },
    scenarios: [{ config: [{ vars: { a: 1 } }], tests: [{ vars: { b: 2 } }] }],
    redteam: { plugins: ['pii'] },
    tests: [games({ suite: 'ladder', climb: false, modes: 'zero', rungs: '1-5' })],
  });
  const { code, output } = await gate(project, `${BOTH} --margin 70`);

  expect(code, output).toBe(0);
  expect(server.requests.map(({ model }) => model).join('')).toBe('old'.repeat(10) + 'new'.repeat(10));
  expect([project.read('nightly.jsonl'), existsSync(project.path('.promptfoo/promptfoo.db'))]).toEqual([
    'precious',
    false,
  ]);
  expect(await second).toMatchObject({ code: 2, output: expect.stringContaining('Another gate') });
});

test('a server that ignores the name is refused after its first replies, which are dropped once it is mended', async ({
  project,
  listen,
}) => {
  let loaded = 'old';
  const server = await listen((request) => ({ ...perfect(request), model: loaded ?? request.model }));
  configure(project, server);
  const refused = await gate(project, BOTH);
  expect(refused.code).toBe(2);
  expect(server.requests.length).toBeLessThan(15);
  expect(refused.output).toMatch(
    /NEW \(new\) asked for "new", but was answered by "old".*--new-served "old"/,
  );

  loaded = undefined;
  const mended = await gate(project, `--max-games 1 ${QUICK}`);
  expect([mended.code, flat(mended.output)]).toEqual([3, expect.stringContaining('Starting afresh')]);
});

test('at its cap the gate exits 3, and with a higher one goes on without paying twice', async ({
  project,
  listen,
}) => {
  // After a slow reply, the gate starts the next wave's promptfoo ahead of time.
  const server = await listen(
    named((request) => setTimeout(request.round === 4 ? 550 : 0, perfect(request))),
  );
  configure(project, server);
  // A request has 100 input tokens, so it costs the base 1 cent, and the new model 2.
  const line = `${BOTH} --price 100/0 --price new=200/0 --max-cost-ratio 1.5 -o v.html`;
  const capped = await gate(project, `${line} --max-cost 0.5 -- -j 32`);
  const cents = server.requests.reduce((total, { model }) => total + (model === 'new' ? 2 : 1), 0);
  expect([capped.code, cents >= 48 && cents <= 50], capped.output).toEqual([3, true]);
  expect(flat(capped.stdout)).toMatch(/UNDECIDED at --max-cost 0.5.*An answer would cost roughly \$/);
  expect(project.read('v.html')).toContain('UNDECIDED');

  const { code, output } = await gate(project, `${line} --max-cost 9 -- -j 32 --no-write`);
  expect([code, flat(output)]).toEqual([
    1,
    expect.stringMatching(/of \$9.00 spent.*FAIL: .*2\.0 times the cost/),
  ]);
  expect(new Set(server.requests.map(turnOf)).size).toBe(server.requests.length);
});
