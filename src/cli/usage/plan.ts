import type { Command } from 'commander';
import { command } from './command.js';
import { withGameFlags } from './game-flags.js';
import { withOutputFlags } from './output-flags.js';

export function addPlan(program: Command): void {
  withOutputFlags(
    withGameFlags(
      command(
        program,
        'plan',
        'requests, tokens and games needed, before you spend',
        () => import('../plan.js'),
      ),
    ),
  )
    .option('-c, --config <file>', "take the options from promptfoo's config")
    .option('--price <in/out>', 'dollars per million tokens, such as 0.4/1.6')
    .option('--reply-tokens <n>', 'the length of one reply (default: 200, or 5 with answerOnly)')
    .option('--max-games <n>', "gate's bound, in each mode (default: 400)")
    .option('--mode-margin <points>', "gate's margin for one mode (default: 15)")
    .option('--drop <points>', 'the drop in one mode to detect (default: 15)')
    .option('--power <percent>', 'how often to detect it (default: 80)')
    .option('--margin <points>', 'the margin that gate or compare will use (default: 5)')
    .option('--spread <points>', "the standard deviation of one game's difference between the models");
}
