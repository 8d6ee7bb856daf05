import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** Finds a file that ships with the package, from src/ and from dist/ alike. */
export function packageFile(path: string): string {
  return join(dirname(createRequire(import.meta.url).resolve('promptfoo-belief-history/package.json')), path);
}
