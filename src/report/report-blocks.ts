import type { Recommendation } from '../comparison/recommendation.js';
import type { Scorecard } from '../scoring/scorecard.js';
import type { Block } from './blocks.js';
import { detailBlocks } from './detail-blocks.js';
import { findingBlocks } from './diagnosis-blocks.js';
import { hasPaperGames } from './published.js';
import { scorecardBlocks } from './scorecard-blocks.js';

export function reportBlocks(
  card: Scorecard,
  {
    details = true,
    recommendations,
  }: { details?: boolean; recommendations?: readonly Recommendation[] } = {},
): Block[] {
  const more = hasPaperGames(card) ? "mistakes and the paper's published scores" : 'more tables and mistakes';
  return [
    ...scorecardBlocks(card, recommendations),
    ...(details
      ? [...findingBlocks(card), ...detailBlocks(card)]
      : [{ notes: [`Add --details for ${more}, or -o report.html.`] }]),
  ];
}
