import type { Command } from 'commander';
import type { Fields } from '../../io/plain-data.js';

/** Each command's file loads only when it runs. */
export function command(
  program: Command,
  usage: string,
  description: string,
  load: () => Promise<{ run(flags: Fields, words: string[]): Promise<number> }>,
): Command {
  const made = program.command(usage).description(description);
  return made.action(async () => {
    process.exitCode = await (await load()).run(made.opts(), made.args);
  });
}
