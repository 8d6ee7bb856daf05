import type { Command } from 'commander';
import { command } from './command.js';
import { WITH_HTML, withOutputFlags } from './output-flags.js';

export function addReports(program: Command): void {
  withOutputFlags(
    command(
      program,
      'report <results...>',
      "scorecard and diagnosis from promptfoo's -o files, folders, an eval id or latest",
      () => import('../report.js'),
    ),
    WITH_HTML,
  );
}
