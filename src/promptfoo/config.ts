// promptfoo hands a plugin neither `commandLineOptions` nor its own settings under `env`, so this reads the config.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { CORE_SCHEMA, load, mergeTag } from 'js-yaml';
import { dig, type Fields, isFields } from '../io/plain-data.js';
import { configFiles } from './config-files.js';
import { isCommand } from './flags.js';
import { loadScript } from './load-script.js';

const FROM_ENVIRONMENT = /\{\{\s*env\.(\w+)\s*(?:\|\s*default\(\s*["']?(.*?)["']?\s*\)\s*)?\}\}/g;
const MOST_REFERENCES = 20;

let configs: unknown[] = [];
let settings: Record<'env' | 'commandLineOptions', Fields> = { env: {}, commandLineOptions: {} };

export const parseYaml = (text: string): unknown => load(text, { schema: CORE_SCHEMA.withTags(mergeTag) });

const isScript = (path: string): boolean => /\.[cm]?[jt]s$/.test(path);

/** The run's YAML and JSON configs, for a caller that cannot wait for a script to load. */
export function dataConfigs(): unknown[] {
  return (isCommand() ? configFiles() : []).map((path) => {
    try {
      return isScript(path) ? undefined : parseYaml(readFileSync(path, 'utf8'));
    } catch {
      return undefined;
    }
  });
}

export async function readConfigFile(path: string): Promise<unknown> {
  return isScript(path) ? loadScript(resolve(path)) : parseYaml(readFileSync(path, 'utf8'));
}

/** Follows `$ref`, which promptfoo resolves from the working folder. */
export async function followRef(value: unknown, root: unknown, left = MOST_REFERENCES): Promise<unknown> {
  if (!isFields(value) || typeof value.$ref !== 'string' || left === 0) return value;
  const { $ref, ...own } = value;
  const [file, pointer = ''] = $ref.split('#');
  const home = file ? await readConfigFile(file.replace(/^file:\/\//, '')) : root;
  const target = await followRef(dig(home, ...pointer.split('/').slice(1)), home, left - 1);
  return isFields(target) ? { ...target, ...own } : target;
}

/** Later configs win. Under the Node API there is no file, but the suite and most providers carry its `env`. */
export async function readSettings(carriers: readonly { env?: Fields }[]): Promise<void> {
  const next = { env: Object.assign({}, ...carriers.map(({ env }) => env)), commandLineOptions: {} };
  // promptfoo has accepted the run's config, so a file that cannot be read is not it.
  configs = await Promise.all(
    (isCommand() ? configFiles() : []).map((path) => readConfigFile(path).catch(() => undefined)),
  );
  for (const config of configs) {
    for (const section of ['env', 'commandLineOptions'] as const)
      Object.assign(next[section], await followRef(dig(config, section), config).catch(() => undefined));
  }
  settings = next;
}

/** The run's configs, as they are written. */
export const rawConfigs = (): readonly unknown[] => configs;

export const commandLineOption = (name: string): unknown => settings.commandLineOptions[name];

/** From the config's `env`, or else the environment, into which promptfoo has loaded the env files. */
export function setting(name: string): string | undefined {
  const value = settings.env[name];
  if (value === undefined) return process.env[name];
  return String(value).replace(
    FROM_ENVIRONMENT,
    (_, other: string, fallback = '') => process.env[other] ?? fallback,
  );
}

export const isYes = (value: string | undefined): boolean =>
  /^(?:1|true|yes|yup|yeppers)$/i.test(value ?? '');

/** One of promptfoo's switches. */
export const isOn = (name: string): boolean => isYes(setting(name));
