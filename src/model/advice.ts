// What to do about an unanswered question, for this provider and this reply.
import { goesNowhere } from '../answer/goes-nowhere.js';
import type { Fields } from '../io/plain-data.js';
import type { Answer } from '../scoring/play.js';
import { GOES_NOWHERE } from '../scoring/remedies.js';
import { FORMAT_REMEDY, findFormatSetting } from './reply-format.js';
import type { Limit, ParsedBody } from './vendors/vendor.js';

interface Circumstances {
  asked: string;
  output: unknown;
  parsed: ParsedBody;
  limit: Limit | undefined;
  outputTokens: number | undefined;
  /** promptfoo merges a test's options into the prompt's config. */
  configs: { prompt: Fields | undefined; provider: Fields | undefined };
}

function blameFormat({ prompt, provider }: Circumstances['configs']): string | undefined {
  const [shared, own] = [findFormatSetting(prompt), findFormatSetting(provider)];
  const setting = shared ? `defaultTest.options.${shared} (or the prompt's)` : own && `the provider's ${own}`;
  return setting && `${setting} forces replies into a form that holds no answer: ${FORMAT_REMEDY}`;
}

/** Undefined where the general remedy fits. */
export function adviceOn(
  answer: Answer,
  { asked, output, parsed, limit, outputTokens, configs }: Circumstances,
): string | undefined {
  if (answer === 'empty' && parsed.reasoning && parsed.finishReason)
    return "the model finished, but the server filed its whole reply as reasoning: check the server's reasoning parser";
  const isJson = typeof output === 'string' ? /^\s*[{[]/.test(output) : Boolean(output);
  if (isJson && (answer === 'no slot named' || answer === 'empty')) return blameFormat(configs);
  if (answer !== 'cut off') return undefined;
  if (typeof output === 'string' && goesNowhere(output, asked)) return GOES_NOWHERE;
  const early = parsed.finishReason && outputTokens && outputTokens < 0.9 * Number(limit?.tokens);
  const also = early ? ", and the server's context size, since replies ended below that limit" : '';
  return limit && `raise the provider's max tokens (${limit.key})${also}`;
}
