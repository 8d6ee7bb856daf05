import stringWidth from 'string-width';
import wrapAnsi from 'wrap-ansi';
import { oneLine } from '../io/printable.js';
import { at, range, sum } from '../util/lists.js';
import type { Block, Table } from './blocks.js';

const GAP = 2;
const NARROWEST = 40;
/** A name or phrase is wrapped, but to no less than this. */
const LEAST_TEXT = 20;
/** A figure with its interval, which is never split. */
const FIGURE = /^[-+$]?\d[\d.,]*%?(?: \([^)]*\)| to [\d.,]+| of [\d,]+)?$/;

/** Output that goes to a file or a pipe takes COLUMNS, or else 80. */
export function terminalWidth(): number {
  return Math.max(NARROWEST, process.stdout.columns || Number(process.env.COLUMNS) || 80);
}

export function wrapped(text: string, width = terminalWidth()): string {
  return text.replace(/.+/g, (line) =>
    line.length * 2 <= width || stringWidth(line) <= width ? line : wrapAnsi(line, width, { hard: true }),
  );
}

/** A model's name has no spaces, so a cell may also break after a colon, a slash or a hyphen. */
function cellLines(cell: string, width: number): string[] {
  const lines = [''];
  for (const piece of cell.split(/(?<=[ :/]|\w-)/)) {
    if (at(lines, -1) && stringWidth((at(lines, -1) + piece).trimEnd()) > width) lines.push(piece);
    else lines[lines.length - 1] += piece;
  }
  return lines.flatMap((line) => wrapped(line.trimEnd(), width).split('\n'));
}

interface Column {
  cells: string[];
  natural: number;
  least: number;
}

function columnOf([head = '', ...body]: string[]): Column {
  const widest = (texts: string[]): number =>
    texts.reduce((most, text) => Math.max(most, stringWidth(text)), 1);
  const least = Math.max(
    widest(head.split(/ |(?<=:)/)),
    widest(body.filter((cell) => FIGURE.test(cell))),
    Math.min(LEAST_TEXT, widest(body)),
  );
  return { cells: [head, ...body], natural: widest([head, ...body]), least };
}

const span = (widths: number[]): number => sum(widths) + GAP * (widths.length - 1);

/** Headings wrap first, and then the widest text. */
function fitWidths(columns: Column[], width: number): number[] {
  const widths = columns.map(({ natural }) => natural);
  const bodies = columns.map(({ cells, least }) =>
    Math.max(least, columnOf(['', ...cells.slice(1)]).natural),
  );
  for (const floors of [bodies, columns.map(({ least }) => least)]) {
    while (span(widths) > width) {
      const slack = widths.map((own, index) => own - at(floors, index));
      const index = slack.indexOf(Math.max(...slack));
      if (at(slack, index) <= 0) break;
      widths[index] = at(widths, index) - 1;
    }
  }
  return widths;
}

function renderLines(columns: Column[], width: number): string[] {
  const widths = fitWidths(columns, width);
  return at(columns, 0).cells.flatMap((_, row) => {
    const cells = columns.map((column, index) => cellLines(at(column.cells, row), at(widths, index)));
    return range(Math.max(...cells.map((lines) => lines.length))).map((line) =>
      cells
        .map(
          (lines, index) =>
            (lines[line] ?? '') + ' '.repeat(at(widths, index) + GAP - stringWidth(lines[line] ?? '')),
        )
        .join('')
        .trimEnd(),
    );
  });
}

/** Columns that cannot fit go into further tables below. */
function tableText({ head, rows, keys = 1 }: Table, width: number): string {
  const columns = head.map((name, index) =>
    columnOf([name, ...rows.map((row) => row[index] ?? '')].map((cell) => oneLine(cell))),
  );
  const parts = [columns.slice(0, keys)];
  for (const column of columns.slice(keys)) {
    const part = at(parts, -1);
    if (part.length > keys && span([...part, column].map(({ least }) => least)) > width)
      parts.push([...columns.slice(0, keys), column]);
    else part.push(column);
  }
  return parts.map((part) => renderLines(part, width).join('\n')).join('\n\n');
}

export function toTerminal(blocks: readonly Block[], width = terminalWidth()): string {
  const prose = (text: string): string => wrapped(oneLine(text), width);
  const texts = blocks.map(({ title, table, notes = [] }) =>
    [title && prose(title), table && tableText(table, width), ...notes.map(prose)].filter(Boolean).join('\n'),
  );
  return `${texts.filter(Boolean).join('\n\n')}\n`;
}
