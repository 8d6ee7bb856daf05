import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { ReplayProvider } from '../../providers/replay.ts';
import { tests } from '../../src/plugin/tests.ts';

/** Plays one game of five questions, and gives the response with its play record. */
export async function play(provider, { run, config, options } = {}) {
  const model = Object.assign(provider, { id: () => 'bot', modelName: 'small' });
  const [game] = tests({ modes: 'zero', games: 1, ...options });
  const prompt = { raw: '{{game}}', label: '{{game}}', config };
  const context = { originalProvider: model, test: game, vars: game.vars, prompt };
  const response = await new ReplayProvider({ providers: [model], ...run }).callApi('', context);
  return { ...response, record: response.metadata.beliefHistory };
}

export const completion = (fields) => ({
  model: 'small',
  choices: [{ finish_reason: 'stop', message: { content: 'Answer: 0' } }],
  ...fields,
});

/** A provider like promptfoo's for OpenAI, which retries a 503 by itself, and its loopback server. */
export async function served(reply, { retryMs = 0 } = {}) {
  let requests = 0;
  const server = createServer(async (request, response) => {
    request.resume();
    const { status = 200, headers, body = completion() } = await reply(requests++);
    response.writeHead(status, headers).end(JSON.stringify(body));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  onTestFinished(() => server.close().closeAllConnections());
  return new (class OpenAiChatCompletionProvider {
    async callApi(prompt) {
      const response = await fetch(`http://127.0.0.1:${server.address().port}`, {
        method: 'POST',
        body: prompt,
      });
      if (response.status !== 503) return { output: (await response.json()).choices?.[0].message.content };
      await new Promise((waited) => setTimeout(waited, retryMs));
      return this.callApi(prompt);
    }
  })();
}
