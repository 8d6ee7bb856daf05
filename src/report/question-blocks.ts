// The parts of a scorecard that only single questions have.
import type { Overall } from '../scoring/overall.js';
import { groupBy } from '../util/lists.js';
import { type Block, points, withRoughInterval } from './blocks.js';

/** What a model can do, and where it first fails. Undefined if its games are no single questions. */
export function describeQuestions({ ladder }: Overall): string | undefined {
  if (!ladder) return undefined;
  if (!ladder.dependsOnPhrasing) return ladder.sentence;
  const scores = ladder.byPhrasing.flatMap(({ score }) => score?.value ?? []);
  return `${ladder.sentence} Its score depends on the phrasing: from ${points(Math.min(...scores))} to ${points(Math.max(...scores))}.`;
}

/** The share right on each rung, with a column for each model of one setup. */
export function questionBlocks(rows: readonly Overall[]): Block[] {
  const scored = rows.filter(({ ladder }) => ladder);
  if (scored.length === 0) return [];
  const rungs = groupBy(
    scored.flatMap(({ ladder }) => ladder?.rungs ?? []).sort((a, b) => a.number - b.number),
    ({ rung }) => rung,
  );
  const cells = Array.from(rungs, ([name, [first]]) => [
    `${first?.number} ${name}`,
    ...scored.map(({ ladder }) => withRoughInterval(ladder?.rungs.find(({ rung }) => rung === name)?.right)),
  ]);
  return [{ table: { head: ['Rung, % right', ...scored.map(({ model }) => model)], rows: cells } }];
}
