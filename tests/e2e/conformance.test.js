// Every provider in every case, in one real eval, and again from its cache. docs/providers.md shows the result.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { markdownTable } from 'markdown-table';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { generateGames } from '../../src/suites/games.ts';
import { TOKENS } from '../support/protocols.ts';
import { goldOf, serve } from '../support/server.ts';
import { environmentFor, hollowReply, providerFor, VENDORS } from '../support/vendors.ts';
import { games, Workspace } from '../support/workspace.ts';

const OPTIONS = { modes: 'zero', games: 1, users: 3, maxWait: 4 };
const GOLD = generateGames(OPTIONS)[0].rounds.map(({ gold }) => gold);
const LIMIT = 777;
const right = (request) => ({ text: `Answer: ${goldOf(request)}` });
const once = (trouble) => (request, earlier) =>
  request.round === 1 && earlier === 0 ? trouble(request) : right(request);
const draft = (request) => `PRIVATE draft.\n\nAnswer: ${(goldOf(request) + 1) % 3}\n\nPRIVATE doubt.`;
const allRight = ({ answers }) => expect(answers).toEqual(GOLD);

/** `needs` is what the protocol must be able to say. `check` gets the play, its row and its requests. */
const CASES = {
  conversation: {
    behave: right,
    check(play, _row, requests) {
      allRight(play);
      expect(requests.map(({ turns }) => turns.length)).toEqual([1, 3, 5]);
      expect(requests[2].turns.slice(0, 3)).toEqual(requests[1].turns);
    },
  },
  reasoning: {
    behave: (request) => ({
      reasoning: draft(request),
      text: `Slot ${goldOf(request)}\n\nThat is what they saw.`,
    }),
    check(play, _row, requests) {
      allRight(play);
      expect(requests[2].turns[1].content).toBe(`Slot ${GOLD[0]}\n\nThat is what they saw.`);
    },
  },
  draft: {
    behave: (request) => ({ reasoning: draft(request), text: '' }),
    check(play, _row, requests) {
      expect(play.answers).toEqual(Array(3).fill('empty'));
      expect(JSON.stringify(requests)).not.toContain('PRIVATE');
    },
  },
  cut: {
    needs: 'length',
    behave: (request) => ({
      ...[right(request), { text: '', reasoning: draft(request) }, { text: '' }][request.round],
      stop: 'length',
    }),
    check: (play) => expect(play.answers).toEqual(Array(3).fill('cut off')),
  },
  refused: {
    needs: 'refusal',
    behave: () => ({ text: 'Rule 1 forbids this.', stop: 'refusal' }),
    check: (play) => expect(play.answers).toEqual(Array(3).fill('refused')),
  },
  failure: {
    needs: 'failure',
    behave: once((request) => ({ text: `Answer: ${(goldOf(request) + 1) % 3}`, stop: 'failure' })),
    check: allRight,
  },
  served: {
    needs: 'model',
    behave: (request) => ({ ...right(request), model: request.round === 1 ? 'fallback' : 'asked' }),
    check: (play) => expect(play.provenance.served).toEqual({ asked: 2, fallback: 1 }),
  },
  gateway: {
    behave: (request) => ({
      ...right(request),
      model: request.model,
      headers: [{ 'cf-aig-cache-status': 'HIT' }, { 'x-litellm-attempted-fallbacks': '1' }][request.round],
    }),
    check({ provenance, questionMs }) {
      expect(provenance).toMatchObject({ live: 2, gatewayCached: 1 });
      expect(Object.entries(provenance.served)).toContainEqual([expect.stringContaining('(fallback)'), 1]);
      expect(questionMs).toEqual([null, null, expect.any(Number)]);
    },
  },
  hollow: { behave: once(({ vendor }) => hollowReply(vendor)), check: allRight },
  spent: {
    behave: (request) => ({ ...right(request), headers: { 'x-ratelimit-remaining-requests': '0' } }),
    check(play, _row, requests) {
      allRight(play);
      expect(requests).toHaveLength(3);
    },
  },
  // It is played by two columns at once.
  shared: {
    needs: 'length',
    behave: (request) => setTimeout(300, { ...right(request), stop: 'length' }),
    check: (play) => expect(play.answers).toEqual(Array(3).fill('cut off')),
  },
  limited: { behave: once(() => ({ status: 429, message: 'Too many tokens' })), check: allRight },
  stray: { behave: once(() => ({ status: 404, body: '' })), check: allRight },
  outage: {
    behave: (request) => (request.round < 2 ? right(request) : { status: 500, message: 'Busy \x1b[31m3' }),
    check(play, row) {
      expect(play.answers).toEqual(GOLD.slice(0, 2));
      expect(row).toMatchObject({ failureReason: 2, error: expect.stringMatching(/question 3\. Run again/) });
      expect(row.error).not.toContain('\x1b');
      expect(JSON.parse(row.metadata.messages)).toHaveLength(5);
    },
  },
  key: {
    behave: ({ vendor }) => VENDORS[vendor].badKey ?? { status: 401, message: 'Who are you?' },
    check(_play, row, requests) {
      expect(row.error).toContain('Check its API key');
      expect(requests).toHaveLength(1);
    },
  },
  tokens: {
    needs: 'tokens',
    behave: right,
    check: (play, row) =>
      expect([row.response.tokenUsage.total, play.outputTokens]).toEqual([
        3 * TOKENS.total,
        3 * TOKENS.output,
      ]),
  },
};

