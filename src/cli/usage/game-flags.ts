import type { Command } from 'commander';
import { FAMILY_OPTIONS } from '../../suites/options.js';

export function withGameFlags(
  made: Command,
  defaults = {
    modes: "all of the suite's",
    games: '60; in nested, 10 of each order; with --no-climb, 10 of each rung',
  },
): Command {
  made
    .option('--suite <name>', 'ladder, core, hard, nested or paper; core@1 pins a version (default: core)')
    .option('--modes <list...>', `zero, finite, infinite (default: ${defaults.modes})`)
    .option('--games <n>', `games in each mode (default: ${defaults.games})`)
    .option('--seed <seed>', 'a number or text (default: 1)');
  for (const { flag, help, negation } of Object.values(FAMILY_OPTIONS)) {
    made.option(flag, help);
    if (negation) made.option(negation.flag, negation.help);
  }
  return made
    .option('--shard <part/of>', 'a slice of the games, such as 2/8')
    .option('--dataset <file>', 'use the games of a generated file')
    .option('--wording <file>', 'a YAML file of sentence templates')
    .option('--answer-only [true|false]', 'tell the player to answer at once, without reasoning')
    .option('--control [true|false]', 'for ladder: tell the same games with devices in place of people')
    .option('--feedback [true|false]', 'tell the player how each answer went (default: true)')
    .option('--no-feedback', 'the same as --feedback false');
}
