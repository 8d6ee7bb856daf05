import CliTable from 'cli-table3';
import { oneLine } from '../io/printable.js';
import type { Block, Table } from './blocks.js';

const NO_BORDERS = Object.fromEntries(
  'top top-mid top-left top-right bottom bottom-mid bottom-left bottom-right left left-mid mid mid-mid right right-mid'
    .split(' ')
    .map((name) => [name, '']),
);

function tableText({ head, rows }: Table): string {
  const table = new CliTable({
    chars: { ...NO_BORDERS, middle: '  ' },
    style: { head: [], border: [], 'padding-left': 0, 'padding-right': 0 },
  });
  table.push(...[head, ...rows].map((row) => row.map((cell) => oneLine(cell))));
  return table.toString().replace(/ +$/gm, '');
}

export function toTerminal(blocks: readonly Block[]): string {
  const texts = blocks.map(({ title, table, notes = [] }) =>
    [title && oneLine(title), table && tableText(table), ...notes.map((note) => oneLine(note))]
      .filter(Boolean)
      .join('\n'),
  );
  return `${texts.join('\n\n')}\n`;
}
