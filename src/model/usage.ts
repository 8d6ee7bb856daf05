import type { ProviderResponse, TokenUsage } from '../promptfoo/types.js';
import type { RawResponse } from './raw-response.js';

type Counted = Pick<RawResponse, 'response' | 'parsed'>;

const countOf = (value: unknown): number | undefined =>
  typeof value === 'number' && Number.isFinite(value) && value >= 0 ? value : undefined;

/** Reasoning included. Some vendors count it in the total alone. Undefined if the provider gives no count. */
export function countOutputTokens({ response, parsed }: Counted): number | undefined {
  const { prompt, completion, total, completionDetails } = response.tokenUsage ?? {};
  const written = countOf(parsed.outputTokens) ?? (countOf(completion) || undefined);
  const reasoning = typeof completionDetails === 'object' ? (countOf(completionDetails.reasoning) ?? 0) : 0;
  const apart = written !== undefined && Number(total) === Number(prompt) + written + reasoning;
  return apart ? written + reasoning : written;
}

/** What one request used. Each figure is undefined where the provider does not give it. */
export interface RequestUsage {
  inputTokens?: number | undefined;
  /** Hidden reasoning included. */
  outputTokens?: number | undefined;
  /** In dollars. */
  cost?: number | undefined;
}

export function measureUsage(raw: Counted): RequestUsage {
  const { response, parsed } = raw;
  return {
    inputTokens: countOf(response.tokenUsage?.prompt) || countOf(parsed.inputTokens) || undefined,
    outputTokens: countOutputTokens(raw),
    cost: countOf(response.cost),
  };
}

/** promptfoo's counts, or the server's own where promptfoo has none, or has only a cached turn's total. */
function countTokens({ response, parsed }: Counted): TokenUsage {
  const { tokenUsage = {}, cached } = response;
  const [prompt = 0, completion = 0] = [parsed.inputTokens, parsed.outputTokens].map(countOf);
  const split = Number(tokenUsage.prompt ?? 0) + Number(tokenUsage.completion ?? 0);
  const total = tokenUsage.total || split || prompt + completion;
  const missing = split === 0 && prompt + completion > 0;
  return { ...tokenUsage, ...(missing && { prompt, completion }), total, ...(cached && { cached: total }) };
}

function addCounts(total: TokenUsage, counts: TokenUsage): TokenUsage {
  for (const [name, count] of Object.entries(counts)) {
    const before = total[name];
    if (typeof count === 'number') total[name] = (typeof before === 'number' ? before : 0) + count;
    else if (count && typeof count === 'object')
      total[name] = addCounts(typeof before === 'object' ? before : {}, count);
  }
  return total;
}

/** What the calls of one game cost when they were first asked, failed ones too, whether or not they were cached. */
export class Usage {
  private readonly tokens: TokenUsage = { numRequests: 0 };
  private cost: number | undefined;
  /** A cached call's cost is lost, so the sum would be too low. */
  private partial = false;
  private latencyMs = 0;
  private calls = 0;
  private cachedCalls = 0;

  add(raw: Counted, elapsedMs: number): void {
    const { response } = raw;
    const tokenUsage = { ...countTokens(raw), numRequests: response.tokenUsage?.numRequests || 1 };
    this.include({ ...response, tokenUsage, latencyMs: response.latencyMs ?? elapsedMs });
  }

  include({ tokenUsage = {}, cost, latencyMs = 0, cached }: ProviderResponse): void {
    addCounts(this.tokens, tokenUsage);
    if (typeof cost === 'number') this.cost = (this.cost ?? 0) + cost;
    else if (cached && tokenUsage.total) this.partial = true;
    this.latencyMs += latencyMs;
    this.calls++;
    if (cached) this.cachedCalls++;
  }

  totals(): Pick<ProviderResponse, 'tokenUsage' | 'cost' | 'latencyMs' | 'cached'> {
    const cached = this.calls > 0 && this.cachedCalls === this.calls;
    return {
      tokenUsage: this.tokens,
      cost: this.partial ? undefined : this.cost,
      latencyMs: Math.round(this.latencyMs),
      cached,
    };
  }
}
