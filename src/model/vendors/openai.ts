// Chat and text completions, which most other vendors and servers also speak.
// Source: ChatCompletion in the openai package; https://help.openai.com/en/articles/6614457
import { dig } from '../../io/plain-data.js';
import type { Provider } from '../../promptfoo/types.js';
import { openaiResponses } from './openai-responses.js';
import {
  BROKE_OFF,
  isA,
  joined,
  type Limit,
  lastOf,
  listOf,
  split,
  type Vendor,
  withoutThinking,
} from './vendor.js';

/** Reasoning models ignore `max_tokens`. */
export function chatLimit(model: Provider): Limit {
  const { config = {} } = model;
  const test = dig(model, 'isReasoningModel');
  const key = typeof test === 'function' && test.call(model) ? 'max_completion_tokens' : 'max_tokens';
  return { key, tokens: dig(config.passthrough, key) ?? config[key] };
}

/** Some servers count hidden reasoning in the total alone. Those in front of Claude may count its prompt cache there. */
function countOutput(usage: unknown): unknown {
  const count = (name: string): number => Number(dig(usage, name) ?? 0);
  const cached = count('cache_read_input_tokens') + count('cache_creation_input_tokens');
  const rest = count('total_tokens') - count('prompt_tokens') - cached;
  return count('prompt_tokens') > 0 && rest > count('completion_tokens')
    ? rest
    : dig(usage, 'completion_tokens');
}

export const openai: Vendor = {
  classes: ['OpenAiChatCompletionProvider', 'OpenAiCompletionProvider'],
  host: 'api.openai.com',
  relays: [openaiResponses],
  finishReasons: {
    finished: ['stop', 'tool_calls', 'function_call'],
    'cut off': ['length'],
    refused: ['content_filter'],
  },
  errors: {
    // A reasoning model that spends its whole limit before it writes anything gets a 400.
    'cut off': /Could not finish the message because max_tokens/,
    'too long': /context_length_exceeded/,
    'too large': /Request too large for .{1,200} on tokens per/,
    fatal: /insufficient_quota|credit_balance_exhausted|(?:spend|usage)_limit_exceeded|model_not_found/i,
    'rate limit': /rate_limit_exceeded|slow_down/,
    transient: /\bserver_error\b/,
  },
  read(body) {
    const choice = dig(body, 'choices', 0);
    if (!choice) return undefined;
    const message = dig(choice, 'message');
    const content = dig(message, 'content');
    const details = listOf(dig(message, 'reasoning_details'));
    const calls = listOf(dig(message, 'tool_calls')).length > 0 || dig(message, 'function_call');
    const { text, reasoning } = Array.isArray(content) ? split(content) : { text: content ?? '' };
    return {
      finishReason: dig(choice, 'finish_reason') ?? dig(choice, 'stop_reason'),
      text: calls || !message ? undefined : text,
      reasoning:
        dig(message, 'reasoning_content') ||
        dig(message, 'reasoning') ||
        reasoning ||
        (details.length > 0 && details) ||
        dig(body, 'usage', 'completion_tokens_details', 'reasoning_tokens'),
      inputTokens: dig(body, 'usage', 'prompt_tokens'),
      outputTokens: countOutput(dig(body, 'usage')),
      error: dig(choice, 'error'),
    };
  },
  join(chunks) {
    const choices = chunks.flatMap((chunk) => dig(chunk, 'choices', 0) ?? []);
    if (choices.length === 0) return undefined;
    const message = {
      content: joined(choices, (one) => dig(one, 'delta', 'content') ?? dig(one, 'text')),
      reasoning: joined(
        choices,
        (one) => dig(one, 'delta', 'reasoning_content') ?? dig(one, 'delta', 'reasoning'),
      ),
      tool_calls: lastOf(choices, 'delta', 'tool_calls'),
    };
    // A server that only borrows the chunks' shape may never state an end.
    const brokeOff = lastOf(chunks, 'object') !== undefined && !chunks.includes('[DONE]');
    const finish_reason = lastOf(choices, 'finish_reason') ?? (brokeOff ? BROKE_OFF : undefined);
    return {
      model: lastOf(chunks, 'model'),
      usage: lastOf(chunks, 'usage'),
      choices: [{ message, finish_reason }],
    };
  },
  limit: chatLimit,
  chatForm: (model) => (isA(model, 'OpenAiCompletionProvider') ? 'openai:chat:MODEL' : undefined),
  view: withoutThinking,
};
