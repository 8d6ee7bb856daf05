// Converse and invoke. Source: StopReason and the exceptions in @aws-sdk/client-bedrock-runtime, and
// promptfoo's BEDROCK_MODEL for what each family of models takes.
import { dig } from '../../io/plain-data.js';
import type { Provider } from '../../promptfoo/types.js';
import { record, timeTry } from '../../promptfoo/wire.js';
import { anthropic } from './anthropic.js';
import { cohere } from './cohere.js';
import { mistral } from './mistral.js';
import { openai } from './openai.js';
import { isA, listOf, type ParsedBody, split, type Vendor, viewOf } from './vendor.js';

type Handler = (input: unknown) => Promise<unknown>;
interface Client {
  middlewareStack: {
    add(middleware: (next: Handler) => Handler, options: { step: string; priority?: string }): void;
  };
}

/** Under invoke, each family has its own key. */
const LIMIT_KEYS: [RegExp, string][] = [
  [/nova/, 'interfaceConfig.max_new_tokens'],
  [/titan/, 'textGenerationConfig.maxTokenCount'],
  [/llama/, 'max_gen_len'],
  [/openai\./, 'max_completion_tokens'],
  [/claude-(?:instant|v\d)/, 'max_tokens_to_sample'],
];
const TAKES_TEXT =
  /titan|mistral-7b|mixtral|-2402|deepseek\.r1|command-(?:light-)?text|claude-(?:instant|v\d)/;

const listened = new WeakSet<Client>();

const listener =
  (next: Handler): Handler =>
  async (input) => {
    try {
      const result = await next(input);
      const bytes = dig(result, 'output', 'body');
      const body = bytes instanceof Uint8Array ? new TextDecoder().decode(bytes) : dig(result, 'output');
      record({ body }, dig(result, 'response', 'headers'));
      return result;
    } catch (error) {
      record({
        status: Number(dig(error, '$metadata', 'httpStatusCode')) || undefined,
        errorName: String(dig(error, 'code') ?? dig(error, 'name')),
        body: { message: dig(error, 'message') },
      });
      throw error;
    }
  };

/** It goes in last at its step, where it is inside the client's own retries. */
const timer =
  (next: Handler): Handler =>
  (input) =>
    timeTry(() => next(input));

function readConverse(body: unknown): ParsedBody {
  return {
    finishReason: dig(body, 'stopReason'),
    ...split(listOf(dig(body, 'output', 'message', 'content')), (part) => dig(part, 'reasoningContent')),
    model: dig(body, 'trace', 'promptRouter', 'invokedModelId'),
    inputTokens: dig(body, 'usage', 'inputTokens'),
    outputTokens: dig(body, 'usage', 'outputTokens'),
  };
}

export const bedrock: Vendor = {
  classes: ['AwsBedrockConverseProvider', 'AwsBedrockCompletionProvider'],
  relays: [anthropic, cohere, mistral, openai],
  finishReasons: {
    finished: ['finish', 'stop_criteria_met'],
    refused: ['guardrail_intervened', 'content_filtered'],
    failed: ['malformed_model_output', 'malformed_tool_use'],
  },
  errors: {
    'too long': /Input is too long|too many input tokens/i,
    fatal:
      /(?:AccessDenied|UnrecognizedClient|ResourceNotFound|ExpiredToken|InvalidSignature)Exception|CredentialsProviderError|model identifier is invalid|on-demand throughput isn.t supported/,
    'rate limit': /(?:Throttling|ServiceQuotaExceeded)Exception|Too many tokens/,
    transient:
      /(?:ModelNotReady|ModelTimeout|ModelError|ModelStreamError|InternalServer)Exception|MPAgreementBeingCreated/,
  },
  read(body) {
    if (dig(body, 'amazon-bedrock-guardrailAction') === 'INTERVENED')
      return { finishReason: 'guardrail_intervened', outputTokens: dig(body, 'usage', 'output_tokens') };
    if (dig(body, 'stopReason')) return readConverse(body);
    const finishReason =
      dig(body, 'results', 0, 'completionReason') ??
      dig(body, 'outputs', 0, 'stop_reason') ??
      dig(body, 'generations', 0, 'finish_reason');
    return finishReason ? { finishReason } : undefined;
  },
  limit(model) {
    const { config } = model;
    if (isA(model, 'AwsBedrockConverseProvider'))
      return { key: 'maxTokens', tokens: config?.maxTokens ?? config?.max_tokens };
    const key = LIMIT_KEYS.find(([family]) => family.test(model.id()))?.[1] ?? 'max_tokens';
    return { key, tokens: dig(config, ...key.split('.')) };
  },
  chatForm: (model) =>
    isA(model, 'AwsBedrockCompletionProvider') && TAKES_TEXT.test(model.id())
      ? 'bedrock:converse:MODEL'
      : undefined,
  view(model: Provider) {
    const connect = dig(model, 'getBedrockInstance');
    if (typeof connect !== 'function') return model;
    return viewOf(model, {
      // Requests go through Amazon's own client, not through `fetch`.
      async getBedrockInstance(): Promise<Client> {
        const client: Client = await connect.call(model);
        if (!listened.has(client)) {
          client.middlewareStack.add(listener, { step: 'initialize' });
          client.middlewareStack.add(timer, { step: 'finalizeRequest', priority: 'low' });
        }
        listened.add(client);
        return client;
      },
    });
  },
};
