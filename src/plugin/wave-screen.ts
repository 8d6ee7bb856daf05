// Watches a wave's replies in promptfoo's process, and sends no more requests once the gate could not use them.
import { setImmediate } from 'node:timers/promises';
import { traceOrigin } from '../../providers/remarks.js';
import { checkNames, formatSide } from '../comparison/checks.js';
import type { Criteria, Side } from '../comparison/criteria.js';
import { Refusal } from '../comparison/refusal.js';
import type { Served } from '../comparison/served-models.js';
import { Budget, type Ledger } from '../model/budget.js';
import type { Meter } from '../model/meter.js';
import type { RawResponse } from '../model/raw-response.js';
import type { Reply } from '../model/reply.js';
import { measureUsage, type RequestUsage } from '../model/usage.js';
import { adviseOnPrice, type Price, priceTokens } from '../scoring/prices.js';
import { GATEWAY_CACHE_REMEDY } from '../scoring/remedies.js';

/** What the gate tells a wave. */
export interface Screening {
  criteria: Criteria;
  /** Of earlier waves, and of a stored base. */
  served: Partial<Record<Side, Served & { title: string }>>;
  /** Those that --price gives. */
  prices: Partial<Record<Side, Price>>;
  maxCost: number | undefined;
  ledger: Ledger;
}

/** What a wave tells the gate. */
export interface Screened {
  refusal: Pick<Refusal, 'reason' | 'blames'> | undefined;
  ledger: Ledger;
  capReached: boolean;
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

const hasCounts = ({ inputTokens, outputTokens }: RequestUsage): boolean =>
  inputTokens !== undefined && outputTokens !== undefined;

export class WaveScreen {
  private refusal: Refusal | undefined;
  /** A side's first reply shows whether it has figures. Later ones may lack them now and then. */
  private readonly checked = new Set<Side>();

  private readonly budget: Budget;

  constructor(private readonly screening: Screening) {
    this.budget = new Budget(screening.ledger, screening.maxCost);
  }

  report(): Screened {
    const { refusal, budget } = this;
    return {
      refusal: refusal && { reason: refusal.reason, blames: refusal.blames },
      ledger: budget.ledger,
      capReached: budget.reached,
    };
  }

  meterFor(player: Player): Meter {
    return {
      send: (request, characters) => {
        const send = async (): Promise<RawResponse> => {
          // A reply is screened a few steps after its request has ended, and another may be waiting for just that.
          if (this.screening.maxCost !== undefined) await setImmediate();
          if (this.refusal) throw this.refusal;
          return request();
        };
        const price = (raw: RawResponse): number | null => this.priceTry(player, raw);
        return player.baseline ? send() : this.budget.spend(player.side, characters, send, price);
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

  /** In dollars. Null for a try that cost nothing, or whose cost is not known. */
  private priceTry(player: Player, raw: RawResponse): number | null {
    if (raw.response.cached || raw.routing?.cached) return null;
    const [usage, account] = [measureUsage(raw), this.budget.findAccount(player.side)];
    const cost = this.priceUsage(player, usage);
    if (cost !== null) return cost;
    // A reply without counts was still paid for.
    if (!hasCounts(usage)) return raw.response.error ? null : account.dearest || null;
    // promptfoo may price a model's other replies, and not one that spent all of its tokens on reasoning.
    account.unpriced = true;
    if (this.screening.maxCost !== undefined)
      this.refusal ??= new Refusal(
        `--max-cost cannot be kept. promptfoo gave no cost for a reply, so ${adviseOnPrice(player.label, player.label)}`,
      );
    return null;
  }

  /** In dollars. promptfoo gives a cost of 0 to a model whose price it does not know. */
  private priceUsage(
    { side, price: own }: Player,
    { inputTokens, outputTokens, cost }: RequestUsage,
  ): number | null {
    const price = this.screening.prices[side] ?? own;
    if (price?.input === 0 && price.output === 0) return 0;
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

  /** A notice from a server may have no counts, so it takes an answer to show that a provider gives none. */
  private checkFigures(player: Player, reply: Reply): void {
    const { side, label, baseline } = player;
    const isLive = !reply.cached && reply.resumedFrom === undefined;
    if (this.checked.has(side) || !isLive || (!hasCounts(reply) && typeof reply.answer !== 'number')) return;
    this.checked.add(side);
    const { criteria, maxCost } = this.screening;
    const uncounted = `The provider of ${label} does not count tokens. Have it return tokenUsage.`;
    const account = this.budget.findAccount(side);
    if (account.requests > 0) return;
    if (criteria.maxTokenRatio !== undefined && reply.outputTokens === undefined)
      throw new Refusal(`--max-token-ratio cannot be checked. ${uncounted}`);
    if (this.priceUsage(player, reply) !== null) return;
    account.unpriced = !baseline;
    const advice = hasCounts(reply) ? adviseOnPrice(label, label) : uncounted;
    if (!baseline && maxCost !== undefined) throw new Refusal(`--max-cost cannot be kept. ${advice}`);
    if (criteria.maxCostRatio !== undefined)
      throw new Refusal(`--max-cost-ratio cannot be checked. ${advice}`);
  }
}
