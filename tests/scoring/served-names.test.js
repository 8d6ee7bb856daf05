import { expect, test } from 'vitest';
import { aliasOf, isPlaceholderFor, isSameName } from '../../src/scoring/served-names.ts';

test.each([
  ['gpt-4o', 'gpt-4o'],
  ['gpt-4o', 'GPT-4o-2024-08-06'],
  ['gpt-4', 'gpt-4-0613'],
  ['gpt-4.1-mini', 'gpt-4.1-mini-2025-04-14'],
  ['openai/gpt-4o', 'gpt-4o-2024-08-06'],
  ['claude-3-5-sonnet-latest', 'claude-3-5-sonnet-20241022'],
  ['claude-sonnet-4-0', 'claude-sonnet-4-20250514'],
  ['anthropic/claude-sonnet-4.5', 'anthropic/claude-4.5-sonnet-20250929'],
  ['mistral-large-latest', 'mistral-large-2411'],
  ['gemini-1.5-pro', 'models/gemini-1.5-pro-002'],
  ['gemini-flash-latest', 'gemini-2.5-flash-preview-09-2025'],
  ['llama3.1', 'llama3.1:latest'],
  ['meta-llama/llama-3.1-8b-instruct:free', 'meta-llama/Llama-3.1-8B-Instruct'],
  ...['us', 'jp', 'au', 'ca', 'us-gov', 'global', 'bedrock/apac'].map((place) => [
    `${place}.anthropic.claude-opus-4-6-v1`,
    'claude-opus-4-6',
  ]),
  ['anthropic.claude-opus-4-6-v1', 'anthropic.claude-opus-4-6-v1:0'],
  ['anthropic.claude-3-haiku-20240307-v1:0:200k', 'claude-3-haiku-20240307'],
  ['openai.gpt-oss-120b-1:0', 'gpt-oss-120b'],
  ['us.writer.palmyra-x5-v1:0', 'palmyra-x5'],
  ['moonshotai/kimi-k2-0905:exacto', 'moonshotai/kimi-k2-0905'],
  ['openai/gpt-5.2:online:nitro', 'openai/gpt-5.2'],
])('%s is plainly served as %s', (asked, served) => expect(aliasOf(asked, served)).toBe('plain'));

test.each([
  ['qwen2.5-7b', '/models/Qwen2.5-7B-Instruct-Q4_K_M.gguf'],
  ['qwen2.5-7b', 'C:\\models\\qwen2.5-7b-00001-of-00003.gguf'],
  ['us.anthropic.claude-3-5-sonnet-20241022-v2:0', 'claude-3-5-sonnet-20241022'],
  ['claude-3-5-sonnet-v2@20241022', 'claude-3-5-sonnet-20241022'],
  ['llama3', 'llama3:70b'],
  ['llama3', 'Meta-Llama-3-8B-Instruct.Q4_K_M.gguf'],
  ['llama3:8b-instruct-q4_0', 'llama3:8b'],
  ['gpt-4o-2024-11-20', 'gpt-4o'],
  ['acme/llama-3-8b', 'llama-3-8b'],
  ['./runs/2/final', '/srv/runs/2/final'],
  ['gemini-2.5-pro', 'gemini-2.5-pro-preview-05-06'],
  ['openai/gpt-oss-120b:fireworks-ai', 'gpt-oss-120b'],
  ['anthropic/claude-3.7-sonnet:thinking', 'anthropic/claude-3.7-sonnet'],
])('%s may be served as %s', (asked, served) => expect(aliasOf(asked, served)).toBe('loose'));

