import type { Audit } from '../audit/audit.js';
import { groupBy } from '../util/lists.js';
import { type Block, count, points, withRoughInterval } from './blocks.js';

const formatSpan = (shares: number[]): string =>
  `${points(Math.min(...shares))} to ${points(Math.max(...shares))}`;

function buildBlock(suite: string, audits: Audit[]): Block {
  const row = (name: string, cell: (audit: Audit) => string | number | undefined): string[] => [
    name,
    ...audits.map(cell).map((value) => (typeof value === 'number' ? points(value) : (value ?? '-'))),
  ];
  const rows = [
    row('Games', (audit) => count(audit.games)),
    row('Chance', (audit) => audit.chance),
    ...[...new Set(audits.flatMap(({ shortcuts }) => Object.keys(shortcuts)))].map((name) =>
      row(`${name} scores`, (audit) => audit.shortcuts[name]),
    ),
    row('Any shorter chain scores', ({ prefixes }) => (prefixes?.length ? formatSpan(prefixes) : undefined)),
    row('Learned rule scores', ({ nameless }) => (nameless ? withRoughInterval(nameless) : undefined)),
    row('Informed rule scores', ({ informed }) =>
      informed?.score ? withRoughInterval(informed.score) : undefined,
    ),
    row('Shortcut-proof, %', (audit) => audit.shortcutProof),
    ...Object.keys(audits[0]?.kinds ?? {}).map((kind) =>
      row(`Kind ${kind}, %`, (audit) => audit.kinds[kind]),
    ),
    row('Gold slots, rarest to commonest, %', ({ goldSlots }) => formatSpan(goldSlots)),
    row('tracker agrees', ({ tracker, questions }) => `${count(tracker.agreed)} of ${count(questions)}`),
  ];
  const head = ['', ...audits.map(({ mode, order, rung }) => rung ?? (order ? `order ${order}` : mode))];
  return {
    title: `Audit of ${suite}`,
    table: { head, rows: rows.filter((cells) => cells.slice(1).some((cell) => cell !== '-')) },
  };
}

function learnedNotes(audits: Audit[]): string[] {
  if (!audits.some(({ nameless }) => nameless)) return [];
  const informed = new Set(audits.flatMap(({ informed }) => informed?.rule ?? []));
  return [
    'The learned rule is trained on games of another seed. It sees the lockers and which states were looked at, but ignores who looked.',
    ...Array.from(informed, (rule) => `The informed rule is ${rule}.`),
  ];
}

export function auditBlocks(audits: Audit[]): Block[] {
  const first = audits.find((audit) => audit.tracker.firstDisagreement)?.tracker.firstDisagreement;
  const conclusion = first
    ? `The tracker disagrees with a label, first in ${first}. Check that each template of the wording reads differently.`
    : 'The tracker agrees with every label.';
  return [
    ...Array.from(
      groupBy(audits, ({ suite, mode, order, rung }) => (order || rung ? `${suite}, ${mode}` : suite)),
      ([suite, own]) => buildBlock(suite, own),
    ),
    {
      notes: [...learnedNotes(audits), conclusion],
    },
  ];
}
