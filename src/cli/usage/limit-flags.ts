import type { Command } from 'commander';

export function withLimitFlags(made: Command): Command {
  return made
    .option(
      '--max-token-ratio <times>',
      "fail if the new model writes more than this times the base's output tokens",
    )
    .option('--max-cost-ratio <times>', 'the same for cost')
    .option('--max-latency-ratio <times>', 'the same for latency');
}
