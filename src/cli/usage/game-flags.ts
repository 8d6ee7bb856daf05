import type { Command } from 'commander';
import { FAMILY_OPTIONS } from '../../suites/options.js';

export function withGameFlags(
  made: Command,
  defaults = {
    modes: 'all that the suite has',
    games: '60; nested and single questions have 10 for each order or rung instead',
  },
): Command {
  made
    .option(
      '--suite <name>',
      'the set of games: ladder, core, hard, nested or paper, with a version if you like, as in core@1 (default: core)',
    )
    .option(
      '--modes <list...>',
      `the belief histories to play: any of zero, finite and infinite (default: ${defaults.modes})`,
    )
    .option('--games <n>', `the number of games in each mode (default: ${defaults.games})`)
    .option('--seed <seed>', 'a number or text; the same seed gives the same games (default: 1)');
  for (const { flag, help, negation } of Object.values(FAMILY_OPTIONS)) {
    made.option(flag, help);
    if (negation) made.option(negation.flag, negation.help);
  }
  return made
    .option('--shard <part/of>', 'use only a part of the games: 2/8 is the second of eight parts')
    .option('--dataset <file>', 'use the games in a file that generate wrote')
    .option('--wording <file>', 'tell the games in your own sentences, from a YAML file')
    .option('--answer-only [true|false]', 'tell the player to answer at once, without reasoning')
    .option('--control [true|false]', 'for ladder: tell the same games with devices in place of people')
    .option('--feedback [true|false]', 'tell the player whether each answer was right (default: true)')
    .option('--no-feedback', 'the same as --feedback false');
}
