import { groupBy } from '../game/lists.js';
import { SHORTCUTS } from '../game/question.js';
import type { Audit } from '../scoring/audit.js';
import { type Block, count, points } from './blocks.js';

function blockOf(suite: string, audits: Audit[]): Block {
  const row = (name: string, cell: (audit: Audit) => string | number | undefined): string[] => [
    name,
    ...audits.map(cell).map((value) => (typeof value === 'number' ? points(value) : (value ?? '-'))),
  ];
  const rows = [
    row('Games', (audit) => count(audit.games)),
    row('Chance', (audit) => audit.chance),
    ...SHORTCUTS.map((name) => row(`${name} scores`, (audit) => audit.shortcuts[name])),
    row('Shortcut-proof, %', (audit) => audit.shortcutProof),
    ...Object.keys(audits[0]?.kinds ?? {}).map((kind) =>
      row(`Kind ${kind}, %`, (audit) => audit.kinds[kind]),
    ),
    row(
      'Gold slots, rarest to commonest, %',
      ({ goldSlots }) => `${points(Math.min(...goldSlots))} to ${points(Math.max(...goldSlots))}`,
    ),
    row('tracker agrees', ({ tracker, questions }) => `${count(tracker.agreed)} of ${count(questions)}`),
  ];
  return { title: `Audit of ${suite}`, table: { head: ['', ...audits.map((audit) => audit.mode)], rows } };
}

export function auditBlocks(audits: Audit[]): Block[] {
  const first = audits.find((audit) => audit.tracker.firstDisagreement)?.tracker.firstDisagreement;
  const conclusion = first
    ? `The tracker disagrees with a label, first in ${first}. Check that each template of the wording reads differently.`
    : 'The tracker agrees with every label.';
  return [
    ...Array.from(
      groupBy(audits, (audit) => audit.suite),
      ([suite, own]) => blockOf(suite, own),
    ),
    { notes: [conclusion] },
  ];
}
