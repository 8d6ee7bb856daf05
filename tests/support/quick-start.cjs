// Preloaded in tests, and never in benchmarks. Most of a small eval is spent loading promptfoo's 2,000 modules.
// That code runs once, so optimising it, and collecting garbage meanwhile, costs a quarter of the CPU for nothing.
const { setFlagsFromString } = require('node:v8');

const LOADING_MS = 3000;

if (process.argv[1]?.endsWith('entrypoint.js')) {
  setFlagsFromString('--no-opt --no-parallel-scavenge --no-flush-bytecode --semi-space-growth-factor=64');
  setTimeout(() => setFlagsFromString('--opt'), LOADING_MS).unref();
}
