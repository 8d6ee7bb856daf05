// What a score is held against: chance, the bar and the ceiling.
import type { Overall } from '../scoring/overall.js';
import type { Entry, Scorecard } from '../scoring/scorecard.js';
import { groupBy } from '../util/lists.js';
import { points, yardstick } from './blocks.js';
import { rungCountOf } from './climb-blocks.js';
import { listWords } from './usage-text.js';

const CEILING = 95;

/** Of the entry with the most games in each mode. */
export function listYardsticks(entries: readonly Entry[]): Entry[] {
  return Array.from(groupBy(entries, (entry) => entry.mode).values(), (own) =>
    own.reduce((a, b) => (b.games > a.games ? b : a)),
  );
}

/** For the rows of one setup. */
export function describeYardsticks(rows: readonly Overall[]): string {
  const { chance, bar } = rows.reduce((a, b) => (b.games > a.games ? b : a));
  const figure = (score: number): string => yardstick(score, rungCountOf(rows));
  return `Chance is ${figure(chance)}${bar ? `, and the bar (the best score of any known shortcut) is ${figure(bar.score)}` : ''}.`;
}

/** Each rule behind the bar of one setup, and what it scores in each mode. */
export function describeBars(entries: readonly Entry[]): string[] {
  const bars = listYardsticks(entries).flatMap(({ mode, bar }) => (bar ? { mode, ...bar } : []));
  return Array.from(
    groupBy(bars, ({ rule }) => rule),
    ([rule, own]) =>
      `The bar is a score of ${listWords(own.map(({ mode, score }) => `${points(score)} in ${mode}`))}. It comes from this rule: ${rule}.`,
  );
}

const isWithinBar = ({ score, bar }: Pick<Entry, 'score' | 'bar'>): boolean =>
  !!score && !!bar && score.low <= bar.score;

const isNearCeiling = ({ score }: Overall): boolean => !!score && score.value >= CEILING;

/** What follows "X is" or "X and Y are". Undefined for a score that needs no remark. */
function judgeStanding(row: Overall, { overall, entries, setups }: Scorecard): string | undefined {
  const { score, chance, baseline, model, setup } = row;
  if (!score || baseline) return undefined;
  if (score.low <= chance) return 'not clearly above chance, so this run shows no belief tracking.';
  if (isWithinBar(row)) return 'not clearly above the bar, so a shortcut could explain the score.';
  const models = overall.filter((other) => other.setup === setup && !other.baseline);
  // One model alone at the top has been told from the others.
  if (isNearCeiling(row) && (models.length === 1 || models.filter(isNearCeiling).length > 1)) {
    const harder = [setups[setup]?.harder, !setups[setup]?.answerOnly && 'answerOnly'].filter(Boolean);
    return `near the ceiling, where scores hardly tell models apart. Compare cost and latency${harder.length > 0 ? `, or try ${harder.join(' or ')}` : ''}.`;
  }
  const modes = entries.filter(
    (entry) => entry.model === model && entry.setup === setup && isWithinBar(entry),
  );
  if (modes.length === 0) return undefined;
  return `not clearly above the bar in ${listWords(modes.map(({ mode }) => mode))}, so a shortcut could explain the score there.`;
}

/** For the rows of one setup. Models that stand alike share a sentence. */
export function describeStandings(rows: readonly Overall[], card: Scorecard): string[] {
  return [...groupBy(rows, (row) => judgeStanding(row, card))].flatMap(([standing, own]) =>
    standing
      ? `${listWords(own.map(({ model }) => model))} ${own.length > 1 ? 'are' : 'is'} ${standing}`
      : [],
  );
}
