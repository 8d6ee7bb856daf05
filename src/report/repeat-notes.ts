import type { Repeats } from '../scoring/repeats.js';
import { points } from './blocks.js';

type Row = Repeats & { model: string };

/** A sentence for each model that was played under --repeat. */
export function describeAgreement(rows: readonly Row[]): string[] {
  return rows.flatMap(({ model, agreement }) =>
    agreement
      ? `Asked a question again, ${model} gave the same answer ${points(agreement.value)}% of the time (${points(agreement.low)}-${points(agreement.high)}).`
      : [],
  );
}

/** One warning for all models, since the remedy is the same. */
export function warnOfMergedRuns(rows: readonly Row[]): string[] {
  const merged = rows.filter(({ mergedRuns }) => mergedRuns);
  if (merged.length === 0) return [];
  const counts = [...new Set(merged.map(({ mergedRuns = [] }) => mergedRuns.length))];
  const runs = `${counts.length > 1 ? 'up to ' : ''}${Math.max(...counts)} runs`;
  const whose =
    merged.length < rows.length ? ` for ${[...new Set(merged.map(({ model }) => model))].join(', ')}` : '';
  return [
    `This report merged ${runs} of the same games${whose}, and their average can hide a bad run. To see them one by one, give the same results to "belief-history trend".`,
  ];
}
