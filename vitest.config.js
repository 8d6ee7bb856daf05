import { defineConfig } from 'vitest/config';

const project = (name, include, more) => ({ extends: true, test: { name, include, ...more } });
/** The longest of these take several minutes on a busy machine. */
const PATIENT = { testTimeout: 600_000, hookTimeout: 600_000 };
const SLOW = 'tests/**/*.slow.test.js';
/** These test code that keeps state in its modules, or they mock modules, so each file needs its own copy. */
const STATEFUL = 'tests/{cli,gate,io,model,plugin,promptfoo,providers}/**/*.test.js';

export default defineConfig({
  test: {
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
    maxConcurrency: 2,
    // Loading the source again for each file would take as long as the unit tests themselves.
    isolate: false,
    unstubEnvs: true,
    chaiConfig: { truncateThreshold: 2000 },
    tags: [{ name: 'host', description: 'Leans on how promptfoo behaves, so CI runs it on both versions.' }],
    projects: [
      project('unit', ['tests/**/*.test.js'], {
        exclude: ['tests/e2e/**', 'tests/real-model/**', SLOW, STATEFUL],
      }),
      project('unit-isolated', [STATEFUL], { exclude: [SLOW], isolate: true }),
      project('slow', [SLOW], { ...PATIENT, isolate: true }),
      project('e2e', ['tests/e2e/*.test.js'], { ...PATIENT, env: { QUICK_START: '1' } }),
      // A model takes every core, so two at once slow each other down several times over.
      project('model', ['tests/real-model/*.test.js'], { ...PATIENT, fileParallelism: false }),
    ],
  },
});
