// Vertex AI speaks Gemini's protocol, and Anthropic's for Claude. Source: promptfoo's VertexChatProvider.
import { dig } from '../../io/plain-data.js';
import type { Provider } from '../../promptfoo/types.js';
import { record, timeTry } from '../../promptfoo/wire.js';
import { anthropic } from './anthropic.js';
import { geminiLimit, google } from './google.js';
import { type Vendor, viewOf } from './vendor.js';

interface Client {
  request(options: unknown): Promise<unknown>;
}

function note(response: unknown): void {
  if (response)
    record(
      { status: Number(dig(response, 'status')), body: dig(response, 'data') },
      dig(response, 'headers'),
    );
}

/** With OAuth, requests go through Google's own client, not through `fetch`. */
function listening(client: Client): Client {
  return viewOf(client, {
    async request(options: unknown): Promise<unknown> {
      try {
        const response = await timeTry(() => client.request(options));
        note(response);
        return response;
      } catch (error) {
        note(dig(error, 'response'));
        throw error;
      }
    },
  });
}

export const vertex: Vendor = {
  classes: ['VertexChatProvider'],
  relays: [google, anthropic],
  errors: { fatal: /Could not load the default credentials|invalid_grant|Publisher Model.{0,200}not found/i },
  limit: (model) =>
    model.id().includes('claude')
      ? { key: 'max_tokens', tokens: model.config?.max_tokens }
      : geminiLimit(model),
  view(model: Provider) {
    const connect = dig(model, 'getClientWithCredentials');
    if (typeof connect !== 'function') return model;
    return viewOf(model, { getClientWithCredentials: async () => listening(await connect.call(model)) });
  },
  cachesDigest: true,
};
