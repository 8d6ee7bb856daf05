import type { Play } from './play.js';
import { priceTokens } from './prices.js';

/** What one question took. A figure is null where it is not known, as in older results. */
export interface QuestionUsage {
  /** The time of the request that answered. Null for a cached reply too. */
  ms: number | null;
  inputTokens: number | null;
  /** Hidden reasoning included. */
  outputTokens: number | null;
  /** In dollars. */
  cost: number | null;
}

/** One entry for each of the play's answers. */
export function listQuestionUsage({ answers, remarks, price }: Play): QuestionUsage[] {
  const { questionMs, questionInputTokens, questionOutputTokens, questionCost } = remarks;
  return answers.map((_, index) => {
    const inputTokens = questionInputTokens?.[index] ?? null;
    const outputTokens = questionOutputTokens?.[index] ?? null;
    // promptfoo gives a cost of 0 to a model whose price it does not know.
    const cost = price ? priceTokens(price, inputTokens, outputTokens) : questionCost?.[index] || null;
    return { ms: questionMs?.[index] ?? null, inputTokens, outputTokens, cost };
  });
}
