import { groupBy } from '../game/lists.js';
import { plural } from '../io/printable.js';
import type { ComparedMode, Comparison } from '../scoring/comparison.js';
import type { Paired } from '../scoring/paired.js';
import { type Block, count, points, signedWithInterval, withInterval } from './blocks.js';

function verdictText({ verdict, gamesNeeded }: Paired): string {
  if (verdict !== 'inconclusive') return verdict;
  return `inconclusive: ${gamesNeeded ? `about ${count(gamesNeeded)} games would decide` : 'too near the margin to decide'}`;
}

function blockOf(title: string, modes: ComparedMode[]): Block {
  const columns: Record<string, (mode: ComparedMode) => string | null> = {
    Mode: ({ mode }) => mode,
    Games: ({ paired }) => paired && count(paired.games),
    Base: ({ base }) => base && withInterval(base.score),
    New: (mode) => withInterval(mode.new.score),
    Difference: ({ paired }) => paired && signedWithInterval(paired.difference),
    Spread: ({ paired }) => paired && points(paired.spread),
    Verdict: ({ paired }) => paired && verdictText(paired),
    Floor: ({ floor }) => floor && `${floor.min} ${floor.met ? 'met' : 'missed'}`,
  };
  const used = Object.entries(columns).filter(([, cell]) => modes.some(cell));
  return {
    title,
    table: {
      head: used.map(([name]) => name),
      rows: modes.map((mode) => used.map(([, cell]) => cell(mode) ?? '-')),
    },
    notes: modes
      .filter(({ leftOut }) => leftOut > 0)
      .map(({ mode, leftOut }) => `Left out of ${mode} for errors: ${plural(leftOut, 'game')}.`),
  };
}

function conclusionOf({ outcome, modes }: Comparison): string {
  const where = (test: (mode: ComparedMode) => boolean): string =>
    [...new Set(modes.filter(test).map(({ mode }) => mode))].join(', ');
  if (outcome === 'pass') return 'Result: PASS.';
  if (outcome === 'inconclusive')
    return `Result: INCONCLUSIVE in ${where(({ paired }) => paired?.verdict === 'inconclusive')}.`;
  const regressed = where(({ paired }) => paired?.verdict === 'regressed');
  const missed = where(({ floor }) => floor?.met === false);
  return `Result: FAIL: ${[regressed && `regressed in ${regressed}`, missed && `floor missed in ${missed}`].filter(Boolean).join('; ')}.`;
}

export function comparisonBlocks(comparison: Comparison): Block[] {
  const { modes, margin, confidence } = comparison;
  const groups = groupBy(
    modes,
    (mode) => `${mode.new.model}${mode.base ? ` against base ${mode.base.model}` : ''}, on ${mode.setup}`,
  );
  const key = `Differences are new minus base, paired by game, with ${Number(confidence.toFixed(1))}% intervals. The margin is ${plural(margin, 'point')}.`;
  const notes = [...(modes.some((mode) => mode.paired) ? [key] : []), conclusionOf(comparison)];
  return [...Array.from(groups, ([title, own]) => blockOf(title, own)), { notes }];
}
