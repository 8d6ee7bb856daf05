// Zod's v3 entry point loads in a quarter of the time of its default one, and `promptfoo eval` pays for it.
export { z } from 'zod/v3';
