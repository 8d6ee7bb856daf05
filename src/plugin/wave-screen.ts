// Watches a wave's replies in promptfoo's process, and sends no more requests once the gate could not use them.
import { traceOrigin } from '../../providers/remarks.js';
import { checkNames, formatSide } from '../comparison/checks.js';
import type { Criteria, Side } from '../comparison/criteria.js';
import { Refusal } from '../comparison/refusal.js';
import type { Served } from '../comparison/served-models.js';
import type { Meter } from '../model/meter.js';
import type { Reply } from '../model/reply.js';
import type { RequestUsage } from '../model/usage.js';
import { adviseOnPrice, type Price, priceTokens } from '../scoring/prices.js';
import { GATEWAY_CACHE_REMEDY } from '../scoring/remedies.js';

/** What the gate tells a wave. */
export interface Screening {
  criteria: Criteria;
  /** Of earlier waves, and of a stored base. */
  served: Partial<Record<Side, Served & { title: string }>>;
  /** Those that --price gives. */
  prices: Partial<Record<Side, Price>>;
}

/** What a wave tells the gate. */
export interface Screened {
  refusal: Pick<Refusal, 'reason' | 'blames'> | undefined;
}

export interface Player {
  side: Side;
  label: string;
  baseline: boolean;
  /** From its config. */
  price: Price | undefined;
}

/** For a side that the gate asked with promptfoo's cache off. */
const refuseCache = (title: string, byGateway: boolean): Refusal =>
  new Refusal(
    `${title} was answered from ${byGateway ? `a gateway's cache. ${GATEWAY_CACHE_REMEDY}` : 'a cache of its own. Turn that off, and run again.'} To accept such replies, pass --cache.`,
  );

export class WaveScreen {
  private refusal: Refusal | undefined;
  /** A side that has once given every figure may lack one now and then. */
  private readonly counted = new Set<Side>();

  constructor(private readonly screening: Screening) {}

  report(): Screened {
    const { refusal } = this;
    return { refusal: refusal && { reason: refusal.reason, blames: refusal.blames } };
  }

  meterFor(player: Player): Meter {
    return {
      send: (request) => {
        if (this.refusal) throw this.refusal;
        return request();
      },
      see: (reply, asked) => {
        try {
          this.checkOrigin(player, reply, asked);
          this.checkFigures(player, reply);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          this.refusal ??= error;
        }
      },
    };
  }

  /** In dollars. promptfoo gives a cost of 0 to a model whose price it does not know. */
  private priceUsage(
    { side, price: own }: Player,
    { inputTokens, outputTokens, cost }: RequestUsage,
  ): number | null {
    const price = this.screening.prices[side] ?? own;
    return price ? priceTokens(price, inputTokens, outputTokens) : cost || null;
  }

  private checkOrigin({ side, label }: Player, reply: Reply, asked: string | undefined): void {
    const { served, criteria } = this.screening;
    served[side] ??= { title: formatSide(side, label), asked, turns: {} };
    const { turns, title } = served[side];
    const origin = traceOrigin(reply, asked);
    for (const name of Object.keys(origin.served)) turns[name] = (turns[name] ?? 0) + 1;
    checkNames(served, criteria);
    if (origin.cached > 0 && !criteria.cache) throw refuseCache(title, Boolean(origin.gatewayCached));
  }

  private checkFigures(player: Player, reply: Reply): void {
    const { side, label } = player;
    if (this.counted.has(side) || reply.cached || reply.answer === 'refused' || reply.answer === 'empty')
      return;
    const { maxTokenRatio, maxCostRatio } = this.screening.criteria;
    const uncounted = `The provider of ${label} does not count tokens. Have it return tokenUsage.`;
    if (maxTokenRatio !== undefined && reply.outputTokens === undefined)
      throw new Refusal(`--max-token-ratio cannot be checked. ${uncounted}`);
    if (maxCostRatio !== undefined && this.priceUsage(player, reply) === null) {
      const hasCounts = reply.inputTokens !== undefined && reply.outputTokens !== undefined;
      throw new Refusal(
        `--max-cost-ratio cannot be checked. ${hasCounts ? adviseOnPrice(label, label) : uncounted}`,
      );
    }
    this.counted.add(side);
  }
}
