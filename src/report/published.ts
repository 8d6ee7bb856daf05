import type { Scorecard } from '../scoring/scorecard.js';
import type { Setup } from '../suites/setup.js';
import type { Block } from './blocks.js';

/** From the result files in the authors' repository, RutaTang/Pick-the-Right-Stuff. */
export const PUBLISHED = {
  source: 'Tang and Belle, arXiv 2406.04800',
  caveat:
    "Published by the paper's authors, not measured here: 60 games a mode at seed 1, temperature 0, 20 output tokens, no intervals. " +
    'Our wording differs from theirs, so your scores can be set beside these, but are not a replication.',
  scores: [
    { model: 'gemma:7b-instruct', zero: 43.0, finite: 34.33 },
    { model: 'mistral:7b-instruct', zero: 40.0, finite: 34.33 },
    { model: 'qwen:72b-chat', zero: 37.0, finite: 31.0 },
    { model: 'llama3:70b-instruct', zero: 36.0, finite: 28.33 },
    { model: 'gpt-3.5-turbo', zero: 30.67, finite: 25.33 },
    { model: 'qwen:7b-chat', zero: 5.67, finite: 4.67 },
  ],
  laterRun: [
    { model: 'gemma:7b-instruct', zero: 27.67, finite: 22.33 },
    { model: 'mistral:7b-instruct', zero: 40.0, finite: 38.33 },
    { model: 'qwen:72b-chat', zero: 37.33, finite: 30.33 },
    { model: 'llama3:70b-instruct', zero: 41.0, finite: 36.0 },
    { model: 'gpt-3.5-turbo', zero: 36.67, finite: 31.33 },
    { model: 'gpt-4o', zero: 56.67, finite: 39.0 },
  ],
};

/** The paper's suite with its 5 users, in any wording. */
export const isPaperSetup = (setup: Setup | undefined): boolean =>
  setup?.suite === 'paper' && setup.knobs.users === 5;

export const hasPaperGames = (card: Scorecard): boolean => Object.values(card.setups).some(isPaperSetup);

export function publishedBlocks(card: Scorecard): Block[] {
  if (!hasPaperGames(card)) return [];
  const runs = [PUBLISHED.scores, PUBLISHED.laterRun];
  const rows = [...new Set(runs.flat().map(({ model }) => model))].map((model) => [
    model,
    ...runs.flatMap((run) => {
      const scores = run.find((row) => row.model === model);
      return [scores?.zero.toFixed(2) ?? '-', scores?.finite.toFixed(2) ?? '-'];
    }),
  ]);
  const head = ['Model', 'zero', 'finite', "zero, authors' later run", "finite, authors' later run"];
  return [
    { title: `Published scores (${PUBLISHED.source})`, table: { head, rows }, notes: [PUBLISHED.caveat] },
  ];
}
