import type { Bar } from '../../families/family.js';
import type { Estimate } from '../../statistics/interval.js';
import { groupBy } from '../../util/lists.js';
import { points, withInterval } from '../blocks.js';
import { escapeHtml } from './markup.js';

export interface ScoreRow {
  name: string;
  /** A published score has no interval. */
  score: Estimate | number | null;
  kind: 'model' | 'baseline' | 'published';
  chance: number;
  /** The best rule that tracks no beliefs, on the games that this row played. */
  bar?: Bar | undefined;
  /** Printed in place of the score. */
  figure?: string | undefined;
  /** Markup under the row. */
  notesHtml?: string;
}

const at = (score: number): string => `${score.toFixed(1)}%`;

function rowHtml({ name, score, kind, chance, bar, figure, notesHtml = '' }: ScoreRow): string {
  const value = typeof score === 'number' ? score : (score?.value ?? 0);
  const marks = [
    `<i class="bar ${kind}" style="width:${at(value)}"></i>`,
    `<i class="chance" style="left:${at(chance)}"></i>`,
    bar && `<i class="rule" style="left:${at(bar.score)}"></i>`,
    score &&
      typeof score === 'object' &&
      `<i class="whisker" style="left:${at(score.low)};width:${at(score.high - score.low)}"></i>`,
  ];
  const text = figure ?? (typeof score === 'number' ? points(score) : withInterval(score));
  return `<li><span class="name">${escapeHtml(name)}</span><b>${text}</b><span class="track" aria-hidden="true">${marks.filter(Boolean).join('')}</span>${notesHtml}</li>`;
}

/** Scores as bars from 0 to 100, in plain HTML so that they fit any width. */
export const barsHtml = (rows: readonly ScoreRow[]): string =>
  `<ol class="bars">${rows.map(rowHtml).join('\n')}</ol>`;

/** Names the dotted and the dashed line. `figure` writes a score in the chart's unit. */
export function linesKeyHtml(
  chance: number,
  bars: readonly (Bar | undefined)[],
  figure: (score: number) => string = points,
): string {
  const known = bars.filter((bar) => bar !== undefined);
  const rules = Array.from(
    groupBy(known, ({ rule }) => rule),
    ([rule, own]) => {
      const scores = own.map(({ score }) => score);
      const ends = new Set([Math.min(...scores), Math.max(...scores)].map((score) => figure(score)));
      return `${[...ends].join(' to ')} (${rule})`;
    },
  );
  const best = `<span><i class="rule"></i>Bar, the best shortcut: ${escapeHtml(rules.join('; '))}</span>`;
  return `<p class="key lines"><span><i class="chance"></i>Chance: ${figure(chance)}</span> ${rules.length > 0 ? best : ''}</p>`;
}
