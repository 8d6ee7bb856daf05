#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../io/input-error.js';
import { packageFile } from '../io/package-file.js';
import { printable } from '../io/printable.js';
import { joinLists } from './list-flags.js';
import { addGameTools, addInit } from './usage/games.js';
import { addPlan } from './usage/plan.js';
import { addReports } from './usage/reports.js';
import { addVerdicts } from './usage/verdicts.js';

/** Exit code 1 means a failed gate or audit, or a drop, so nothing else may end with it. */
const CANNOT_RUN = 2;

const program = new Command('belief-history')
  .description('Pick the Right Stuff, a theory-of-mind eval for promptfoo')
  .version(JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version)
  .exitOverride();

for (const add of [addInit, addPlan, addReports, addVerdicts, addGameTools]) add(program);

try {
  await program.parseAsync(joinLists(process.argv.slice(2)), { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : CANNOT_RUN;
  else {
    const { wrapped } = await import('../report/terminal.js');
    // A log keeps a message on one line, where it can be searched for.
    const fitted = (text: string): string =>
      process.stderr.isTTY || process.env.COLUMNS ? wrapped(text) : text;
    console.error(
      error instanceof InputError ? fitted(printable(`belief-history: ${error.message}`)) : error,
    );
    process.exitCode = CANNOT_RUN;
  }
}