const casesOf = (vendor) =>
  Object.keys(CASES).filter((name) => !VENDORS[vendor].lacks?.includes(CASES[name].needs));
const caseOf = ({ path, body }) => /case-([a-z]+)/.exec(path + JSON.stringify(body))[1];
const project = new Workspace();
const runs = {};
let server;

function provider(vendor, name, config) {
  const made = providerFor(vendor, server.url, `case-${name}`);
  return { ...made, label: `${vendor} ${name}`, config: { ...made.config, ...config } };
}

const columnsOf = (vendor, name) => [
  provider(vendor, name),
  ...(name === 'shared' ? [{ ...provider(vendor, name), label: `${vendor} twin` }] : []),
];

async function run(name, providers, ...flags) {
  project.configure({ providers, tests: [games(OPTIONS)] });
  const { output } = await project.eval('-j', '60', ...flags);
  if (!output.includes('Writing output')) throw new Error(output.slice(-2000));
  const [rows, requests] = [project.rows(), server.requests.splice(0)];
  runs[name] = (vendor, kind) => {
    const row = rows.find(({ provider }) => provider.label === `${vendor} ${kind}`);

    const own = requests.filter((request) => request.vendor === vendor && caseOf(request) === kind);
    return [row.response.metadata.beliefHistory, row, own];
  };
}

/** The key that the remedy names. */
const limitKeyOf = (vendor) =>
  /\((.+)\)/.exec(casesOf(vendor).includes('cut') && runs.first(vendor, 'cut')[0].advice['cut off'])?.[1];

const everyColumn = () =>
  Object.keys(VENDORS).flatMap((vendor) => casesOf(vendor).flatMap((name) => columnsOf(vendor, name)));

beforeAll(async () => {
  server = await serve((request) => {
    const same = (other) =>
      other.vendor === request.vendor && other.round === request.round && caseOf(other) === caseOf(request);
    return CASES[caseOf(request)].behave(request, server.requests.filter(same).length - 1);
  });
  Object.assign(project.env, environmentFor(server.url));
});
// Each eval is a hook, so that each has a time-out of its own.
beforeAll(() => run('first', everyColumn()));
beforeAll(() =>
  run(
    'cached',
    everyColumn().filter(({ label }) => !/outage|key/.test(label)),
  ),
);
beforeAll(() => {
  const limited = Object.keys(VENDORS).filter(limitKeyOf);
  return run(
    'uncached',
    [
      ...limited.map((vendor) => provider(vendor, 'tokens', { [limitKeyOf(vendor)]: LIMIT })),
      ...everyColumn().filter(({ label }) => /served|shared|twin/.test(label)),
    ],
    '--no-cache',
  );
});
afterAll(() => {
  server.close();
  project.remove();
});

