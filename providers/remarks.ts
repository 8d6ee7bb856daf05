import { explains } from '../src/answer/explains.js';
import { oneLine } from '../src/io/printable.js';
import type { ModelClient } from '../src/model/client.js';
import type { Reply } from '../src/model/reply.js';
import { redact } from '../src/promptfoo/secrets.js';
import { mayStoreReplies } from '../src/promptfoo/storage.js';
import { type Provenance, sumProvenance } from '../src/scoring/provenance.js';
import type { Remarks } from '../src/scoring/remarks.js';
import type { Game } from '../src/suites/game.js';
import { sum } from '../src/util/lists.js';

const QUOTED = 120;

function originOf({ servedModel, cached, resumedFrom }: Reply): Provenance {
  const source = resumedFrom !== undefined ? 'resumed' : cached ? 'cached' : 'live';
  return { served: servedModel ? { [servedModel]: 1 } : {}, live: 0, cached: 0, resumed: 0, [source]: 1 };
}

export function remarksOn(game: Game, replies: readonly Reply[], { model, vendor }: ModelClient): Remarks {
  const count = (test: (reply: Reply) => unknown): number | undefined =>
    replies.filter(test).length || undefined;
  const advice = replies.flatMap((reply) => (reply.advice ? [[reply.answer, reply.advice] as const] : []));
  const quotes = replies.flatMap(({ answer, visible }) =>
    typeof answer === 'string' && mayStoreReplies()
      ? oneLine(redact(visible.slice(0, 10 * QUOTED), model), QUOTED)
      : [],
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
    provenance: sumProvenance(replies.map((reply) => ({ provenance: originOf(reply) }))),
    chatForm: vendor?.chatForm?.(model),
  };
}
