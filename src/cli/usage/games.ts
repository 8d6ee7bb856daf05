import type { Command } from 'commander';
import { command } from './command.js';
import { withGameFlags } from './game-flags.js';
import { withOutputFlags } from './output-flags.js';

export function addInit(program: Command): void {
  command(program, 'init [folder]', 'write a starter promptfooconfig.yaml', () => import('../init.js'));
}

export function addGameTools(program: Command): void {
  withGameFlags(
    command(
      program,
      'generate',
      'write games and their right answers as JSON Lines',
      () => import('../generate.js'),
    ),
  ).option('-o, --out <file>', 'write to a file');

  withOutputFlags(
    withGameFlags(
      command(
        program,
        'audit [dataset]',
        'check that the right answers follow from the text, and score the shortcuts',
        () => import('../audit.js'),
      ),
    ),
  ).option('--details', 'show every shortcut on each rung or order, not only the best');

  withGameFlags(
    command(program, 'play', 'play a game yourself', () => import('../play.js')),
    { modes: 'only the first', games: '1' },
  );
}
