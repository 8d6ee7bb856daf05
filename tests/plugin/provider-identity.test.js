import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeEach, expect, test, vi } from 'vitest';
import { fingerprintProvider } from '../../src/plugin/provider-identity.ts';

const folder = mkdtempSync(join(tmpdir(), 'belief-history-'));
const write = (name, text) => writeFileSync(join(folder, name), text);
const provider = (id, config, more) => ({ id: () => id, config: { basePath: folder, ...config }, ...more });
const script = (config) => provider('exec: python3 bot.py calls.log', config);
const chat = (config) => provider('openai:gpt-4o', config, { modelName: 'gpt-4o' });

beforeEach(() => {
  write('bot.py', 'import os, helper\nprint(helper.ask(os.environ["WEIGHTS"]))');
  write('helper.py', 'def ask(): pass');
  write('tools.json', '[]');
  write('calls.log', '');
});
afterEach(() => vi.unstubAllEnvs());
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ["a script's config", script({ skill: 1 }), script({ skill: 2 })],
  ['the temperature', chat({ temperature: 0 }), chat({ temperature: 1 })],
  ['a function in the config', chat({ transformResponse: () => 1 }), chat({ transformResponse: () => 2 })],
  [
    'the token that selects a bot',
    chat({ headers: { Authorization: 'a' } }),
    chat({ headers: { Authorization: 'b' } }),
  ],
  [
    "the provider's own env",
    { ...chat(), env: { OPENAI_BASE_URL: 'http://a' } },
    { ...chat(), env: { OPENAI_BASE_URL: 'http://b' } },
  ],
])('%s is part of a provider', (_, before, after) =>
  expect(fingerprintProvider(before)).not.toBe(fingerprintProvider(after)),
);

test.each([
  ['its script', script(), () => write('bot.py', 'print(1)')],
  ['what its script imports', script(), () => write('helper.py', 'def ask(): return 1')],
  ['a Python file', provider('mine', {}, { scriptPath: 'bot.py' }), () => write('bot.py', '')],
  ['a file in its config', chat({ tools: 'file://tools.json' }), () => write('tools.json', '[{}]')],
  ['a variable that its script reads', script(), () => vi.stubEnv('WEIGHTS', 'b')],
  ["an address that its script's library reads", script(), () => vi.stubEnv('OPENAI_BASE_URL', 'http://b')],
  ["its vendor's address", chat(), () => vi.stubEnv('OPENAI_BASE_URL', 'http://b')],
  [
    'a variable in its URL',
    provider('http', { url: '{{env.BOT}}' }, { url: '{{env.BOT}}' }),
    () => vi.stubEnv('BOT', 'b'),
  ],
])('a provider is another after a change of %s', (_, own, change) => {
  const before = fingerprintProvider(own);
  change();
  expect(fingerprintProvider(own)).not.toBe(before);
});

test('a renewed key, a longer log, another vendor and another CI run change nothing', () => {
  const before = [script(), chat({ apiKey: 'a' })].map(fingerprintProvider);
  write('calls.log', 'one call');
  for (const name of ['OPENAI_API_KEY', 'GITHUB_RUN_ID', 'GITHUB_API_URL', 'ANTHROPIC_VERSION'])
    vi.stubEnv(name, 'b');
  expect([script(), chat({ apiKey: 'b' })].map(fingerprintProvider)).toEqual(before);
});
