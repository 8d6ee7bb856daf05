// Ollama drops the start of a conversation that outgrows its context, and answers as if nothing had happened.
// On its OpenAI route, and in older versions, only its count of the prompt's tokens shows it.
import type { Message } from '../text/conversation.js';
import { estimateTokens } from '../text/tokens.js';
import { sum } from '../util/lists.js';
import type { Fault } from './faults.js';
import type { RawResponse } from './raw-response.js';
import { measureUsage } from './usage.js';
import { isFromOllama } from './vendors/ollama.js';

/** Context sizes are multiples of this, so a lower count is no sign of a full one. */
const CONTEXT_STEP = 256;
/** Our estimate is on the low side for every tokenizer, and leaves out the chat template. */
const LEAST_SHARE = 0.8;

/** `countBefore` is the server's count for the conversation's previous request. */
export function findTruncation(
  raw: RawResponse,
  messages: readonly Message[],
  countBefore: number | undefined,
): Fault | undefined {
  if (!isFromOllama(raw)) return undefined;
  const count = measureUsage(raw).inputTokens ?? 0;
  if (Math.max(count, countBefore ?? 0) < CONTEXT_STEP || count === 0) return undefined;
  const sizes = messages.map(({ content }) => estimateTokens(content));
  // One long message is cut to the context's exact size, and a conversation loses whole turns.
  const tooFew = count < (count % CONTEXT_STEP === 0 ? 1 : LEAST_SHARE) * sum(sizes);
  const stoppedGrowing = countBefore !== undefined && count < countBefore + (sizes.at(-1) ?? 0) / 2;
  return tooFew || stoppedGrowing ? { kind: 'too long', message: '', detail: '' } : undefined;
}
