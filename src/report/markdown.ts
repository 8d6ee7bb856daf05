import { markdownTable } from 'markdown-table';
import { oneLine } from '../io/printable.js';
import type { Block } from './blocks.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Also breaks what GitHub would turn into a link or a mention. */
function escapeText(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$!#]|:(?=\/\/)|(?<=www)\.|^[-+](?= )/g, '\\$&')
    .replace(/[&<>]/g, (char) => ENTITIES[char] ?? char)
    .replace(/(?<!\w)@/g, '@&#8203;');
}

export function toMarkdown(blocks: readonly Block[]): string {
  const parts = blocks.flatMap(({ title, table, notes = [] }) => [
    ...(title ? [`### ${escapeText(title)}`] : []),
    ...(table ? [markdownTable([table.head, ...table.rows].map((row) => row.map(escapeText)))] : []),
    ...notes.map(escapeText),
  ]);
  return `${parts.join('\n\n')}\n`;
}
