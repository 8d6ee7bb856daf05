// RFC 4180.
import { printable } from '../io/printable.js';

export type Cell = string | number | null | undefined;

/** Excel holds 32,767 characters in a cell, and spills the rest into new rows. */
const MOST_CHARACTERS = 32_000;
/** What a spreadsheet may take for the start of a formula, in full-width forms too. */
const FORMULA = /^\s*[=+\-@＝＋－＠]/;

function formatCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  if (cell === '') return '';
  const whole = printable(cell.replace(/\r\n?/g, '\n'));
  // The end of a reply holds its answer.
  const text = whole.length > MOST_CHARACTERS ? `...${whole.slice(-MOST_CHARACTERS)}` : whole;
  return `"${FORMULA.test(text) ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

export function* toCsv<Row>(
  rows: Iterable<Row>,
  columns: Record<string, (row: Row) => Cell>,
): Generator<string> {
  yield `${Object.keys(columns).join(',')}\r\n`;
  const cells = Object.values(columns);
  for (const row of rows) yield `${cells.map((cell) => formatCell(cell(row))).join(',')}\r\n`;
}
