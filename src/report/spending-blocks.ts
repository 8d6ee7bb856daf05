import type { Spending } from '../comparison/spending.js';
import { LIMITED_BY, MEASURES, type Measure } from '../comparison/spending-limits.js';
import { plural } from '../io/printable.js';
import type { Estimate } from '../statistics/interval.js';
import { listWords } from './usage-text.js';

/** 0.052, 0.85, 1.04, 3.0, 120: a ratio near 1 needs the most digits. */
function countDecimals(ratio: number): number {
  if (ratio === 0 || ratio >= 100) return 0;
  return ratio >= 2 ? 1 : Math.max(2, 1 - Math.floor(Math.log10(ratio)));
}

export function describeRatio(measure: Measure, { value, low, high }: Estimate): string {
  const [middle, from, to] = [value, low, high].map((ratio) =>
    ratio.toFixed(Math.max(countDecimals(value), ratio < 0.1 ? countDecimals(ratio) : 0)),
  );
  return `${middle} times the ${LIMITED_BY[measure].noun}${from === to ? '' : ` (${from} to ${to})`}`;
}

/** For the headline, one for each missed limit: "the new model takes 2.2 times the cost, over --max-cost-ratio 1.5". */
export function describeMissedLimits(spending: Spending): string[] {
  return MEASURES.flatMap((measure) => {
    const { ratio, limit, met } = spending[measure];
    if (!ratio || limit === null || met) return [];
    let decimals = countDecimals(ratio.value);
    // A near miss must not read as "2.0, over the limit of 2".
    while (Number(ratio.value.toFixed(decimals)) <= limit) decimals++;
    const { noun, flag } = LIMITED_BY[measure];
    return `the new model takes ${ratio.value.toFixed(decimals)} times the ${noun}, over ${flag} ${limit}`;
  });
}

/** A limit is judged by the ratio's value, so a user should hear when another run could fall on its other side. */
function describeLimit(measure: Measure, { ratio, limit, met }: Spending[Measure]): string[] {
  if (!ratio || limit === null) return [];
  const close = ratio.low < limit && limit < ratio.high;
  const verdict = `${met ? 'is within' : 'is over'} ${LIMITED_BY[measure].flag} ${limit}`;
  return [
    `The ratio of ${LIMITED_BY[measure].noun} ${verdict}${close ? ', but the interval holds the limit, so another run could differ' : ''}.`,
  ];
}

/** The ratios in a sentence, then what the user should know of them. */
export function spendingNotes(spending: Spending): string[] {
  const ratios = MEASURES.flatMap((measure) => {
    const { ratio } = spending[measure];
    return ratio ? describeRatio(measure, ratio) : [];
  });
  const questions = Math.max(...MEASURES.map((measure) => spending[measure].questions));
  const limits = MEASURES.flatMap((measure) => describeLimit(measure, spending[measure]));
  const lacking = MEASURES.filter((measure) => !spending[measure].ratio);
  const nouns = listWords(lacking.map((measure) => LIMITED_BY[measure].noun));
  // One cause is enough to act on, and the JSON has them all.
  const unmeasured = lacking
    .slice(0, 1)
    .map((first) => `There is no ratio for ${nouns}. ${spending[first].unmeasured}`);
  const sentence = `The new model takes ${listWords(ratios)}, on ${plural(questions, 'question')} that both answered.`;
  return [
    ...(ratios.length > 0 ? [[sentence, ...limits].join(' ')] : []),
    ...(spending.latency.ratio && !spending.playedTogether
      ? [
          "Warning: the base's latency was measured at another time, when its server may have been more or less busy. Play both models in one run to compare their speed.",
        ]
      : []),
    ...unmeasured,
  ];
}
