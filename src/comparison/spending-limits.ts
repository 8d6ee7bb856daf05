import { numberOption, type Parsed } from '../io/option-schemas.js';

export const MEASURES = ['outputTokens', 'cost', 'latency'] as const;
export type Measure = (typeof MEASURES)[number];

const ratioOption = numberOption(0.001, 1e6);

/** The options that limit the new model's spending, each as a ratio to the base's. */
export const LIMITS = { maxTokenRatio: ratioOption, maxCostRatio: ratioOption, maxLatencyRatio: ratioOption };
export type Limits = Parsed<typeof LIMITS>;

export const LIMITED_BY = {
  outputTokens: { option: 'maxTokenRatio', flag: '--max-token-ratio', noun: 'output tokens' },
  cost: { option: 'maxCostRatio', flag: '--max-cost-ratio', noun: 'cost' },
  latency: { option: 'maxLatencyRatio', flag: '--max-latency-ratio', noun: 'latency' },
} as const;

export const hasLimits = (limits: Limits): boolean =>
  MEASURES.some((measure) => limits[LIMITED_BY[measure].option] !== undefined);
