import { extname } from 'node:path';
import { InputError } from '../io/input-error.js';
import {
  choiceOption,
  option,
  type Parsed,
  parseOptions,
  switchOption,
  textOption,
} from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { write } from '../io/write-file.js';
import { asJson } from '../library/json.js';
import type { Block } from '../report/blocks.js';

const FORMATS = ['text', 'markdown', 'json', 'html', 'csv'] as const;
type Format = (typeof FORMATS)[number];
const BY_ENDING: Record<string, Format> = {
  '.md': 'markdown',
  '.json': 'json',
  '.html': 'html',
  '.htm': 'html',
  '.csv': 'csv',
};
const WRITERS: Partial<Record<Format, string>> = {
  html: 'Only report, trend, compare and gate write HTML.',
  csv: 'Only report writes CSV, with a row for each question in the results.',
};

export const OUTPUT = { format: choiceOption([...FORMATS, 'md']), json: switchOption, out: textOption };
export type OutputFlags = Parsed<typeof OUTPUT>;

/** For a command that takes `-o` several times. */
export const OUTPUTS = {
  ...OUTPUT,
  out: option('the name of a file', (value) => {
    const names = [value].flat().map((name) => String(name).trim());
    return names.every(Boolean) ? [...new Set(names)] : undefined;
  }),
};

export const isFile = ({ out }: OutputFlags): boolean => out !== undefined && out !== '-';

export function chooseFormat({ format, json, out }: OutputFlags): Format {
  if (json) return 'json';
  return format === 'md' ? 'markdown' : (format ?? BY_ENDING[extname(out ?? '').toLowerCase()] ?? 'text');
}

/** Among several files, an ending that names a format wins over `--format`. */
export function listOutputs({ out = [], format, json }: Parsed<typeof OUTPUTS>): OutputFlags[] {
  if (out.length < 2) return [{ out: out[0], format, json }];
  return out.map((path) =>
    chooseFormat({ out: path }) === 'text' ? { out: path, format, json } : { out: path },
  );
}

/** Refuses a format that is not among `allowed`, before the command has done or paid for any work. */
export function checkFormats({ out, format, json }: Fields, allowed: string): void {
  for (const chosen of listOutputs(parseOptions(OUTPUTS, { out, format, json })).map(chooseFormat))
    if (!allowed.includes(chosen)) throw new InputError(`${WRITERS[chosen]} Use --format ${allowed}.`);
}

/** Prints a command's result: `data` as JSON, or `blocks` as text or Markdown. */
export async function present(flags: OutputFlags, data: object, blocks: Block[]): Promise<void> {
  checkFormats(flags, 'text, markdown or json');
  const format = chooseFormat(flags);
  let text = asJson(data);
  if (format === 'text') text = (await import('../report/terminal.js')).toTerminal(blocks);
  if (format === 'markdown') text = (await import('../report/markdown.js')).toMarkdown(blocks);
  await write([text], flags.out);
}
