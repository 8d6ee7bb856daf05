// Runs before the tests, so that the first set-up shows its progress and no time-out applies to it.
import { llamaServer } from './llama-cpp.js';
import { transformersPython } from './python.js';
import { fetchWeights } from './weights.js';

console.log(`Server: ${await llamaServer()}`);
console.log(`Weights: ${await fetchWeights('smollm2-135m')}, ${await fetchWeights('smollm2-360m')}`);
console.log(`Python: ${await transformersPython()}`);
