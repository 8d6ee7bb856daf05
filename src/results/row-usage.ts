import { dig } from '../io/plain-data.js';
import type { Play } from '../scoring/play.js';
import { withPrice } from '../scoring/prices.js';
import type { PlayRecord } from './records.js';

export function countAt(row: unknown, ...path: string[]): number | undefined {
  const value = dig(row, ...path);
  return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
}

const countTokens = (row: unknown, ...path: string[]): number =>
  countAt(row, 'response', 'tokenUsage', ...path) ?? 0;

/** By promptfoo's counts, if they add up. It does not split the tokens of a cached turn. */
export function readOutputTokens(row: unknown): number | undefined {
  const completion = countTokens(row, 'completion');
  return [completion, completion + countTokens(row, 'completionDetails', 'reasoning')].find(
    (output) => output > 0 && countTokens(row, 'prompt') + output === countTokens(row, 'total'),
  );
}

/** What a row's game spent, at its provider's own price if it has one. */
export function readUsage(
  row: unknown,
  played: PlayRecord | undefined,
): Pick<Play, 'tokens' | 'billed' | 'requests' | 'cost' | 'price'> {
  const tokens = countTokens(row, 'total');
  const output = readOutputTokens(row) ?? played?.outputTokens;
  const usage = {
    tokens,
    billed: output !== undefined && tokens > output ? { input: tokens - output, output } : undefined,
    requests: countTokens(row, 'numRequests'),
    // promptfoo gives a cost of 0 to a model whose price it does not know.
    cost: countAt(row, 'response', 'cost') || null,
  };
  return withPrice(usage, played?.price);
}
