import type { Command } from 'commander';
import { command } from './command.js';
import { WITH_CSV, WITH_HTML, withOutputFlags } from './output-flags.js';
import { withPriceFlag } from './price-flag.js';

const RESULTS = `
Each result is a file from "promptfoo eval -o", a folder of such files, an
eval's id, or "latest".`;

const TREND = `
Each result is a file from "promptfoo eval --no-cache -o", a folder of such
files, or an eval's id.

Exit codes:
  0  No model is shown to have got worse.
  1  A model has got worse.
  2  The latest run cannot be used, or the input is bad.`;

export function addReports(program: Command): void {
  const report = command(
    program,
    'report <results...>',
    'score the results of promptfoo eval, as text, an HTML page or a CSV file',
    () => import('../report.js'),
  );
  withPriceFlag(withOutputFlags(report, WITH_CSV, true))
    .option('--details', "add each model's mistakes, and more tables")
    .addHelpText('after', RESULTS);

  const trend = command(
    program,
    'trend <results...>',
    'follow each model from run to run, and alert if it has got worse',
    () => import('../trend.js'),
  );
  withPriceFlag(withOutputFlags(trend, WITH_HTML, true))
    .option(
      '--since <run>',
      "ignore all earlier runs, and so accept a drop; give a date in UTC, an eval's id or a file",
    )
    .option(
      '--max-errors <percent>',
      'set a run aside if an outage took more than this percentage of its games (default: 5)',
    )
    .option('--all', 'list every run in the terminal, not only the latest ones')
    .addHelpText('after', TREND);
}
