import { expect } from 'vitest';
import { Random } from '../../src/util/random.ts';
import { flat, patchy, perfect, scores, test } from '../support/fixtures.js';
import { chatChunk, events, hollowReply, providerFor, VENDORS } from '../support/vendors.ts';
import { games } from '../support/workspace.ts';

const FAULTS = [
  { status: 429, headers: { 'retry-after': '0' } },
  { status: 500 },
  { status: 503 },
  { status: 404, body: '' },
  { status: 403, message: 'This model requires moderation. Your input was flagged.' },
  { status: 200, body: { error: { code: 502, message: 'The upstream failed' } } },
  { status: 200, body: '<html>Bad gateway 3</html>' },
  { text: 'They believe it is in slot 2.', stop: 'failure' },
  'drop',
  { status: 498, message: 'The flex tier is full' },
  events(chatChunk({ content: 'They believe it is in slot 2.' })),
];

test("with a fifth of requests failing, scores equal a clean run's, also from the cache and without it, and no turn is paid twice", async ({
  project,
  listen,
}) => {
  const tries = new Map();
  let flaky = false;
  let answered = 0;
  const server = await listen((request) => {
    const turn = request.vendor + JSON.stringify(request.turns);
    if (flaky) tries.set(turn, (tries.get(turn) ?? 0) + 1);
    const random = new Random('faults', turn, tries.get(turn));
    const possible = FAULTS.filter((fault) => !VENDORS[request.vendor].lacks?.includes(fault.stop));
    // Only a model that has answered gets another try after a rejection.
    const rejection = request.round > 0 ? [{ status: 400, message: 'Something went wrong' }] : [];
    if (flaky && random.chance(0.2))
      return random.pick([...possible, ...rejection, hollowReply(request.vendor)]);
    answered++;
    return { ...patchy(request), headers: { 'x-ratelimit-remaining-tokens': random.pick(['0', '900']) } };
  });
  const vendors = Object.keys(VENDORS);
  project.configure({
    providers: vendors.map((vendor) => providerFor(vendor, server.url)),
    tests: [games({ games: 1 })],
  });
  await project.eval('--no-cache', '-o', 'clean.json');
  const clean = scores(await project.entries('clean.json'));
  flaky = true;
  await project.eval('-j', '30');
  expect(server.requests.length).toBeGreaterThan(2.15 * 15 * vendors.length);
  expect(scores(await project.entries())).toEqual(clean);
  expect(answered).toBe(2 * 15 * vendors.length);

  for (const flags of [[], ['--no-cache']]) {
    await project.eval('-j', '30', ...flags);
    expect(scores(await project.entries())).toEqual(clean);
  }
});

test('a model that stays limited is not waited for again, and --retry-errors finishes only its games', {
  tags: 'host',
}, async ({ project, listen }) => {
  let limited = true;
  const server = await listen((request) =>
    limited && request.model === 'b' && request.round === 2
      ? { status: 429, headers: { 'retry-after': '3600' } }
      : perfect(request),
  );
  project.configure({
    providers: ['a', 'b'].map((model) => providerFor('chat', server.url, model)),
    tests: [games({ modes: 'zero', games: 6 })],
  });
  expect((await project.eval()).code).toBe(100);
  expect(scores(await project.entries())).toEqual([
    ['a', 'zero', 6, 100, 0],
    ['b', 'zero', 0, undefined, 6],
  ]);
  expect(server.requests.splice(0)).toHaveLength(6 * 5 + 6 * 3);

  limited = false;
  const { stdout } = await project.eval('--retry-errors');
  expect(stdout).not.toMatch(/ended\s+in\s+an\s+error/);
  expect(
    server.requests
      .map(({ model, round }) => model + round)
      .sort()
      .join(''),
  ).toBe('b2'.repeat(6) + 'b3'.repeat(6) + 'b4'.repeat(6));
  expect(project.rows()).toHaveLength(12);
  expect(scores(await project.entries())).toEqual([
    ['a', 'zero', 6, 100, 0],
    ['b', 'zero', 6, 100, 0],
  ]);
});

test.for(['SIGINT', 'SIGKILL'])(
  'a run stopped by %s and resumed equals an unbroken one',
  { tags: 'host' },
  async (signal, { project, listen }) => {
    let running;
    const server = await listen(async (request) => {
      if (running && server.requests.length === 23) {
        running.child.kill(signal);
        await new Promise((resolve) => setTimeout(resolve, 500));
      }
      return patchy(request);
    });
    project.configure({
      providers: ['a', 'b'].map((model) => providerFor('chat', server.url, model)),
      tests: [games({ games: 2 })],
    });
    await project.eval('--no-cache', '-o', 'whole.json');
    server.requests.length = 0;

    running = project.eval('--no-cache', '-j', '1', '-o', 'part.jsonl');
    await running;
    running = undefined;
    expect(server.requests).toHaveLength(23);
    const refusal = await project.cli('compare', 'whole.json', 'part.jsonl');
    expect(refusal).toMatchObject({ code: 2, output: expect.stringContaining('interrupted') });

    await project.eval('--resume');
    expect(server.requests).toHaveLength(23 + 8 * 5);
    expect(project.read('part.jsonl').trim().split('\n')).toHaveLength(12);
    expect(scores(await project.entries('part.jsonl'))).toEqual(scores(await project.entries('whole.json')));
  },
);

test("a provider's delay holds between turns", async ({ project, listen }) => {
  const server = await listen(perfect);
  project.configure({
    providers: [{ ...providerFor('chat', server.url), delay: 200 }],
    tests: [games({ modes: 'zero', games: 1 })],
  });
  await project.eval();
  const gaps = server.requests.slice(1).map(({ time }, i) => time - server.requests[i].time);
  expect(gaps).toHaveLength(4);
  expect(Math.min(...gaps)).toBeGreaterThanOrEqual(195);
});

test('a server that rejects every second turn is paid for a few first turns, and the run fails with a remedy', async ({
  project,
  listen,
}) => {
  const server = await listen((request) =>
    request.round > 0
      ? { status: 400, message: 'The reasoning_content must be passed back' }
      : perfect(request),
  );
  project.env.PROMPTFOO_PASS_RATE_THRESHOLD = '0';
  project.configure({
    providers: [providerFor('chat', server.url)],
    tests: [games({ modes: 'zero', games: 30 })],
  });
  const { code, stdout } = await project.eval('--no-cache');
  expect(code).toBe(100);
  expect(flat(stdout)).toContain("turn the model's thinking off");
  expect(server.requests.filter(({ round }) => round === 0).length).toBeLessThan(9);
});
