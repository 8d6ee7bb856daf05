import { expect, test } from 'vitest';
import { findAskedModel, findIgnoredModel } from '../../src/model/asked-model.ts';

const VARS = { candidate: 'qwen', sizes: { small: '4b' } };

test.each([
  [{ modelName: 'gpt-4o' }, 'gpt-4o'],
  [{ modelName: 'gpt-4o', config: { passthrough: { model: 'o3' } } }, 'o3'],
  [{ config: { body: { model: 'qwen' } } }, 'qwen'],
  [{ config: { body: '{"model": "qwen", "messages": {{prompt}}}' } }, 'qwen'],
  [{ config: { body: { model: '{{ env.MODEL }}' } } }, undefined],
  [{ config: { body: { model: '{{ candidate }}' } } }, 'qwen'],
  [{ config: { body: '{"model": "{{candidate}}-{{ sizes.small }}"}' } }, 'qwen-4b'],
  [{ config: { body: { model: '{{ candidate | upper }}' } } }, undefined],
  [{ config: { request: 'POST /chat HTTP/1.1\nHost: localhost\n\n{"model": "qwen"}' } }, 'qwen'],
  [{ deploymentName: 'prod', modelName: 'prod' }, undefined],
  [{ modelName: 'prod', config: { apiBaseUrl: 'https://acme.openai.azure.com/openai/v1' } }, undefined],
  [{ modelName: 'arn:aws:bedrock:eu-west-1:1:application-inference-profile/a1' }, undefined],
  [{ config: {} }, undefined],
])('%j asks for %s', (provider, name) => expect(findAskedModel(provider, VARS)).toBe(name));

test('a model in a config is ignored where the id names another', () => {
  class OpenAiChatCompletionProvider {
    modelName = 'current';
    config = {};
  }
  const chat = new OpenAiChatCompletionProvider();
  expect(findIgnoredModel(chat, { config: { model: 'candidate' } })).toBe('candidate');
  expect(findIgnoredModel(chat, { config: { model: 'current' } })).toBeUndefined();
  expect(findIgnoredModel(chat, { config: { passthrough: { model: 'candidate' } } })).toBeUndefined();
  expect(findIgnoredModel({ config: { model: 'candidate' } }, {})).toBeUndefined();
});
