import type { Command } from 'commander';
import { command } from './command.js';
import { withLimitFlags } from './limit-flags.js';
import { WITH_HTML, withOutputFlags } from './output-flags.js';
import { withPriceFlag } from './price-flag.js';

const GATE = `
Exit codes:
  0  The new model is shown to be no worse.
  1  It is worse, or it missed a floor or a limit.
  2  The models could not be compared.
  3  The gate reached --max-games or --max-cost before it could decide.`;

const COMPARE = `
Give each side as a results file, a folder, an eval's id, or several of them
separated by commas. If one run holds both models, give only that run.

Exit codes:
  0  The new model is not shown to be worse.
  1  It is worse, or it missed a floor or a limit.
  2  The runs could not be compared.
  3  The games cannot decide, and you passed --strict.`;

function withCriteriaFlags(made: Command): Command {
  withOutputFlags(made, WITH_HTML, true)
    .option('--base-model <name>', 'the model to compare against, by its label, id or column name')
    .option('--new-model <name>', 'the model to judge, named in the same way')
    .option('--base-prompt <label>', "the base model's prompt, if several prompts hold {{game}}")
    .option('--new-prompt <label>', "the new model's prompt")
    .option(
      '--base-served <names>',
      'other names that the server may give the base model, separated by commas',
    )
    .option('--new-served <names>', 'the same for the new model')
    .option('--margin <points>', 'the drop in score to tolerate (default: 5)')
    .option(
      '--mode-margin <points>',
      'the drop to tolerate in a single mode; compare uses it only with --overall (default: 15)',
    )
    .option(
      '--min <floors...>',
      'fail if the new model scores under this floor in a mode: 60 for every mode, or zero=80,finite=60',
    )
    .option(
      '--max-errors <percent>',
      "give no verdict if more than this percentage of a mode's games end in an error (default: 5)",
    );
  return withPriceFlag(withLimitFlags(made));
}

export function addVerdicts(program: Command): void {
  withCriteriaFlags(
    command(
      program,
      'gate [promptfoo-flags...]',
      'play a base model and a new one until it is clear whether the new one is no worse',
      () => import('../gate.js'),
    ),
  )
    .usage('[options] [-- promptfoo flags]')
    .option('-c, --config <file>', 'the promptfoo config with the models and the games')
    .option('--base <file>', 'use stored results for the base model, instead of playing it')
    .option(
      '--max-games <n>',
      'the most games to play in each mode (default: 400, or 1,200 for single questions)',
    )
    .option('--max-cost <dollars>', 'the most that this run may spend on both models together')
    .option('--cache', 'accept replies from a cache')
    .option('--no-cache', 'always ask the models (the default)')
    .option('--results <file>', 'the file to write the results to (default: gate-results.jsonl)')
    .addHelpText('after', GATE);

  withCriteriaFlags(
    command(
      program,
      'compare <base> [new]',
      'judge from finished runs whether a new model is no worse than a base',
      () => import('../compare.js'),
    ),
  )
    .option(
      '--overall',
      'apply --margin to the overall score and --mode-margin to each mode, as gate does (default: apply --margin to each mode)',
    )
    .option('--cache', "accept the new model's replies even if they came from a cache")
    .option('--strict', 'exit 3, not 0, if the result is inconclusive')
    .addHelpText('after', COMPARE);
}
