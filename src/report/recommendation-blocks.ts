import type { Recommendation } from '../comparison/recommendation.js';
import type { Measure } from '../comparison/spending-limits.js';
import { groupBy } from '../util/lists.js';
import { type Block, points } from './blocks.js';
import { describeRatio } from './spending-blocks.js';
import { listWords } from './usage-text.js';

const LEFT_OUT: Record<Recommendation['leftOut'][number]['reason'], string> = {
  errors: 'too many games ended in an error',
  unanswered: 'too many replies held no answer',
  unfinished: 'the run was not finished',
  chance: 'the score was not shown to be above chance',
  'other games': 'no game was shared with the best',
};

const TITLES: Record<Measure, string> = {
  cost: 'is the cheapest',
  outputTokens: 'writes the fewest output tokens',
  latency: 'is the fastest',
};

/** Where a price is missing, output tokens stand in for cost. */
function listWinners({ cheapest, fewestOutputTokens, fastest, tied }: Recommendation): [Measure, string][] {
  const winners: [Measure, string | null][] = [
    cheapest === null ? ['outputTokens', fewestOutputTokens] : ['cost', cheapest],
    ['latency', fastest],
  ];
  const differs = (measure: Measure): boolean =>
    tied.some(({ spending }) => spending[measure].base !== spending[measure].new);
  return winners.filter((winner): winner is [Measure, string] => winner[1] !== null && differs(winner[0]));
}

function describeWinners(recommendation: Recommendation): string[] {
  const { best, tied } = recommendation;
  return Array.from(
    groupBy(listWinners(recommendation), ([, model]) => model),
    ([model, won]) => {
      const claim = `${model} ${listWords(won.map(([measure]) => TITLES[measure])).replace('cheapest and is', 'cheapest and')}`;
      const rival = tied.find((one) => one.model === model);
      if (!rival) return `${claim}.`;
      const ratios = won.flatMap(([measure]) => {
        const { ratio } = rival.spending[measure];
        return ratio ? describeRatio(measure, ratio) : [];
      });
      const against = ratios.length > 0 ? `takes ${listWords(ratios)}, and ` : '';
      return `${claim}. Against ${best}, it ${against}could score up to ${points(rival.couldBeWorseBy)} points less.`;
    },
  );
}

function describeChoice(recommendation: Recommendation): string {
  const { best, aboveBar, tied, worse, cheapest, fastest } = recommendation;
  if (best === null) return 'None, because no model was both measured and shown to be above chance.';
  if (tied.length === 0) {
    if (worse.length === 0) return `${best} is the only model that could be ranked.`;
    return `${aboveBar === false ? best : `Choose ${best}: it`} scores clearly above ${listWords(worse)}.`;
  }
  const [first, ...others] = describeWinners(recommendation);
  const lacking = [cheapest === null && 'a price', fastest === null && 'a latency'].filter(
    (what) => what !== false,
  );
  return [
    `${best} has the highest score, but ${listWords(tied.map(({ model }) => model))} cannot be told apart from it.`,
    first && `Among them, ${first}`,
    ...others,
    lacking.length > 0 &&
      `We lack ${lacking.join(' and ')} for at least one of them${cheapest === null ? '. Pass --price LABEL=IN/OUT to compare costs' : ''}.`,
    fastest !== null &&
      tied.some(({ spending }) => !spending.playedTogether) &&
      'Their latencies were measured at different times.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function describeRecommendation(recommendation: Recommendation): string {
  const leftOut = Array.from(
    groupBy(recommendation.leftOut, ({ reason }) => reason),
    ([reason, own]) =>
      `${listWords(own.map(({ model }) => model))} ${own.length > 1 ? 'are' : 'is'} left out, because ${LEFT_OUT[reason]}.`,
  );
  const doubt =
    recommendation.aboveBar === false
      ? ['Even the best is not clearly above a rule that tracks no beliefs.']
      : [];
  return [describeChoice(recommendation), ...doubt, ...leftOut].join(' ');
}

export function recommendationBlocks(recommendations: readonly Recommendation[]): Block[] {
  return recommendations.map((one) => ({
    title: recommendations.length > 1 ? `Recommendation: ${one.setup}` : 'Recommendation',
    notes: [describeRecommendation(one)],
  }));
}
