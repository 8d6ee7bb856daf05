// Source: https://github.com/ollama/ollama/blob/main/docs/api.md. A body is one object, or one a line.
import { dig, isFields } from '../../io/plain-data.js';
import type { Provider } from '../../promptfoo/types.js';
import type { RawResponse } from '../raw-response.js';
import { llamaCpp } from './llama-cpp.js';
import { BROKE_OFF, isA, joined, type Vendor, viewOf, withoutThinking } from './vendor.js';

/** Makes Ollama refuse a prompt that does not fit, and end a reply that fills the context, rather than forget the start. */
function withWholePrompt(model: Provider): Provider {
  const given = model.config?.passthrough;
  const passthrough = { truncate: false, shift: false, ...(isFields(given) && given) };
  return viewOf(model, { config: { ...model.config, passthrough } });
}

/** On its own route or on OpenAI's. */
export const isFromOllama = ({ body, exchange }: RawResponse): boolean =>
  ollama.read?.(body) !== undefined ||
  dig(body, 'system_fingerprint') === 'fp_ollama' ||
  /:11434$/.test(exchange.origin ?? '');

/** promptfoo's OpenAI providers do not send `num_ctx`, and Ollama ignores it on that route. LiteLLM passes it on. */
export function hasIgnoredContextSize(model: Provider): boolean {
  const { config } = model;
  const places = [
    config,
    dig(config, 'options'),
    dig(config, 'passthrough'),
    dig(config, 'passthrough', 'options'),
  ];
  return isA(model, 'OpenAiGenericProvider') && places.some((place) => dig(place, 'num_ctx') !== undefined);
}

export const ollama: Vendor = {
  classes: ['OllamaChatProvider', 'OllamaCompletionProvider'],
  relays: [llamaCpp],
  finishReasons: { failed: ['load', 'unload'] },
  errors: { fatal: /model\b.{0,80}\bnot found/i, transient: /server busy|llama runner/i },
  read(body) {
    const chunks: unknown[] = Array.isArray(body) ? body : [body];
    if (typeof dig(chunks[0], 'done') !== 'boolean' || !dig(chunks[0], 'model')) return undefined;
    const last = chunks.at(-1);
    return {
      finishReason: dig(last, 'done') ? dig(last, 'done_reason') : BROKE_OFF,
      text: joined(chunks, (chunk) => dig(chunk, 'message', 'content') ?? dig(chunk, 'response')),
      reasoning: joined(chunks, (chunk) => dig(chunk, 'message', 'thinking') ?? dig(chunk, 'thinking')),
      inputTokens: dig(last, 'prompt_eval_count'),
      outputTokens: dig(last, 'eval_count'),
      error: dig(last, 'error'),
    };
  },
  limit: ({ config }) => ({ key: 'num_predict', tokens: config?.num_predict }),
  chatForm: (model) => (isA(model, 'OllamaCompletionProvider') ? 'ollama:chat:MODEL' : undefined),
  view: (model) => withoutThinking(withWholePrompt(model)),
};
