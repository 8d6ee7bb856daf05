import type { Command } from 'commander';
import { command } from './command.js';
import { withGameFlags } from './game-flags.js';
import { withOutputFlags } from './output-flags.js';
import { withPriceFlag } from './price-flag.js';

const EXAMPLES = `
Examples:
  belief-history plan --suite ladder --no-climb --price 0.4/1.6
  belief-history plan -c promptfooconfig.yaml --like small-run.jsonl`;

export function addPlan(program: Command): void {
  const plan = command(
    program,
    'plan',
    'estimate what a run or a gate will cost, without sending a request',
    () => import('../plan.js'),
  )
    .option('-c, --config <file>', 'take the games and the models from a promptfoo config')
    .option(
      '--like <results...>',
      "take the length of each model's replies and hidden reasoning from the results of a small run",
    );
  withPriceFlag(plan)
    .option(
      '--reply-tokens <n>',
      'the tokens in one reply, for models that --like does not cover (default: 200, or 5 with --answer-only)',
    )
    .option(
      '--max-tokens <n>',
      "the provider's token limit, which a local server's context must also hold (default: the config's, or else 4096)",
    );
  withGameFlags(plan)
    .option('--margin <points>', 'the drop in score that gate and compare will tolerate (default: 5)')
    .option('--mode-margin <points>', 'the drop in one mode that gate will tolerate (default: 15)')
    .option(
      '--max-games <n>',
      'the most games that gate may play in each mode (default: 400, or 1,200 for single questions)',
    )
    .option('--drop <points>', 'the drop in one mode that compare should catch (default: 15)')
    .option('--power <percent>', 'in what percentage of runs compare should catch that drop (default: 80)')
    .option(
      '--spread <points>',
      'how much two models differ from game to game, as a standard deviation; an inconclusive compare prints it for your models',
    );
  withOutputFlags(plan).addHelpText('after', EXAMPLES);
}
