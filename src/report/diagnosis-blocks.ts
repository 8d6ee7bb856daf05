import type { Facet } from '../families/family.js';
import { scoresBy } from '../scoring/diagnosis.js';
import type { Entry, Scorecard } from '../scoring/scorecard.js';
import { at, groupBy } from '../util/lists.js';
import { type Block, count, withRoughInterval } from './blocks.js';

/** The cells of one mode's column, by row name. */
function buildCells({ diagnosis, wrong }: Entry, facets: readonly Facet[]): Map<string, string> {
  return new Map([
    ['Wrong answers', count(wrong)],
    ...diagnosis.mistakes.map(({ name, matched, blind: byChance }): [string, string] => [
      `Matching: ${name}`,
      `${matched.toFixed(0)}% (guess ${byChance.toFixed(0)}%)`,
    ]),
    ...facets.flatMap((facet) =>
      scoresBy(diagnosis, facet).map(({ value, score }): [string, string] => [
        `Score ${facet.at} ${facet.title} ${value}`,
        withRoughInterval(score),
      ]),
    ),
  ]);
}

function buildBlock(title: string, entries: Entry[], facets: readonly Facet[]): Block {
  const columns = entries.map((entry) => buildCells(entry, facets));
  // A later mode leaves room for more mistakes, so it gives their order.
  const mistakes = entries
    .toReversed()
    .flatMap(({ diagnosis }) => diagnosis.mistakes.map(({ name }) => `Matching: ${name}`));
  const all = columns
    .flatMap((cells) => [...cells.keys()])
    .sort(new Intl.Collator('en', { numeric: true }).compare);
  const rows = Array.from(new Set(['Wrong answers', ...mistakes, ...all]), (name) => [
    name,
    ...columns.map((cells) => cells.get(name) ?? '-'),
  ]);
  return { title, table: { head: ['', ...entries.map((entry) => entry.mode)], rows } };
}

export function findingBlocks({ overall, entries }: Scorecard): Block[] {
  const several = new Set(overall.map(({ setup }) => setup)).size > 1;
  const notes = overall.flatMap(({ model, setup, findings, score }) => {
    const name = several ? `${model}, on ${setup}` : model;
    if (findings.length > 0) return findings.map(({ sentence }) => `${name}: ${sentence}`);
    const wrong = entries.some((entry) => entry.model === model && entry.setup === setup && entry.wrong > 0);
    if (wrong) return `${name}: no known mistake stands out from guessing.`;
    if (!score) return `${name}: no game was scored.`;
    return `${name}: ${score.value < 100 ? 'every miss is an unanswered question' : 'no wrong answers'}.`;
  });
  return notes.length > 0 ? [{ title: 'Diagnosis', notes }] : [];
}

export function diagnosisBlocks({ entries, setups }: Scorecard): Block[] {
  const scored = entries.filter((entry) => entry.games > 0);
  if (scored.length === 0) return [];
  const groups = groupBy(scored, ({ model, setup }) => `Details: ${model} on ${setup}`);
  const key =
    '"Guess" is the share that a wrong slot picked at random would match. One answer can match several mistakes.';
  return [
    ...Array.from(groups, ([title, own]) => buildBlock(title, own, setups[at(own, 0).setup]?.facets ?? [])),
    { notes: [key] },
  ];
}
