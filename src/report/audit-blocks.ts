import type { Audit } from '../audit/audit.js';
import { plural } from '../io/printable.js';
import { at, groupBy, sum } from '../util/lists.js';
import { type Block, count, points, withRoughInterval } from './blocks.js';

const formatSpan = (shares: number[]): string =>
  `${points(Math.min(...shares))} to ${points(Math.max(...shares))}`;

const nameStratum = ({ order, rung }: Audit): string | undefined =>
  rung ?? (order ? `order ${order}` : undefined);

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
    row('Share of a slot in the right answers, %', ({ goldSlots }) => formatSpan(goldSlots)),
    row('Tracker agrees', ({ tracker, questions }) => `${count(tracker.agreed)} of ${count(questions)}`),
  ];
  const head = ['', ...audits.map((audit) => nameStratum(audit) ?? audit.mode)];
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

function describeBestRule({ shortcuts, nameless, informed }: Audit): string {
  const scores = { ...shortcuts, 'learned rule': nameless?.value, 'informed rule': informed?.score?.value };
  const [name, score = 0] = Object.entries(scores).reduce((best, other) =>
    (other[1] ?? 0) > (best[1] ?? 0) ? other : best,
  );
  return `${count(score)} ${name}`;
}

/** For a suite with rungs or orders, whose whole tables fill several screens. */
function summaryBlock(suite: string, audits: Audit[]): Block {
  const modes = [...new Set(audits.map(({ mode }) => mode))];
  const rows = Array.from(groupBy(audits, nameStratum), ([stratum = '', own]) => [
    stratum,
    ...modes.map((mode) => own.filter((audit) => audit.mode === mode).map(describeBestRule)[0] ?? '-'),
  ]);
  const { chance } = at(audits, 0);
  const fewest = Math.min(...audits.map(({ questions }) => questions));
  return {
    title: `Audit of ${suite}: the score of the best shortcut`,
    table: { head: ['', ...modes], rows },
    notes: [
      `Chance is ${count(chance)}. Each cell is the best of several shortcuts on ${plural(fewest, 'question')}, so luck lifts it. Raise --games to reduce that.`,
      ...(audits.some(({ rung }) => rung)
        ? ['The lowest rungs are easy by design, but no shortcut passes both "seen" and "unseen".']
        : []),
      'Add --details for every shortcut.',
    ],
  };
}

function writeConclusion(audits: Audit[]): string {
  const questions = sum(audits.map((audit) => audit.questions));
  const disagreed = questions - sum(audits.map(({ tracker }) => tracker.agreed));
  const first = audits.find((audit) => audit.tracker.firstDisagreement)?.tracker.firstDisagreement;
  const tracker = 'The tracker, which reads only the text,';
  return first
    ? `${tracker} disagrees with ${count(disagreed)} of ${plural(questions, 'label')}, first in ${first}. Check that each template of the wording reads differently.`
    : `${tracker} agrees with all ${plural(questions, 'label')}.`;
}

export function auditBlocks(audits: Audit[], details = true): Block[] {
  const tables = [...groupBy(audits, ({ suite }) => suite)].flatMap(([suite, own]) => {
    if (!own.some(nameStratum)) return buildBlock(suite, own);
    if (!details) return summaryBlock(suite, own);
    return Array.from(
      groupBy(own, ({ mode }) => mode),
      ([mode, some]) => buildBlock(`${suite}, ${mode}`, some),
    );
  });
  return [{ notes: [writeConclusion(audits)] }, ...tables, { notes: details ? learnedNotes(audits) : [] }];
}
