// The top of the page: each suite's models, best first, and which of them to choose.
import type { Recommendation } from '../../comparison/recommendation.js';
import type { Overall } from '../../scoring/overall.js';
import type { Scorecard } from '../../scoring/scorecard.js';
import { at } from '../../util/lists.js';
import { dollars, withInterval, yardstick } from '../blocks.js';
import { rungCountOf } from '../climb-blocks.js';
import { describeRecommendation } from '../recommendation-blocks.js';
import { describeAgreement } from '../repeat-notes.js';
import { describeRungs, horizonText, type Ranked, rankSetups, tokensText } from '../scorecard-blocks.js';
import { describeFewUnanswered } from '../unanswered-notes.js';
import { describeLatency } from '../usage-text.js';
import { describeStandings } from '../yardsticks.js';
import { barsHtml, linesKeyHtml, type ScoreRow } from './bars.js';
import { costChartHtml } from './cost-chart.js';
import { blockHtml, escapeHtml } from './markup.js';

/** Each setup's rows, best first. The ladder leads, since its rungs say the most. */
export function listSetups(card: Scorecard): Ranked[] {
  const hasRungs = ({ rows }: Ranked): number => Number(rows.some(({ climb, ladder }) => climb ?? ladder));
  return rankSetups(card).sort((a, b) => hasRungs(b) - hasRungs(a));
}

/** Writes a score as a level, if the games have rungs. */
export const figureIn =
  (rungs: number | undefined) =>
  (score: number): string =>
    yardstick(score, rungs);

/** What the list of games calls a row's model, and the markup of a link to its misses there. */
export type FindListed = (row: Overall) => { name: string; linkHtml: string };

function buildScoreRow(row: Overall, findListed: FindListed): ScoreRow {
  const { score, baseline, chance, bar, climb, horizon, outputTokens, cost, latency, findings } = row;
  const { name, linkHtml } = findListed(row);
  const sentences = [describeRungs(row) ?? findings[0]?.sentence, describeFewUnanswered(row)];
  const figures = [
    horizon && `horizon ${horizonText(horizon)}`,
    !baseline && cost !== null && `${dollars(cost)} for this run`,
    latency && describeLatency(latency),
    !baseline && outputTokens !== null && `${tokensText(outputTokens)} output tokens per question`,
  ].filter(Boolean);
  const text = [escapeHtml(sentences.filter(Boolean).join(' ')), linkHtml].filter(Boolean).join(' ');
  return {
    name,
    score,
    kind: baseline ? 'baseline' : 'model',
    chance,
    bar,
    figure: climb && `Level ${withInterval(climb.level)} of ${climb.rungs.length}`,
    notesHtml: `${text && `<p>${text}</p>`}${figures.length > 0 ? `<small>${figures.join(' · ')}</small>` : ''}`,
  };
}

export function rankingHtml(
  card: Scorecard,
  recommendations: readonly Recommendation[],
  findListed: FindListed,
): string {
  const sections = listSetups(card).map(({ setup, rows, entries }) => {
    const bars = rows.map(({ bar }) => bar);
    const scores = [
      barsHtml(rows.map((row) => buildScoreRow(row, findListed))),
      linesKeyHtml(at(rows, 0).chance, bars, figureIn(rungCountOf(rows))),
      blockHtml({ notes: [...describeStandings(rows, card), ...describeAgreement(rows)] }),
    ];
    const choice = recommendations.find((one) => one.setup === setup);
    return [
      `<h3>${escapeHtml(setup)}</h3>`,
      `<div class="ranking"><div>${scores.join('')}</div>${costChartHtml(rows, entries)}`,
      choice
        ? `<p class="recommendation"><b>Recommendation:</b> ${escapeHtml(describeRecommendation(choice))}</p>`
        : '',
      '</div>',
    ].join('');
  });
  return sections.join('\n');
}
