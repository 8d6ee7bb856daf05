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
    .option('-c, --config <file>', "plan the games and models of promptfoo's config")
    .option(
      '--like <results...>',
      "take each model's reply lengths, hidden reasoning included, from a small run",
    );
  withPriceFlag(plan)
    .option(
      '--reply-tokens <n>',
      'the length of a reply, where --like does not give it (default: 200, or 5 with --answer-only)',
    )
    .option(
      '--max-tokens <n>',
      "the provider's limit on a reply, for the advice on context (default: the config's, else 4096)",
    );
  withGameFlags(plan)
    .option('--margin <points>', 'the drop in score that gate and compare will tolerate (default: 5)')
    .option('--mode-margin <points>', 'the drop in one mode that gate will tolerate (default: 15)')
    .option(
      '--max-games <n>',
      'the most games that gate may play in each mode (default: 400, or 1200 single questions)',
    )
    .option('--drop <points>', 'the drop in one mode that compare should catch (default: 15)')
    .option('--power <percent>', 'how often compare should catch that drop (default: 80)')
    .option(
      '--spread <points>',
      "the standard deviation of two models' difference in one game, which an inconclusive compare prints",
    );
  withOutputFlags(plan).addHelpText('after', EXAMPLES);
}
