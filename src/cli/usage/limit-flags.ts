import type { Command } from 'commander';

export function withLimitFlags(made: Command): Command {
  return made
    .option(
      '--max-token-ratio <times>',
      'fail if the new model writes more than this many times the output tokens of the base',
    )
    .option('--max-cost-ratio <times>', 'fail if it costs more than this many times as much')
    .option('--max-latency-ratio <times>', 'fail if it takes more than this many times as long');
}
