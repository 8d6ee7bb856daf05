import { type Command, Option } from 'commander';

export const WITH_HTML = 'text, markdown, json or html';
export const WITH_CSV = 'text, markdown, json, html or csv';

export function withOutputFlags(made: Command, formats = 'text, markdown or json', several = false): Command {
  const out = several
    ? new Option('-o, --out <file>', 'write to a file; repeat it for several formats').argParser(
        (file, before: string[] = []) => [...before, file],
      )
    : new Option('-o, --out <file>', 'write to a file');
  return made
    .option('--format <name>', `${formats} (default: what the ending of --out implies, or else text)`)
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .addOption(out)
    .hook('preAction', async () => (await import('../output.js')).checkFormats(made.opts(), formats));
}
