import type { Command } from 'commander';
import { command } from './command.js';
import { withLimitFlags } from './limit-flags.js';
import { WITH_HTML, withOutputFlags } from './output-flags.js';
import { withPriceFlag } from './price-flag.js';

function withCriteriaFlags(made: Command): Command {
  withOutputFlags(made, WITH_HTML, true)
    .option('--base-model <name>', "the base model's label or id, or its column's name")
    .option('--new-model <name>', 'the same for the new model')
    .option('--base-prompt <label>', "the base's prompt, where several hold {{game}}")
    .option('--new-prompt <label>', "the new side's prompt")
    .option('--base-served <names>', 'names that the server may give the base model, with commas between')
    .option('--new-served <names>', 'the same for the new model')
    .option('--margin <points>', 'the drop to tolerate (default: 5)')
    .option(
      '--mode-margin <points>',
      'the drop to tolerate in one mode, where the overall score decides (default: 15)',
    )
    .option('--min <floors...>', 'the lowest score to accept: 60, or zero=80,finite=60')
    .option('--max-errors <percent>', "the share of a mode's games that errors may take (default: 5)");
  return withPriceFlag(withLimitFlags(made));
}

export function addVerdicts(program: Command): void {
  withCriteriaFlags(
    command(
      program,
      'gate [promptfoo-flags...]',
      'play two models until it is known if the new one is no worse',
      () => import('../gate.js'),
    ),
  )
    .usage('[options] [-- promptfoo flags]')
    .option('-c, --config <file>', "promptfoo's config")
    .option('--base <file>', 'use a stored run for the base')
    .option(
      '--max-games <n>',
      'the most games to play in each mode (default: 400, or 1,200 single questions)',
    )
    .option('--max-cost <dollars>', 'the most that this run may spend, on both models')
    .option('--cache', "let promptfoo's cache answer for the models")
    .option('--no-cache', 'ask the models (the default)')
    .option('--results <file>', 'where the rows go (default: gate-results.jsonl)')
    .addHelpText(
      'after',
      '\nExit codes: 0 no worse; 1 worse, or a floor or a limit missed;\n2 cannot compare; 3 undecided at --max-games or --max-cost.',
    );

  withCriteriaFlags(
    command(
      program,
      'compare <base> [new]',
      'is NEW no worse than BASE? Each is a file, a folder or a,b,c',
      () => import('../compare.js'),
    ),
  )
    .option('--overall', 'let the overall score decide, by the margins of gate')
    .option('--cache', "accept NEW's replies from promptfoo's cache, though BASE asked the same")
    .option('--strict', 'exit 3 if inconclusive')
    .addHelpText(
      'after',
      '\nExit codes: 0 pass; 1 worse, or a floor or a limit missed;\n2 cannot compare; 3 inconclusive, with --strict.',
    );
}
