import { defineConfig } from 'vitest/config';
import { PARTS } from './parts.js';

export default defineConfig({
  test: {
    // The gate keeps state in its modules, so each of its test files needs its own copy.
    isolate: process.env.MUTATION_PART === 'gate',
    unstubEnvs: true,
    // A test that times out counts as a kill, so a busy machine must not cause one.
    testTimeout: 60_000,
    include: PARTS[process.env.MUTATION_PART].tests,
    exclude: ['**/*.slow.test.js'],
  },
});
