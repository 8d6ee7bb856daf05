import { explains } from '../src/answer/explains.js';
import { oneLine } from '../src/io/printable.js';
import type { ModelClient } from '../src/model/client.js';
import type { Reply } from '../src/model/reply.js';
import { redact } from '../src/promptfoo/secrets.js';
import { mayStoreReplies } from '../src/promptfoo/storage.js';
import type { Provider } from '../src/promptfoo/types.js';
import { type Provenance, sumProvenance } from '../src/scoring/provenance.js';
import type { Remarks } from '../src/scoring/remarks.js';
import { nameFallback } from '../src/scoring/served-names.js';
import type { Game } from '../src/suites/game.js';
import { sum } from '../src/util/lists.js';

const QUOTED = 120;

export function traceOrigin(
  { servedModel, cached, resumedFrom, routing }: Reply,
  asked: string | undefined,
): Provenance {
  const source = resumedFrom !== undefined ? 'resumed' : cached ? 'cached' : 'live';
  const served = routing?.fellBack ? nameFallback(asked, servedModel) : servedModel;
  return {
    served: served ? { [served]: 1 } : {},
    hosts: routing?.host ? { [routing.host]: 1 } : undefined,
    live: 0,
    cached: 0,
    gatewayCached: routing?.cached ? 1 : 0,
    resumed: 0,
    [source]: 1,
  };
}

/** An object in which no answer was found has no visible text, but shows best what went wrong. */
function quoteReply({ visible, output }: Reply, model: Provider): string {
  const text = visible || (output && typeof output === 'object' ? JSON.stringify(output) : '');
  return oneLine(redact(text.slice(0, 10 * QUOTED), model), QUOTED);
}

/** `asked` is the model's name in the request. */
export function remarksOn(
  game: Game,
  replies: readonly Reply[],
  { model, vendor }: ModelClient,
  asked: string | undefined,
): Remarks {
  const count = (test: (reply: Reply) => unknown): number | undefined =>
    replies.filter(test).length || undefined;
  const advice = replies.flatMap((reply) => (reply.advice ? [[reply.answer, reply.advice] as const] : []));
  const quotes = replies.flatMap((reply) =>
    typeof reply.answer === 'string' && mayStoreReplies() ? quoteReply(reply, model) : [],
  );
  const list = (figure: (reply: Reply) => number | undefined): (number | null)[] | undefined => {
    const figures = replies.map((reply) => figure(reply) ?? null);
    return figures.some((value) => value !== null) ? figures : undefined;
  };
  const counted = replies.every((reply) => reply.outputTokens !== undefined);
  return {
    outputTokens: counted ? sum(replies.map((reply) => reply.outputTokens ?? 0)) : undefined,
    questionMs: list(({ ms }) => ms && Math.round(10 * ms) / 10),
    questionInputTokens: list((reply) => reply.inputTokens),
    questionOutputTokens: list((reply) => reply.outputTokens),
    questionCost: list((reply) => reply.cost),
    prose: count((reply) => reply.prose),
    blind: count((reply) => reply.prose && reply.mayBeCut),
    ...(game.setup.answerOnly && {
      reasoned: count((reply) => reply.hiddenReasoning || explains(reply.visible)),
      hidden: count((reply) => reply.hiddenReasoning),
    }),
    advice: advice.length > 0 ? Object.fromEntries(advice) : undefined,
    unansweredReplies: quotes.some(Boolean) ? quotes : undefined,
    provenance: sumProvenance(replies.map((reply) => ({ provenance: traceOrigin(reply, asked) }))),
    asked,
    chatForm: vendor?.chatForm?.(model),
  };
}
