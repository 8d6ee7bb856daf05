import type { Command } from 'commander';
import { command } from './command.js';
import { WITH_CSV, withOutputFlags } from './output-flags.js';
import { withPriceFlag } from './price-flag.js';

export function addReports(program: Command): void {
  const report = command(
    program,
    'report <results...>',
    "scorecard and diagnosis from promptfoo's -o files, folders, an eval id or latest",
    () => import('../report.js'),
  );
  withPriceFlag(withOutputFlags(report, WITH_CSV, true)).option(
    '--details',
    'add the mistakes and every table to the scorecard (Markdown always has them)',
  );
}
