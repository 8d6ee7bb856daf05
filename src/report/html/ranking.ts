import { type Contrast, findContrasts } from '../../comparison/ranking.js';
import { inRungs } from '../../scoring/climb.js';
import type { Overall } from '../../scoring/overall.js';
import type { Play } from '../../scoring/play.js';
import type { Scorecard } from '../../scoring/scorecard.js';
import { at, groupBy } from '../../util/lists.js';
import { signedWithInterval, withInterval, yardstick } from '../blocks.js';
import { rungCountOf } from '../climb-blocks.js';
import { describeRungs, horizonText, tokensText } from '../scorecard-blocks.js';
import { describeStandings } from '../yardsticks.js';
import { barsHtml, linesKeyHtml, type ScoreRow } from './bars.js';
import { blockHtml, escapeHtml } from './markup.js';
import { rungChartHtml } from './rung-chart.js';

/** Sentences on every pair of more models than this would fill the screen. */
const FEW = 4;

/** Each setup's rows, with the ladder first: its rungs say the most. */
export function listSetups({ overall }: Scorecard): [string, Overall[]][] {
  const hasRungs = (rows: Overall[]): number => Number(rows.some(({ climb, ladder }) => climb ?? ladder));
  return [...groupBy(overall, (row) => row.setup)].sort(([, a], [, b]) => hasRungs(b) - hasRungs(a));
}

/** Writes a score as a level, if the games have rungs. */
export const figureIn =
  (rungs: number | undefined) =>
  (score: number): string =>
    yardstick(score, rungs);

function buildScoreRow(row: Overall): ScoreRow {
  const { model, score, baseline, chance, bar, climb, horizon, outputTokens } = row;
  const sentences = describeRungs(row);
  const figures = [
    horizon && `horizon ${horizonText(horizon)}`,
    outputTokens !== null && `${tokensText(outputTokens)} output tokens a question`,
  ].filter(Boolean);
  const notes = [
    sentences && `<p>${escapeHtml(sentences)}</p>`,
    figures.length > 0 && `<small>${figures.join('; ')}</small>`,
  ];
  return {
    name: model,
    score,
    kind: baseline ? 'baseline' : 'model',
    chance,
    bar,
    figure: climb && `Level ${withInterval(climb.level)} of ${climb.rungs.length}`,
    notesHtml: notes.filter(Boolean).join(''),
  };
}

function contrastNotes(ranked: readonly Overall[], contrasts: readonly Contrast[]): string[] {
  const rungs = rungCountOf(ranked);
  const notes = ranked.flatMap(({ model }) => {
    const below = contrasts.filter(({ higher }) => higher === model);
    if (ranked.length <= FEW) {
      return below.map(({ lower, difference, clear }) => {
        const claim = clear
          ? `${model} is above ${lower}`
          : `No clear difference between ${model} and ${lower}`;
        return `${claim}: ${rungs ? `${signedWithInterval(inRungs(difference, rungs))} rungs` : signedWithInterval(difference)}.`;
      });
    }
    const clear = below.filter((contrast) => contrast.clear).map(({ lower }) => lower);
    return clear.length > 0 ? `${model} is above ${clear.join(', ')}.` : [];
  });
  return ranked.length > FEW ? [...notes, 'No other two differ clearly.'] : notes;
}

export function rankingHtml(card: Scorecard, plays: readonly Play[]): string {
  const contrasts = groupBy(findContrasts(plays), ({ setup }) => setup);
  const sections = listSetups(card).map(([setup, rows]) => {
    const ranked = rows.toSorted((a, b) => (b.score?.value ?? -1) - (a.score?.value ?? -1));
    const bars = rows.map(({ bar }) => bar);
    return [
      `<h3>${escapeHtml(setup)}</h3>`,
      barsHtml(ranked.map(buildScoreRow)),
      linesKeyHtml(at(rows, 0).chance, bars, figureIn(rungCountOf(rows))),
      rungChartHtml(rows),
      blockHtml({
        notes: [...describeStandings(ranked, card), ...contrastNotes(ranked, contrasts.get(setup) ?? [])],
      }),
    ].join('');
  });
  const key = [
    'Scores are over all modes, with 95% intervals.',
    card.overall.some(({ bar }) => bar) &&
      'The dashed line, the bar, is the best score that we know of for a rule that does not track the beliefs asked about.',
    rungCountOf(card.overall) && 'A level is the mean number of rungs climbed before the first miss.',
    contrasts.size > 0 &&
      'Each difference compares two models on the same games. Its interval is wider when more models are compared.',
  ];
  return `${sections.join('\n')}\n<p class="key">${key.filter(Boolean).join(' ')}</p>`;
}
