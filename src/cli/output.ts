import { extname } from 'node:path';
import { InputError } from '../io/input-error.js';
import { choiceOption, type Parsed, switchOption, textOption } from '../io/option-schemas.js';
import { write } from '../io/write-file.js';
import type { Block } from '../report/blocks.js';

const FORMATS = ['text', 'markdown', 'json', 'html'] as const;
type Format = (typeof FORMATS)[number];
const BY_ENDING: Record<string, Format> = {
  '.md': 'markdown',
  '.json': 'json',
  '.html': 'html',
  '.htm': 'html',
};

export const OUTPUT = { format: choiceOption([...FORMATS, 'md']), json: switchOption, out: textOption };
export type OutputFlags = Parsed<typeof OUTPUT>;

export function chooseFormat({ format, json, out }: OutputFlags): Format {
  if (json) return 'json';
  return format === 'md' ? 'markdown' : (format ?? BY_ENDING[extname(out ?? '').toLowerCase()] ?? 'text');
}

/** Prints a command's result: `data` as JSON, or `blocks` as text or Markdown. */
export async function present(flags: OutputFlags, data: object, blocks: Block[]): Promise<void> {
  const format = chooseFormat(flags);
  if (format === 'html')
    throw new InputError('Only report, compare and gate write HTML. Use --format text, markdown or json.');
  let text = `${JSON.stringify({ format: 1, ...data }, null, 2)}\n`;
  if (format === 'text') text = (await import('../report/terminal.js')).toTerminal(blocks);
  if (format === 'markdown') text = (await import('../report/markdown.js')).toMarkdown(blocks);
  await write([text], flags.out);
}