test.each([
  ['gpt-4o', 'gpt-4o-mini'],
  ['gpt-4o-mini', 'gpt-4o'],
  ['gpt-4o', 'gpt-4o-mini-2024-07-18'],
  ['gpt-4', 'gpt-4o'],
  ['gpt-4', 'gpt-4.1'],
  ['gpt-5', 'gpt-5-chat-latest'],
  ['gpt-4o-2024-11-20', 'gpt-4o-2024-08-06'],
  ['ft:gpt-4o-mini:acme::9abc', 'gpt-4o-mini'],
  ['claude-sonnet-4', 'claude-sonnet-4-5-20250929'],
  ['gemini-2.5-flash', 'gemini-2.5-flash-lite'],
  ['llama3:70b', 'llama3:8b'],
  ['qwen2.5-7b-q8_0', 'qwen2.5-7b-q4_k_m.gguf'],
  ['bot-v2', 'bot-v1'],
  ['bot-v2', 'bot'],
  ['checkpoint-2000', 'checkpoint-1000'],
  ['support-bot:2', 'support-bot:1'],
  ['qwen3-4b-sft', 'qwen3-4b-sft-0500'],
  ['amazon.nova-pro-v2:0', 'amazon.nova-pro-v1:0'],
  ['new', 'old'],
  ['/runs/2/final', '/runs/1/final'],
  ['jp.anthropic.claude-opus-4-6-v1', 'claude-opus-4-5'],
  ['us.anthropic.claude-opus-4-6-v2', 'anthropic.claude-opus-4-6-v1'],
  ['deepseek/deepseek-v3', 'deepseek/deepseek'],
  ['moonshotai/kimi-k2:exacto', 'moonshotai/kimi-k2-thinking'],
  ['acme/bot:new', 'acme/bot:latest'],
  ['acme/bot:2', 'acme/bot'],
  ['sonar-online', 'sonar'],
])('%s is not %s', (asked, served) => expect(aliasOf(asked, served)).toBeUndefined());

test('a name without a number stands for whatever the server holds', () => {
  expect(isPlaceholderFor('local', 'qwen2.5-7b.gguf')).toBe(true);
  expect(isPlaceholderFor('llama-3-8b', 'qwen2.5-7b.gguf')).toBe(false);
  expect(isPlaceholderFor('local-model', 'an-alias')).toBe(true);
  expect(isPlaceholderFor('qwen', 'Qwen/Qwen2.5-7B')).toBe(true);
  expect(isPlaceholderFor('sonar', 'sonar-pro')).toBe(false);
  expect(isPlaceholderFor('candidate', 'gpt-4o')).toBe(false);
});

test('a name with a number stands only for a file that is named after it', () => {
  expect(isPlaceholderFor('smollm2', '/weights/smollm2-a1b2c3.gguf')).toBe(true);
  expect(isPlaceholderFor('qwen2.5', 'Qwen2.5-Coder-1.5B.gguf')).toBe(true);
  expect(isPlaceholderFor('llama-3', 'llama-3.1-8b.gguf')).toBe(false);
  expect(isPlaceholderFor('gpt-4o', 'gpt-4o-mini')).toBe(false);
});

test.each([
  ['gemma-3-4b', 'gemma-3-27b-it-Q4_K_M.gguf'],
  ['qwen3-4b', 'Qwen3-32B-Q4_K_M.gguf'],
  ['llama-3-8b', 'Meta-Llama-3-70B-Instruct-Q8_0.gguf'],
  ['gemma-3', 'gemma-2-9b-Q3_K_M.gguf'],
  ['qwen-3', 'qwen2.5-3b.gguf'],
  ['mistral-small', 'Llama-3.3-70B.gguf'],
  ['/ckpt/new/final', '/ckpt/old/final'],
  ['/run-1/step-2/final', '/run-2/step-1/final'],
])('%s does not stand for the file %s', (asked, served) =>
  expect(isPlaceholderFor(asked, served)).toBe(false),
);

test.each([
  ['gemma-3-4b', 'google_gemma-3-4b-it-Q4_K_M.gguf'],
  ['mistral-small', 'Mistral-Small-3.1-24B-Instruct-2503-Q4_K_M.gguf'],
  ['candidate', 'Llama-3.3-70B.gguf'],
])('%s stands for the file %s', (asked, served) => expect(isPlaceholderFor(asked, served)).toBe(true));

test('two snapshots are two models', () => {
  expect(isSameName('openai/gpt-4o', 'GPT-4o')).toBe(true);
  expect(isSameName('gpt-4o', 'gpt-4o-2024-08-06')).toBe(false);
});
