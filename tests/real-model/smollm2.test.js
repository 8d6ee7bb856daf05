// Real promptfoo plays a real model. Its answers vary from machine to machine, so none is pinned.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { load } from 'js-yaml';
import { expect, onTestFinished } from 'vitest';
import { generateGames } from '../../src/suites/games.ts';
import { sum } from '../../src/util/lists.ts';
import { flat, test } from '../support/fixtures.js';
import { ROOT } from '../support/workspace.ts';
import { Llama } from './llama.ts';
import { fetchWeights } from './weights.ts';

const example = (name) => readFileSync(join(ROOT, 'examples/local-model', name), 'utf8');
const EXAMPLE_FLAGS = /llama-server -m model.gguf (.*) --port/.exec(example('README.md'))[1].split(' ');

async function start(flags = EXAMPLE_FLAGS) {
  const llama = await Llama.start(await fetchWeights('smollm2-135m'), flags);
  onTestFinished(() => llama.kill());
  return llama;
}

/** Passes requests on, and keeps what the server itself answered. */
async function record(llama) {
  const exchanges = [];
  const proxy = createServer(async (request, response) => {
    const body = await text(request);
    const headers = { 'content-type': 'application/json' };
    const answer = await fetch(llama.url + request.url, { method: 'POST', headers, body });
    const reply = await answer.text();
    exchanges.push({ status: answer.status, ...JSON.parse(body), ...JSON.parse(reply) });
    response.writeHead(answer.status, headers).end(reply);
  }).listen(0, '127.0.0.1');
  await once(proxy, 'listening');
  onTestFinished(() => proxy.close().closeAllConnections());
  return { url: `http://127.0.0.1:${proxy.address().port}`, exchanges };
}

/** The example's config, at the server's address and with fewer games. */
function configure(project, { url }, options, settings) {
  const config = load(example('promptfooconfig.yaml').replace('http://127.0.0.1:8080', url));
  Object.assign(config.tests[0].config, options);
  Object.assign(config.providers[0].config, settings);
  project.configure(config);
  return config.tests[0].config;
}

const repliesOf = (row) =>
  JSON.parse(row.metadata.messages).flatMap(({ role, content }) => (role === 'assistant' ? content : []));

test('in free text, a reply that the server cut off is never scored', async ({ project }) => {
  const server = await record(await start());
  const options = { suite: 'paper', modes: 'zero', games: 1, answerOnly: false };
  // Left to itself, the model may end every reply in time.
  configure(project, server, options, { passthrough: { ignore_eos: true }, max_tokens: 20 });
  await project.eval();

  const reasons = server.exchanges.map(({ choices }) => choices[0].finish_reason);
  const answers = project.rows().flatMap((row) => row.metadata.beliefHistory.answers);
  expect([reasons, answers]).toEqual([Array(5).fill('length'), Array(5).fill('cut off')]);
});

test('with the server killed and restarted mid-run, no game is lost', async ({ project }) => {
  const llama = await start();
  configure(project, llama, { suite: 'paper', modes: 'zero', games: 2 });
  const running = project.eval();
  await expect.poll(() => llama.log.split('total time').length, { timeout: 100_000 }).toBeGreaterThan(3);
  await llama.kill();
  llama.log = '';
  await setTimeout(3000);
  await llama.start();

  expect((await running).code).toBe(0);
  expect(llama.log).toContain('total time');
  expect(await project.entries()).toMatchObject([{ games: 2, errored: 0, unanswered: 0 }]);
});

test('games that fit the context alone, but not four at once, are all scored', async ({ project }) => {
  const llama = await start(['-c', '4096']);
  configure(project, llama, { suite: 'core', modes: 'infinite', games: 4 });
  expect((await project.eval('-j', '4')).code).toBe(0);
  expect(llama.log).toContain('Context size has been exceeded');
  expect(await project.entries()).toMatchObject([{ games: 4, errored: 0, unanswered: 0 }]);
});

test('a context that is too small is named, with the size needed and the bias', async ({ project }) => {
  const server = await record(await start(['-c', '1024', '-np', '1']));
  configure(project, server, { suite: 'core', modes: 'zero', games: 6 });
  const text = flat((await project.eval()).stdout);
  const needed = Number(/need about ([\d,]+) tokens/.exec(text)[1].replace(',', ''));

  expect(text).toContain('biased');
  expect(needed).toBeGreaterThan(
    Math.max(...server.exchanges.map(({ error }) => error?.n_prompt_tokens ?? 0)),
  );
  expect(needed).toBeLessThan(2048);
  expect(server.exchanges.filter(({ status }) => status === 400).length).toBeLessThan(6);
});

test("with a grammar, the scores follow from the replies, and the tokens are the server's", async ({
  project,
}) => {
  const server = await record(await start());
  const options = configure(project, server, { suite: 'core', games: 1 });
  const { code, stdout } = await project.eval();
  const entries = await project.entries();

  expect(code).toBe(0);
  expect(entries.map(({ mode }) => mode)).toEqual(['zero', 'finite', 'infinite']);
  for (const { mode, score, unanswered, errored } of entries) {
    const right = generateGames({ ...options, modes: mode }).flatMap(({ id, rounds }) => {
      const replies = repliesOf(project.rows().find((row) => row.vars.game === `${id},answer-only`));
      return rounds.map(({ gold }, round) => Number(replies[round] === `Answer: ${gold}`));
    });
    expect([score.value, unanswered, errored]).toEqual([expect.closeTo(20 * sum(right)), 0, 0]);
  }
  expect(server.exchanges).toHaveLength(15);
  expect(sum(entries.map(({ tokens }) => tokens))).toBe(
    sum(server.exchanges.map(({ usage }) => usage.total_tokens)),
  );
  expect(stdout).toContain('Belief history scorecard: core@1,answer-only');
});

test('on the ladder, each story is sent alone, and none after the first miss', async ({ project }) => {
  const server = await record(await start());
  const options = configure(project, server, { games: 3 });
  const { code, stdout } = await project.eval();
  const replies = new Map(
    server.exchanges.map(({ messages, choices }) => [messages[0].content, choices[0].message.content]),
  );
  const climbs = generateGames(options).map(({ rounds }) => {
    const level = rounds.findIndex(({ text, gold }) => replies.get(text) !== `Answer: ${gold}`);
    return { level, sent: rounds.slice(0, level + 1).map(({ text }) => [{ role: 'user', content: text }]) };
  });

  expect(code).toBe(0);
  expect(server.exchanges.map(({ messages }) => JSON.stringify(messages)).sort()).toEqual(
    climbs.flatMap(({ sent }) => sent.map((messages) => JSON.stringify(messages))).sort(),
  );
  expect(sum(project.rows().map(({ score }) => 12 * score))).toBeCloseTo(
    sum(climbs.map(({ level }) => level)),
  );
  const scorecard = stdout.slice(stdout.indexOf('Belief history scorecard'));
  expect(scorecard).toMatch(/^Belief history scorecard: ladder@1,answer-only/);
  process.stdout.write(`\nSmolLM2-135M-Instruct, as "local":\n${scorecard}\n`);
});
