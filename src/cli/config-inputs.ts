// promptfoo reads a config's files in a process of its own, so they are found here from the config itself.

import { type Dirent, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, parse, resolve, sep } from 'node:path';
import { load } from 'js-yaml';
import { noteInput } from '../io/file-roles.js';
import { MB } from '../io/text-file.js';
import { splitWords } from '../promptfoo/paths.js';

const DEFAULT_CONFIG = 'promptfooconfig.{yaml,yml,json,js,cjs,mjs,ts,cts,mts}';
/** These may name a file without reading it. */
const NOT_READ = new Set(['description', 'label', 'outputPath', 'output']);
const MAX_SEARCHED_BYTES = 10 * MB;
const CODE_TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|(?:\b(\w+)["']?\s*:\s*)?(["'`])((?:(?!\2)[^\\\n]|\\.){1,1000})\2/g;

/** What is missing or broken is for promptfoo to report. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const listEntries = (folder: string): Dirent[] =>
  attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
const findPaths = (folder: string, fits = /./): string[] =>
  listEntries(folder).flatMap(({ name }) => (fits.test(name) ? join(folder, name) : []));

function below(folder: string): string[] {
  const folders = listEntries(folder).filter(
    (entry) => entry.isDirectory() && !/^(?:\.|node_modules$)/.test(entry.name),
  );
  return [folder, ...folders.flatMap(({ name }) => below(join(folder, name)))];
}

/** The paths that an absolute pattern may stand for. A set such as `[ab]` counts as any character. */
function expand(pattern: string): string[] {
  const { root } = parse(pattern);
  let paths = [root];
  for (const part of pattern.slice(root.length).split(sep)) {
    if (part === '**') paths = paths.flatMap(below);
    else if (/[*?{[]/.test(part)) {
      const source = part.replace(/\{([^{}]*)\}|\[[^\]]*\]|\W/g, (token, choices?: string) => {
        if (choices !== undefined) return `(?:${choices.replace(/[^\w,]/g, '\\$&').replaceAll(',', '|')})`;
        if (token === '*') return '.*';
        return token === '?' || token.length > 1 ? '.' : `\\${token}`;
      });
      paths = paths.flatMap((folder) => [
        join(folder, part),
        ...findPaths(folder, new RegExp(`^${source}$`)),
      ]);
    } else paths = paths.map((folder) => join(folder, part));
  }
  return paths;
}

function collectStrings(value: unknown, seen = new Set<unknown>()): string[] {
  if (typeof value === 'string') return [value];
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  // A provider or a prompt may be named by a key.
  return Object.entries(value).flatMap(([key, inner]) =>
    NOT_READ.has(key) ? [] : [...(key.includes(':') ? [key] : []), ...collectStrings(inner, seen)],
  );
}

/** The strings of a file that can name further files. Code is not run, so only its literals are seen. */
function stringsOf(path: string): string[] {
  if (/\.(?:ya?ml|json)$/.test(path)) return collectStrings(load(readFileSync(path, 'utf8')));
  if (!/\.[cm]?[jt]s$/.test(path)) return [];
  return Array.from(readFileSync(path, 'utf8').matchAll(CODE_TOKEN)).flatMap(([, key = '', , text]) =>
    text && !NOT_READ.has(key) ? text : [],
  );
}

/** `file://a.py:main`, `python:a.py`, `a.yaml#/part`, `exec: sh a.sh` and `a.txt` all name a file. */
function pathsNamedBy(text: string, folders: string[]): string[] {
  const filled = text.replace(/\{\{\s*env\.(\w+)\s*\}\}/g, (_, name: string) => process.env[name] ?? '');
  const words = filled.startsWith('exec:') ? splitWords(filled.slice(5)) : [filled];
  return words.flatMap((word) => {
    const name = word.replace(/^(?:(?:python|golang|ruby):)?(?:file:\/\/)?|(?<=\.\w+)(?::[\w.:]+|#.*)$/g, '');
    if (!name || name.length > 1000 || name.includes('\n')) return [];
    const marked = word.startsWith('file://');
    const paths = folders.map((folder) => resolve(folder, name));
    const found = marked || /^\S*\*\S*\.\w+$/.test(name) ? paths.flatMap(expand) : paths;
    return marked ? found.flatMap((path) => [path, ...findPaths(path)]) : found;
  });
}

/** The files that `-c` names: a file, a pattern, or a folder's default config. */
export function findConfigs(config: string): string[] {
  const pattern = resolve(config, attempt(() => statSync(config))?.isDirectory() ? DEFAULT_CONFIG : '.');
  return expand(pattern).filter((path) => existsSync(path));
}

/** Notes as inputs the config, the files that it names or that those name, and any that promptfoo's flags name. */
export function noteConfigInputs(config = '.', passedOn: readonly string[] = []): void {
  const configs = findConfigs(config);
  const folders = ['.', ...new Set(configs.map(dirname))];
  const flagged = passedOn.flatMap((word) => word.replace(/^--[\w-]+=/, '').split(','));
  const paths = new Set([...configs, ...['.env', ...flagged].flatMap((word) => pathsNamedBy(word, folders))]);
  for (const path of paths) {
    const stats = attempt(() => statSync(path));
    if (!stats?.isFile()) continue;
    noteInput(path);
    if (stats.size > MAX_SEARCHED_BYTES || path.split(sep).includes('node_modules')) continue;
    const near = [...new Set([...folders, dirname(path)])];
    for (const text of new Set(attempt(() => stringsOf(path))))
      for (const named of pathsNamedBy(text, near)) paths.add(named);
  }
}
