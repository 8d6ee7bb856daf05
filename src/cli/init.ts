import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { InputError, messageOf } from '../io/input-error.js';
import { packageFile } from '../io/package-file.js';
import type { Fields } from '../io/plain-data.js';
import { wrapped } from '../report/terminal.js';

/** promptfoo takes any of these as the default config, so a new .yaml could hide one. */
const ENDINGS = ['yaml', 'yml', 'json', 'cjs', 'cts', 'js', 'mjs', 'mts', 'ts'];

/** `file://` paths start at the config, so one in a subfolder must climb to node_modules. */
function wayUp(folder: string): string {
  let way = '';
  for (let here = resolve(folder); here !== dirname(here); here = dirname(here)) {
    if (existsSync(join(here, 'node_modules/promptfoo-belief-history'))) return way;
    way += '../';
  }
  return '';
}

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
    const config = readFileSync(starter, 'utf8').replaceAll('file://', `file://${wayUp(folder)}`);
    writeFileSync(path, config, { flag: 'wx' });
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${messageOf(error)}`);
  }
  console.log(
    wrapped(
      `Wrote ${path}. It asks 360 questions of two baselines, which are fixed rules and need no key. Add your models under "providers".`,
    ),
  );
  console.log(
    `Next:\n  npx promptfoo eval${folder === '.' ? '' : ` -c ${path}`} --no-table -o results.jsonl`,
  );
  return 0;
}
