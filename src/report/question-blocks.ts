// The parts of a scorecard that only single questions have.
import type { Overall } from '../scoring/overall.js';
import type { AskedRung } from '../scoring/single-questions.js';
import type { Estimate } from '../statistics/interval.js';
import { at } from '../util/lists.js';
import { type Block, count, points, withRoughInterval } from './blocks.js';

/** What a model can do, and where it first fails. Undefined if its games are no single questions. */
export function describeQuestions({ ladder }: Overall): string | undefined {
  if (!ladder) return undefined;
  if (!ladder.dependsOnPhrasing) return ladder.sentence;
  const scores = ladder.byPhrasing.flatMap(({ score }) => score?.value ?? []);
  return `${ladder.sentence} Its score depends on the phrasing, and runs from ${points(Math.min(...scores))} to ${points(Math.max(...scores))}.`;
}

/** Each rung that some model was asked, lowest first. */
function listRungs(rows: readonly Overall[]): AskedRung[] {
  const all = rows.flatMap(({ ladder }) => ladder?.rungs ?? []);
  return [...new Map(all.map((rung) => [rung.number, rung])).values()].sort((a, b) => a.number - b.number);
}

const findShare = ({ ladder }: Overall, { number }: AskedRung): Estimate | undefined =>
  ladder?.rungs.find((rung) => rung.number === number)?.right ?? undefined;

/** The share right on each rung, in one line for each model of a setup. */
export function questionBlocks(rows: readonly Overall[], name: (row: Overall) => string): Block[] {
  const rungs = listRungs(rows);
  if (rungs.length === 0) return [];
  const scored = rows.filter(({ ladder }) => ladder);
  const shares = scored.map((row) => rungs.map((rung) => findShare(row, rung)));
  const margin = Math.max(
    ...shares.flat().flatMap((share) => (share ? [share.value - share.low, share.high - share.value] : [])),
  );
  const table = {
    head: ['% right by rung', ...rungs.map(({ number }) => String(number))],
    rows: scored.map((row, index) => [
      name(row),
      ...at(shares, index).map((share) => (share ? count(share.value) : '-')),
    ]),
  };
  const key = rungs.map(({ number, rung }) => `${number}=${rung}`).join(', ');
  return [
    { table, notes: [`Rungs: ${key}. Each percentage is uncertain by up to ${Math.ceil(margin)} points.`] },
  ];
}

/** The same with intervals, in a column for each model. */
export function askedRungBlocks(rows: readonly Overall[]): Block[] {
  const scored = rows.filter(({ ladder }) => ladder);
  const cells = listRungs(rows).map((rung) => [
    `${rung.number} ${rung.rung}`,
    ...scored.map((row) => withRoughInterval(findShare(row, rung))),
  ]);
  const head = ['% right by rung', ...scored.map(({ model }) => model)];
  return cells.length > 0 ? [{ table: { head, rows: cells } }] : [];
}
