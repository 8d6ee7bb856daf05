import { printable } from '../../io/printable.js';
import type { Block, Table } from '../blocks.js';

export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

function tableHtml({ head, rows }: Table): string {
  const cells = (tag: string, row: string[]): string =>
    `<tr>${row.map((cell) => `<${tag}>${escapeHtml(cell)}</${tag}>`).join('')}</tr>`;
  const body = rows.map((row) => cells('td', row)).join('\n');
  return `<div class="scroll" tabindex="0"><table><thead>${cells('th', head)}</thead><tbody>${body}</tbody></table></div>`;
}

export function blockHtml({ title, table, notes = [] }: Block): string {
  const parts = [
    title && `<h3>${escapeHtml(title)}</h3>`,
    table && tableHtml(table),
    ...notes.map((note) => `<p>${escapeHtml(note)}</p>`),
  ];
  return `<section>${parts.filter(Boolean).join('\n')}</section>`;
}

/** JSON that cannot close its script element. */
export function scriptData(data: unknown): string {
  return JSON.stringify(data).replaceAll('<', '\\u003c');
}

/** A page up to its body. `title` is HTML. */
export const headHtml = (title: string, policy: string, style: string): string => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${style}</style>
</head>`;
