import { recommend } from '../comparison/recommendation.js';
import { scorecardBlocks } from '../report/scorecard-blocks.js';
import { toTerminal } from '../report/terminal.js';
import { PlayCollector } from '../results/play-collector.js';
import { buildScorecard } from '../scoring/scorecard.js';

export interface Closing {
  text: string;
  /** Every game has a finished row. */
  whole: boolean;
}

/** `results` names the run for `report`. Undefined if no row is one of our games. */
export function buildClosing(rows: unknown[], results: string): Closing | undefined {
  const collector = new PlayCollector({ keepMessages: false });
  for (const row of rows) collector.add(row, () => 'a result row');
  const plays = collector.plays();
  if (plays.length === 0) return undefined;
  const card = buildScorecard(plays);
  const next = [
    ...(card.overall.every(({ baseline }) => baseline)
      ? [
          'Baselines are fixed rules, not language models. To test a model, add it under "providers", or pass -r openai:gpt-4.1-mini.',
        ]
      : []),
    `npx belief-history report ${results} -o report.html`,
    'npx promptfoo view',
  ];
  return {
    text: toTerminal([...scorecardBlocks(card, recommend(plays)), { title: 'Next:', notes: next }]),
    whole: plays.every((play) => play.error === undefined),
  };
}
