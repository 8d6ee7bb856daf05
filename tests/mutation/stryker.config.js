import { PARTS } from './parts.js';

const part = process.env.MUTATION_PART;

export default {
  testRunner: 'vitest',
  vitest: { configFile: 'tests/mutation/vitest.config.js', related: false },
  mutate: PARTS[part].mutate,
  // Wording bends no score.
  mutator: { excludedMutations: ['StringLiteral'] },
  concurrency: 1,
  // A timeout counts as a kill, so a busy machine must not cause one. An endless loop is caught by its count of steps.
  timeoutMS: 60_000,
  reporters: ['clear-text', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: `.stryker/${part}.json` },
  tempDirName: '.stryker/temp',
  ignorePatterns: ['.stryker', 'dist', 'docs'],
};
