import type { Command } from 'commander';
import { command } from './command.js';
import { WITH_CSV, WITH_HTML, withOutputFlags } from './output-flags.js';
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

  const trend = command(
    program,
    'trend <results...>',
    'follow each model from run to run, and alert if it has got worse',
    () => import('../trend.js'),
  );
  withPriceFlag(withOutputFlags(trend, WITH_HTML, true))
    .option(
      '--since <run>',
      "leave out the runs before a date (UTC), an eval's id or a file, to accept a drop as the new normal",
    )
    .option('--max-errors <percent>', "the share of a run's games that an outage may take (default: 5)")
    .option('--all', 'list every run in the terminal, as the other formats do')
    .addHelpText(
      'after',
      '\nEach result is a file from "promptfoo eval --no-cache -o", a folder of them,\nor an eval\'s id.\n\nExit codes: 0 no drop, 1 a model has got worse, 2 the latest run cannot be used.',
    );
}
