import { expect, test } from 'vitest';
import { findSubstitutes } from '../../src/comparison/served-models.ts';
import { readRouting } from '../../src/model/gateways.ts';
import { provenanceNotes } from '../../src/report/provenance-notes.ts';
import { completion, play, served } from './play.js';

/** As LiteLLM 1.108.22 sent them. */
const LIVE = {
  'x-litellm-version': '1.108.22',
  'x-litellm-model-group': 'good',
  'x-litellm-attempted-retries': '0',
  'x-litellm-attempted-fallbacks': '0',
};
const HIT = {
  ...LIVE,
  'x-litellm-cache-key': '15331df9e4e0f7d6ca164f2f02d9799d00de289cc55502eb0c6ef89ace12e2a5',
};
const FALLBACK = { ...LIVE, 'x-litellm-attempted-fallbacks': '1' };

const notesOn = (record) => provenanceNotes(record, 'bot').filter(Boolean);
const substitutes = ({ asked, provenance }, vouched) =>
  findSubstitutes({ asked, turns: provenance.served }, undefined, vouched)?.names;

test.each([
  [{ 'cf-aig-cache-status': 'HIT' }, true],
  [{ 'x-portkey-cache-status': 'SEMANTIC HIT' }, true],
  [{ 'Helicone-Cache': 'HIT' }, true],
  [{ 'X-Cache-Status': 'Hit' }, true],
  [{ 'X-OpenRouter-Cache-Status': 'HIT' }, true],
  [{ 'x-tfy-cache-status': 'hit' }, true],
  [{ 'x-vercel-cache': 'STALE' }, true],
  [{ 'x-cache': 'MISS, HIT' }, true],
  [{ 'cache-status': 'edge; hit; ttl=30' }, true],
  [{ 'x-litellm-cache-key': '', 'llm_provider-x-litellm-cache-key': 'a1' }, true],
  [{ age: '600' }, true],
  [{ age: '31' }, false],
  [{ 'cf-cache-status': 'DYNAMIC' }, false],
  [{ 'x-portkey-cache-status': 'SEMANTIC MISS' }, false],
  [{ 'x-cache': 'Miss from cloudfront', 'x-cache-hits': '0' }, false],
  [{ 'x-cache': 'hit-for-pass' }, false],
  [{ 'x-prompt-cache-status': 'hit' }, false],
  [{ 'x-litellm-cache-key': '' }, false],
])('a reply that took 30 s with %j is from a cache: %s', (headers, cached) =>
  expect(readRouting(headers, {}, 30_000).cached).toBe(cached),
);

test.each([
  [{ 'cf-aig-step': '1' }, true],
  [{ ...LIVE, 'llm_provider-cf-aig-step': '1' }, true],
  [{ 'cf-aig-step': '0' }, false],
  [{ 'Helicone-Fallback-Index': '2' }, true],
  [{ 'x-bifrost-routing-info-is-fallback': 'true' }, true],
  [{ 'x-litellm-attempted-retries': '2' }, false],
])('a reply with %j is from a fallback: %s', (headers, fellBack) =>
  expect(readRouting(headers, {}, 0).fellBack).toBe(fellBack),
);

test('Bifrost tells in the body', () => {
  const extra_fields = {
    cache_debug: { cache_hit: true },
    routing_info: { is_fallback: true, provider: 'groq' },
  };
  expect(readRouting(undefined, { extra_fields }, 0)).toMatchObject({
    cached: true,
    fellBack: true,
    host: 'groq',
  });
});

test.each(["promptfoo's", "a user's own"])(
  "a gateway's cache hits are cached turns under %s provider",
  async (whose) => {
    const provider = await served((index) => ({ headers: index < 2 ? HIT : LIVE }));
    const { record } = await play(whose === "promptfoo's" ? provider : { callApi: provider.callApi });
    expect(record.provenance).toMatchObject({ live: 3, cached: 2, gatewayCached: 2 });
    expect(record.questionMs.map((ms) => ms === null)).toEqual([true, true, false, false, false]);
    expect(notesOn(record)).toEqual([expect.stringMatching(/2 of 5 .*gateway's cache/)]);
  },
);

test('a fallback under the asked name is a substitute, until the user vouches for it', async () => {
  const { record } = await play(await served((index) => ({ headers: index === 3 ? FALLBACK : LIVE })));
  expect(notesOn(record)).toEqual([expect.stringMatching(/small \(fallback\) \(20%\).*fallbacks off/)]);
  expect(substitutes(record)).toEqual(['small (fallback)']);
  expect(substitutes({ ...record, asked: undefined })).toEqual(['small (fallback)']);
  expect(substitutes(record, ['small'])).toEqual(['small (fallback)']);
  expect(substitutes(record, ['small (fallback)'])).toBeUndefined();
});

test("a request that holds a gateway's own failed tries gives no time", async () => {
  const headers = [
    LIVE,
    { ...LIVE, 'x-litellm-attempted-retries': '1' },
    FALLBACK,
    { 'x-portkey-retry-attempt-count': '2' },
    { 'x-portkey-retry-attempt-count': '0' },
  ];
  const { record } = await play(await served((index) => ({ headers: headers[index] })));
  expect(record.questionMs.map((ms) => ms !== null)).toEqual([true, false, false, false, true]);
});

test('a fallback that the body names keeps its name', async () => {
  const { record } = await play(
    await served(() => ({ headers: FALLBACK, body: completion({ model: 'good' }) })),
  );
  expect(substitutes(record)).toEqual(['good']);
});

test('a mix of hosts is shown, and is still one model', async () => {
  const hosted = (hostFor) => served((index) => ({ body: completion({ provider: hostFor(index) }) }));
  const { record } = await play(await hosted((index) => (index < 2 ? 'Groq' : 'DeepInfra')));
  expect(notesOn(record)).toEqual([expect.stringContaining('DeepInfra (60%), Groq (40%)')]);
  expect(substitutes(record)).toBeUndefined();
  expect(notesOn((await play(await hosted(() => 'Groq'))).record)).toEqual([]);
});
