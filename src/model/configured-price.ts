import type { CallContext, Provider } from '../promptfoo/types.js';
import type { Remarks } from '../scoring/remarks.js';
import type { RawResponse } from './raw-response.js';
import { measureUsage } from './usage.js';

type Price = NonNullable<Remarks['price']>;

const MILLION = 1e6;

/** Rounded, since 0.0000011 * 1e6 is not 1.1 in floating point. */
function perMillion(perToken: unknown): number | undefined {
  if (typeof perToken !== 'number' || !Number.isFinite(perToken) || perToken < 0) return undefined;
  return Number((perToken * MILLION).toPrecision(12));
}

/** In dollars per million tokens. promptfoo's settings are per token, and `cost` stands in for either side. */
export function findConfiguredPrice(
  model: Pick<Provider, 'config'>,
  { prompt }: Pick<CallContext, 'prompt'> = {},
): Price | undefined {
  const { inputCost, outputCost, cost } = { ...model.config, ...prompt?.config };
  const [input, output] = [perMillion(inputCost ?? cost), perMillion(outputCost ?? cost)];
  return input === undefined || output === undefined ? undefined : { input, output };
}

/** promptfoo ignores the config's price for a model that it does not know. Its own cost, which knows discounts, stands. */
export function withCost(raw: RawResponse, price: Price | undefined): RawResponse {
  const { inputTokens, outputTokens, cost } = measureUsage(raw);
  if (cost || !price || inputTokens === undefined || outputTokens === undefined) return raw;
  const dollars = (inputTokens * price.input + outputTokens * price.output) / MILLION;
  return { ...raw, response: { ...raw.response, cost: dollars } };
}
