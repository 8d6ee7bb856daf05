// Runs Stryker, which is installed on first use and apart, so that `npm ci` does not pay for it.
//
//   npm run test:mutation -- [PART ...] [Stryker's flags]
//
// parts.js lists the parts. The default is all of them.
import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { PARTS } from './parts.js';

const VERSION = '9.6.1';
/** Inside the project, so that Stryker finds the project's vitest and TypeScript. */
const HOME = '.stryker';

const words = process.argv.slice(2);
const firstFlag = words.findIndex((word) => word.startsWith('-'));
const flags = firstFlag < 0 ? [] : words.splice(firstFlag);
const unknown = words.find((word) => !Object.hasOwn(PARTS, word));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}

const dependencies = { '@stryker-mutator/core': VERSION, '@stryker-mutator/vitest-runner': VERSION };
mkdirSync(HOME, { recursive: true });
writeFileSync(`${HOME}/.gitignore`, '*\n');
writeFileSync(`${HOME}/package.json`, JSON.stringify({ private: true, dependencies }));
execSync('npm install --legacy-peer-deps --ignore-scripts --no-audit --no-fund', {
  cwd: HOME,
  stdio: 'inherit',
});

const stryker = `${HOME}/node_modules/@stryker-mutator/core/bin/stryker.js`;
for (const part of words.length > 0 ? words : Object.keys(PARTS)) {
  console.log(`== ${part}`);
  execFileSync(process.execPath, [stryker, 'run', 'tests/mutation/stryker.config.js', ...flags], {
    stdio: 'inherit',
    env: { ...process.env, MUTATION_PART: part },
  });
}
