import { dig, type Fields, tryJson } from '../io/plain-data.js';
import type { Prompt, Provider } from '../promptfoo/types.js';
import { isA } from './vendors/vendor.js';

/**
 * The model's name in a provider's requests. Undefined where there is none to hold a reply against: a script, a
 * template that takes more than plain `vars`, or a deployment, which may be called anything.
 */
export function findAskedModel(provider: Provider, vars: Fields = {}): string | undefined {
  if (dig(provider, 'deploymentName')) return undefined;
  const { passthrough, body, request, model, apiBaseUrl, apiHost } = provider.config ?? {};
  if (/\/deployments\/|\.azure\.com/.test(`${apiBaseUrl} ${apiHost} ${dig(provider, 'url')}`))
    return undefined;
  const text = request ?? body;
  const inText = typeof text === 'string' && /"model"\s*:\s*("[^"]*")/.exec(text)?.[1];
  const name = [
    dig(passthrough, 'model'),
    inText ? tryJson(inText) : dig(body, 'model'),
    dig(provider, 'modelName'),
    model,
  ].find((value) => typeof value === 'string' && value);
  if (typeof name !== 'string') return undefined;
  const filled = name.replace(/\{\{\s*([\w.]+)\s*\}\}/g, (tag, path: string) => {
    const value = dig(vars, ...path.split('.'));
    return typeof value === 'string' ? value : tag;
  });
  return /\{[{%]|^arn:/.test(filled) ? undefined : filled;
}

/** These take the model from their id, whatever a config says. */
const NAMED_BY_ID = [
  'OpenAiChatCompletionProvider',
  'OpenAiResponsesProvider',
  'OpenAiCompletionProvider',
  'AnthropicMessagesProvider',
  'OllamaChatProvider',
];

/** A `model` in the provider's or the prompt's config that promptfoo will not send. */
export function findIgnoredModel(provider: Provider, { config }: Pick<Prompt, 'config'>): string | undefined {
  const { model, passthrough } = { ...provider.config, ...config };
  if (typeof model !== 'string' || !NAMED_BY_ID.some((name) => isA(provider, name))) return undefined;
  return model === (dig(passthrough, 'model') ?? dig(provider, 'modelName')) ? undefined : model;
}
