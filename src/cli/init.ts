import { constants, copyFileSync, existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError, messageOf } from '../io/input-error.js';
import { packageFile } from '../io/package-file.js';
import type { Fields } from '../io/plain-data.js';

/** promptfoo takes any of these as the default config, so a new .yaml could hide one. */
const ENDINGS = ['yaml', 'yml', 'json', 'cjs', 'cts', 'js', 'mjs', 'mts', 'ts'];

export async function run(_flags: Fields, [folder = '.']: string[]): Promise<number> {
  const starter = packageFile('examples/starter/promptfooconfig.yaml');
  const existing = ENDINGS.map((ending) => join(folder, `promptfooconfig.${ending}`)).find(existsSync);
  if (existing) {
    throw new InputError(
      `${existing} already exists, and is unchanged. Copy "extensions" and "tests" into it from ${starter}`,
    );
  }
  const path = join(folder, 'promptfooconfig.yaml');
  try {
    mkdirSync(folder, { recursive: true });
    copyFileSync(starter, path, constants.COPYFILE_EXCL);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}`);
  }
  console.log(`Wrote ${path}. It plays two baselines and needs no key; add your models under "providers".
Next:
  npx promptfoo eval -o results.json
  npx belief-history report results.json`);
  return 0;
}
