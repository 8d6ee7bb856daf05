import { expect } from 'vitest';
import { test } from '../support/fixtures.js';
import { goldOf } from '../support/server.ts';
import { providerFor, TOKENS, VENDORS } from '../support/vendors.ts';
import { games } from '../support/workspace.ts';

const ALL = Object.keys(VENDORS);

async function play(project, server, vendors, options) {
  project.configure({
    providers: vendors.map((vendor) => providerFor(vendor, server.url)),
    tests: [games({ modes: 'zero', games: 1, ...options })],
  });
  return project.eval();
}

const answersBy = (project) =>
  Object.fromEntries(project.rows().map((row) => [row.provider.label, row.metadata.beliefHistory.answers]));

test('reasoning is neither graded nor sent back, with every vendor', async ({ project, listen }) => {
  const server = await listen((request) => {
    const gold = goldOf(request);
    const reasoning = `PRIVATE draft.\n\nAnswer: ${(gold + 1) % 5}\n\nPRIVATE doubt about slot ${(gold + 2) % 5}`;
    return { reasoning, text: request.round % 2 ? `${gold}` : `Slot ${gold}\n\nThat is what they saw.` };
  });
  const { code } = await play(project, server, ALL, { modes: 'zero,infinite' });
  const entries = await project.entries();

  expect(entries.map(({ model, score }) => [model, score.value])).toEqual(
    ALL.flatMap((vendor) => [
      [vendor, 100],
      [vendor, 100],
    ]),
  );
  expect(code).toBe(0);
  expect(entries.filter(({ model }) => model !== 'http').map(({ tokens }) => tokens)).toEqual(
    Array(10).fill(5 * TOKENS.total),
  );
  expect(server.requests).toHaveLength(ALL.length * 10);
  expect(
    server.requests
      .filter((request) => /PRIVATE|Signature/.test(JSON.stringify(request)))
      .map(({ vendor }) => vendor),
  ).toEqual([]);
  for (const { turns } of server.requests.filter(({ round }) => round === 1))
    expect(turns[1].content).toMatch(/Slot \d.*what they saw/s);
});

test('cut-off, refused and empty replies are unanswered, and the game goes on', async ({
  project,
  listen,
}) => {
  const server = await listen((request) => {
    const right = `Answer: ${goldOf(request)}`;
    return [
      { text: `Maybe ${right}, unless`, stop: 'length' },
      { text: '', reasoning: `PRIVATE ${right}`, stop: 'length' },
      { text: '', stop: 'length' },
      { text: 'I will not help with that.', stop: 'refusal' },
      { text: ' ' },
    ][request.round];
  });
  const { stdout } = await play(
    project,
    server,
    ALL.filter((vendor) => vendor !== 'http'),
  );

  const expected = ['cut off', 'cut off', 'cut off', 'refused', 'empty'];
  expect(answersBy(project)).toEqual({
    chat: expected,
    responses: expected,
    anthropic: expected,
    google: expected,
    ollama: expected.with(3, 'no slot named'),
  });
  for (const entry of await project.entries())
    expect(entry).toMatchObject({ right: 0, wrong: 0, unanswered: 5, errored: 0 });
  expect(stdout).toContain(
    "Unanswered (cut off): 3 questions of chat, scored 0. Remedy: raise the provider's max tokens.",
  );
  expect(JSON.stringify(server.requests)).not.toContain('PRIVATE');
});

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
  project.configure({
    providers: [
      chat('tool'),
      schema,
      { ...chat('inline'), transform: 'JSON.parse(output).a' },
      { ...chat('file'), transform: 'file://pick.mjs:pick' },
    ],
    tests: [games({ modes: 'finite', games: 2 })],
  });
  await project.eval();
  expect((await project.entries()).map(({ score }) => score?.value)).toEqual([100, 100, 100, 100]);
  for (const row of project.rows()) expect(row.response.output).toMatch(/^✓ User/);
});

test('an outage is an error with every vendor, and keeps the transcript and tokens so far', async ({
  project,
  listen,
}) => {
  const server = await listen((request) =>
    request.round < 2 ? { text: `${goldOf(request)}` } : { status: 503, message: 'Busy \x1b[31m3' },
  );
  const { code } = await play(project, server, ALL, { maxWait: 0, passAt: 0 });

  expect(code).toBe(100);
  expect(project.rows()).toHaveLength(ALL.length);
  for (const row of project.rows()) {
    expect(row).toMatchObject({ failureReason: 2, error: expect.stringContaining('failed on question 3') });
    expect(row.error).not.toContain('\x1b');
    expect(JSON.parse(row.metadata.messages)).toHaveLength(5);
  }
  for (const entry of await project.entries()) {
    expect(entry).toMatchObject({
      score: null,
      wrong: 0,
      unanswered: 0,
      errored: 1,
      tokens: entry.model === 'http' ? 0 : 2 * TOKENS.total,
    });
  }
});

test('a bad key fails fast with every vendor, even with the pass threshold at 0', async ({
  project,
  listen,
}) => {
  const server = await listen(({ vendor }) => ({
    status: vendor === 'google' ? 400 : 401,
    message: 'API key not valid',
  }));
  project.env.PROMPTFOO_PASS_RATE_THRESHOLD = '0';
  const vendors = ALL.filter((vendor) => vendor !== 'ollama');
  const { code, stdout } = await play(project, server, vendors, { games: 20 });

  expect(code).toBe(100);
  for (const vendor of vendors) {
    expect(stdout).toMatch(new RegExp(`Errored: 20 games of ${vendor}\\..*Check its API key`));
    expect(server.requests.filter((request) => request.vendor === vendor).length).toBeLessThanOrEqual(4);
  }
});
