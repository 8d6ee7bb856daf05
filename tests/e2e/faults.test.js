import { expect } from 'vitest';
import { Random } from '../../src/suites/random.ts';
import { patchy, perfect, scores, test } from '../support/fixtures.js';
import { providerFor, VENDORS } from '../support/vendors.ts';
import { games } from '../support/workspace.ts';

const FAULTS = [{ status: 429, headers: { 'retry-after': '1' } }, { status: 503 }, 'drop'];

test("with a fifth of requests failing, scores equal a clean run's and no turn is paid twice", async ({
  project,
  listen,
}) => {
  const random = new Random('faults');
  let flaky = false;
  let answered = 0;
  const server = await listen((request) => {
    if (flaky && random.chance(0.2)) return random.pick(FAULTS);
    answered++;
    return patchy(request);
  });
  project.configure({
    providers: Object.keys(VENDORS).map((vendor) => providerFor(vendor, server.url)),
    tests: [games({ games: 2 })],
  });
  await project.eval('--no-cache', '-o', 'clean.json');
  flaky = true;
  await project.eval('--no-cache', '-j', '12');

  expect(server.requests.length).toBeGreaterThan(380);
  expect(scores(await project.entries())).toEqual(scores(await project.entries('clean.json')));
  expect(answered).toBe(360);
});

test('a model that stays limited is not waited for again, and --retry-errors finishes only its games', async ({
  project,
  listen,
}) => {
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
  expect(stdout).not.toContain('Errored:');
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
