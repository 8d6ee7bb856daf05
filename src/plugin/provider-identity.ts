// All that can be seen to shape a provider's requests: its settings, its code, and the environment that they read.

import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fingerprint } from '../io/fingerprint.js';
import { dig, isFields } from '../io/plain-data.js';
import { rawConfigs, setting } from '../promptfoo/config.js';
import { configFolders, splitWords } from '../promptfoo/paths.js';
import { settingsJson } from '../promptfoo/provider-vars.js';
import type { Provider } from '../promptfoo/types.js';

/** A renewed key is no other model. Headers do count, since a service may choose the bot by its token. */
const NOT_SETTINGS = /^(?:env|basePath|apiKey|secretAccessKey|sessionToken|accessKeyId)$/;
const NOT_MODEL_VARIABLES =
  /(?:KEY|KEY_ID|TOKEN|SECRET|PASSWORD)$|^(?:PROMPTFOO_(?!PYTHON)|BELIEF_HISTORY_|GITHUB_|ACTIONS_|RUNNER_|CI_|npm_|PATH$|PWD$|_$)/;
/** A script's libraries read these without its naming them. */
const ADDRESS = /(?:BASE_URL|API_BASE|API_URL|_HOST|_ENDPOINT|_REGION)$|MODEL|DEPLOYMENT/;
/** Where a provider's variables do not start with its own name. */
const PREFIXES: Record<string, string[]> = {
  bedrock: ['AWS'],
  sagemaker: ['AWS'],
  google: ['GEMINI', 'PALM'],
  vertex: ['GOOGLE', 'GCP'],
  huggingface: ['HF'],
};
const CODE = /\.(?:[cm]?[jt]s|py|rb|go|sh)$/;
const LONGEST_READ = 2_000_000;

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `file://a.py:main`, `python:a.py` and `exec: sh a.sh` all name a file. A log that a script is handed is no input. */
function filesNamedBy(text: string, folders: readonly string[]): string[] {
  const command = text.replace(/^(?:file:\/\/|(?:exec|python|golang|ruby):)/, '');
  return [command, ...splitWords(command)]
    .map((word) => word.replace(/(?<=\.\w+):[\w.]+$/, ''))
    .flatMap((word) => folders.map((folder) => resolve(folder, word)))
    .filter((path) => isFile(path) && !/\.(?:log|jsonl)$/.test(path));
}

/** The code beside a script that it names, as by an import. */
function findImports(path: string, text: string): string[] {
  const ending = CODE.exec(path)?.[0] ?? '';
  return [...new Set(text.replaceAll('file://', ' ').match(/[\w./-]+/g))]
    .flatMap((word) => [word, word + ending, word.replace(/^\./, '').replaceAll('.', '/') + ending])
    .map((name) => resolve(dirname(path), name))
    .filter((file) => CODE.test(file) && !file.includes('node_modules') && isFile(file));
}

function collectTexts(files: readonly string[]): string[] {
  const found = new Set(files);
  const texts: string[] = [];
  for (const path of found) {
    const { size, mtimeMs } = statSync(path);
    const text = size > LONGEST_READ ? `${size} ${mtimeMs}` : readFileSync(path, 'latin1');
    texts.push(text);
    if (CODE.test(path) || /\.ya?ml$/.test(path)) for (const file of findImports(path, text)) found.add(file);
  }
  return texts;
}

/** A provider in JavaScript may give any id, so its file is one of those in the config that could be it. */
function entriesLike({ label }: Provider): string[] {
  return rawConfigs()
    .flatMap((config) => [dig(config, 'providers') ?? dig(config, 'targets')].flat())
    .filter((entry) => [undefined, label].includes(dig(entry, 'label') as string | undefined))
    .map((entry) => String(isFields(entry) ? (entry.id ?? Object.keys(entry)[0]) : entry))
    .filter((id) => /\.(?:[cm]?[jt]s|ya?ml)$/.test(id) && !id.startsWith('exec:'));
}

export function fingerprintProvider(provider: Provider): string {
  const id = provider.id();
  const [url, script] = [dig(provider, 'url'), dig(provider, 'scriptPath')];
  const named = script ? [String(script)] : [id];
  const settings = settingsJson(
    [id, provider.label, url, script, dig(provider, 'modelName'), provider.transform, provider.config],
    (key, value) => {
      if (NOT_SETTINGS.test(key)) return false;
      if (typeof value === 'string' && value.startsWith('file://')) named.push(value);
      return true;
    },
  );
  const builtIn = Boolean(url || dig(provider, 'modelName') || dig(provider, 'deploymentName'));
  if (!script)
    named.push(...entriesLike(provider).filter((entry) => !builtIn || (provider.label && CODE.test(entry))));
  const folders = [String(provider.config?.basePath ?? '.'), ...configFolders()];
  const texts = [settings, ...collectTexts(named.flatMap((text) => filesNamedBy(text, folders)))];
  if (!builtIn) texts.push(String(provider.callApi));

  const words = new Set(texts.flatMap((text) => text.match(/\w+/g) ?? []));
  const vendor = id.split(':')[0] ?? '';
  const prefixes = [vendor.toUpperCase(), ...(PREFIXES[vendor] ?? [])].map((prefix) => `${prefix}_`);
  const matters = (name: string): boolean =>
    words.has(name) || (builtIn ? prefixes.some((prefix) => name.startsWith(prefix)) : ADDRESS.test(name));
  const variables = Object.keys({ ...process.env, ...provider.env })
    .filter((name) => matters(name) && !NOT_MODEL_VARIABLES.test(name))
    .sort()
    .map((name) => [name, dig(provider.env, name) ?? setting(name)]);
  const getApiUrl = dig(provider, 'getApiUrl');
  let address: unknown;
  try {
    address = typeof getApiUrl === 'function' && getApiUrl.call(provider);
  } catch {
    // Its first request will say what is wrong.
  }
  return fingerprint(JSON.stringify([texts, variables, address]), 32);
}