describe.each(Object.keys(VENDORS))('%s', { tags: 'host' }, (vendor) => {
  test.each(casesOf(vendor))('%s', (name) => {
    const [play, row, requests] = runs.first(vendor, name);
    CASES[name].check(play, row, requests);
    if (row.failureReason === 2) return;
    const [again, , asked] = runs.cached(vendor, name);
    expect([again.answers, again.outputTokens]).toEqual([play.answers, play.outputTokens]);
    expect(again.provenance.served).toEqual(play.provenance.served);
    if (name === 'conversation')
      expect(again.provenance).toMatchObject({ live: asked.length, cached: 3 - asked.length });
    if (name === 'gateway') expect(asked.map(({ round }) => round)).toEqual(expect.arrayContaining([0, 1]));
    if (/served|shared/.test(name)) CASES[name].check(...runs.uncached(vendor, name));
  });

  test.runIf(casesOf(vendor).includes('shared')).each(['first', 'uncached'])(
    'a twin sees the cut too, in the %s run',
    (name) => {
      const [[play, , requests], [twin]] = [runs[name](vendor, 'shared'), runs[name](vendor, 'twin')];
      CASES.shared.check(twin);
      expect(play.provenance.live + twin.provenance.live).toBe(requests.length);
    },
  );

  test.runIf(casesOf(vendor).includes('tokens'))(
    'a game from the cache counts the tokens that it first did',
    () => {
      const again = runs.cached(vendor, 'tokens')[1].response;
      expect(again.tokenUsage).toMatchObject({ prompt: 3 * TOKENS.input, completion: 3 * TOKENS.output });
    },
  );

  test.runIf(casesOf(vendor).includes('cut'))('the key that the remedy names reaches the server', () => {
    expect(JSON.stringify(runs.uncached(vendor, 'tokens')[2][0].body)).toContain(`:${LIMIT}`);
  });
});

test.skipIf(process.env.TEST_PROMPTFOO)('the table in docs/providers.md is current', async () => {
  const UNKNOWN = { length: 'a cut', refusal: 'a refusal', tokens: 'tokens' };
  const rows = Object.entries(VENDORS).map(([vendor, { title, lacks = [] }]) => {
    const [{ chatForm }, , [{ body }]] = runs.first(vendor, 'conversation');
    const setting = (name) => new RegExp(`"(?:${name})":([\\d.]+)`).exec(JSON.stringify(body))?.[1];
    return [
      title.replace(/\S+/, '`$&`'),
      chatForm ? 'one text' : 'messages',
      limitKeyOf(vendor) ? `\`${limitKeyOf(vendor)}\`` : ({ huggingface: '`max_new_tokens`' }[vendor] ?? ''),
      setting('max_\\w*tokens|maxTokens|maxOutputTokens|n_predict') ?? 'not sent',
      setting('temperature') ?? 'not sent',
      lacks.flatMap((lack) => UNKNOWN[lack] ?? []).join(', '),
    ];
  });
  const head = ['Provider', 'Gets', 'Token-limit key', 'Default limit', 'Default temperature', 'No sign of'];
  const page = readFileSync(new URL('../../docs/providers.md', import.meta.url), 'utf8');
  const table = `<!-- providers -->\n${markdownTable([head, ...rows])}\n<!-- end -->`;
  expect(page).toContain('<!-- providers -->');
  await expect(page.replace(/<!-- providers -->.*?<!-- end -->/s, table)).toMatchFileSnapshot(
    '../../docs/providers.md',
  );
});
