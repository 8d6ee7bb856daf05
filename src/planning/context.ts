import type { PlannedModel } from './bills.js';
import { extrapolate } from './extrapolate.js';
import type { Cost } from './plan.js';

/** Room for tokenizers that split digits one by one, for a chat template, and for games that were not counted. */
const ROOM = 1.15;
const STEP = 512;
/** As in the config that `init` writes. */
const USUAL_MAX_TOKENS = 4096;

/** A server such as vLLM refuses a request unless its prompt and its max tokens fit the context together. */
export interface Context {
  tokens: number;
  longestPrompt: number;
  maxTokens: number;
}

export function adviseContext(
  costs: readonly Cost[],
  replyTokens: number,
  { sample, maxTokens }: PlannedModel,
): Context {
  const prompt = sample
    ? extrapolate(costs, sample).longestPrompt
    : Math.max(...costs.map(({ longest }) => longest)) - replyTokens;
  const longestPrompt = 100 * Math.ceil(prompt / 100);
  const longestReply =
    sample?.replies.reduce((most, { output }) => Math.max(most, Math.ceil(output)), 0) ?? replyTokens;
  const reserved = maxTokens ?? Math.max(USUAL_MAX_TOKENS, 2 ** Math.ceil(Math.log2(longestReply)));
  return {
    tokens: STEP * Math.ceil((ROOM * longestPrompt + reserved) / STEP),
    longestPrompt,
    maxTokens: reserved,
  };
}
