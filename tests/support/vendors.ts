// Request and response bodies of each vendor's API, for a scripted stand-in. No model is involved.
import { dig } from '../../src/io/plain-data.js';

export interface Said {
  text: string;
  reasoning?: string;
  stop?: 'length' | 'refusal';
  /** OpenAI chat only: reply with a tool call that has these arguments. */
  tool?: object;
}

export interface Turn {
  role: string;
  content: string;
}

interface Vendor {
  path: RegExp;
  turns(body: unknown): Turn[];
  reply(said: Said): unknown;
  error(status: number, message: string): unknown;
}

export const TOKENS = { input: 100, output: 10, total: 110 };
const { input, output, total } = TOKENS;

function textOf(content: unknown): string {
  return Array.isArray(content) ? content.map((part) => dig(part, 'text')).join('') : String(content);
}

function turnsAt(field: string): (body: unknown) => Turn[] {
  return (body) => {
    const turns = dig(body, field);
    if (!Array.isArray(turns)) return [{ role: 'user', content: String(turns) }];
    return turns.map((turn) => ({
      role: String(dig(turn, 'role')).replace('model', 'assistant'),
      content: textOf(dig(turn, 'content') ?? dig(turn, 'parts')),
    }));
  };
}

const openAiError = (status: number, message: string): unknown => ({
  error: {
    message,
    type: status >= 500 ? 'server_error' : 'invalid_request_error',
    param: null,
    code: status === 429 ? 'rate_limit_exceeded' : null,
  },
});

export const VENDORS = {
  chat: {
    path: /chat\/completions$/,
    turns: turnsAt('messages'),
    error: openAiError,
    reply: ({ text, reasoning, stop, tool }) => ({
      id: 'chatcmpl-1',
      object: 'chat.completion',
      choices: [
        {
          index: 0,
          message: {
            role: 'assistant',
            content: stop === 'refusal' || tool ? null : text,
            refusal: stop === 'refusal' ? text : null,
            reasoning_content: reasoning,
            tool_calls: tool && [
              {
                id: 'call_1',
                type: 'function',
                function: { name: 'answer', arguments: JSON.stringify(tool) },
              },
            ],
          },
          finish_reason: stop === 'length' ? 'length' : tool ? 'tool_calls' : 'stop',
        },
      ],
      usage: { prompt_tokens: input, completion_tokens: output, total_tokens: total },
    }),
  },
  responses: {
    path: /responses$/,
    turns: turnsAt('input'),
    error: openAiError,
    reply: ({ text, reasoning, stop }) => ({
      id: 'resp_1',
      object: 'response',
      status: stop === 'length' ? 'incomplete' : 'completed',
      incomplete_details: stop === 'length' ? { reason: 'max_output_tokens' } : null,
      error: null,
      output: [
        reasoning && { type: 'reasoning', id: 'rs_1', summary: [{ type: 'summary_text', text: reasoning }] },
        text && {
          type: 'message',
          role: 'assistant',
          content: [
            stop === 'refusal'
              ? { type: 'refusal', refusal: text }
              : { type: 'output_text', text, annotations: [] },
          ],
        },
      ].filter(Boolean),
      usage: { input_tokens: input, output_tokens: output, total_tokens: total },
    }),
  },
  anthropic: {
    path: /v1\/messages$/,
    turns: (body) => [
      ...(dig(body, 'system') ? [{ role: 'system', content: '-' }] : []),
      ...turnsAt('messages')(body),
    ],
    error: (status, message) => ({
      type: 'error',
      error: { type: status === 401 ? 'authentication_error' : 'api_error', message },
    }),
    reply: ({ text, reasoning, stop }) => ({
      id: 'msg_1',
      type: 'message',
      role: 'assistant',
      content: [
        reasoning && { type: 'thinking', thinking: reasoning, signature: 'RXE0c2ln' },
        text && stop !== 'refusal' && { type: 'text', text },
      ].filter(Boolean),
      stop_reason: stop === 'length' ? 'max_tokens' : (stop ?? 'end_turn'),
      usage: { input_tokens: input, output_tokens: output },
    }),
  },
  ollama: {
    path: /api\/chat$/,
    turns: turnsAt('messages'),
    error: (_status, message) => ({ error: message }),
    reply: ({ text, reasoning, stop }) => ({
      message: { role: 'assistant', content: text, thinking: reasoning },
      done: true,
      done_reason: stop === 'length' ? 'length' : 'stop',
      prompt_eval_count: stop === 'length' ? total - 64 : input,
      eval_count: stop === 'length' ? 64 : output,
    }),
  },
  google: {
    path: /:generateContent/,
    turns: turnsAt('contents'),
    error: (code, message) => ({
      error: { code, message, status: code === 429 ? 'RESOURCE_EXHAUSTED' : 'UNAVAILABLE' },
    }),
    reply: ({ text, reasoning, stop }) => ({
      candidates: [
        stop === 'refusal'
          ? { finishReason: 'SAFETY' }
          : {
              content: {
                role: 'model',
                parts:
                  text || reasoning
                    ? [reasoning && { text: reasoning, thought: true }, text && { text }].filter(Boolean)
                    : undefined,
              },
              finishReason: stop ? 'MAX_TOKENS' : 'STOP',
            },
      ],
      usageMetadata: { promptTokenCount: input, candidatesTokenCount: output, totalTokenCount: total },
    }),
  },
  http: {
    path: /plain$/,
    turns: turnsAt('messages'),
    error: (status, message) => ({ detail: `${message} (${status})` }),
    reply: ({ text, reasoning }) => ({ reply: reasoning ? `<think>${reasoning}</think>${text}` : text }),
  },
} satisfies Record<string, Vendor>;

export type VendorName = keyof typeof VENDORS;

/** promptfoo's real provider for each vendor, pointed at `url`. Ollama's address is OLLAMA_BASE_URL. */
export function providerFor(vendor: VendorName, url: string, model = 'stand-in'): object {
  const config = { apiKey: 'test-key', apiBaseUrl: url };
  const providers = {
    chat: { id: `openai:chat:${model}`, config },
    responses: { id: `openai:responses:${model}`, config },
    anthropic: { id: `anthropic:messages:${model}`, config },
    ollama: { id: `ollama:chat:${model}`, config: { num_predict: 64 } },
    google: { id: `google:gemini-${model}`, config },
    http: {
      id: `${url}/plain`,
      config: {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: { messages: '{{prompt}}' },
      },
    },
  };
  return { ...providers[vendor], label: model === 'stand-in' ? vendor : model };
}
