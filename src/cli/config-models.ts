// promptfoo shows a plugin its providers only in an eval, which needs their keys. So `plan` reads them from the config.
import { dirname, resolve } from 'node:path';
import { dig, type Fields, isFields } from '../io/plain-data.js';
import { findConfiguredPrice } from '../model/configured-price.js';
import type { Configured } from '../planning/planned-models.js';
import { followRef, readConfigFile } from '../promptfoo/config.js';
import { redact } from '../promptfoo/secrets.js';
import { findConfigs } from './config-inputs.js';

const PROVIDER_FILE = /^file:\/\/(.+\.(?:ya?ml|json))$/;
const BASELINE = /:Baseline$/;
const TOKEN_LIMIT = /^(?:max_?(?:completion_|output_?|new_)?tokens|num_predict|n_predict)$/i;

function findMaxTokens(config: Fields): number | undefined {
  const limits = [config, config.passthrough, config.generationConfig, config.body]
    .flatMap((part) => (isFields(part) ? Object.entries(part) : []))
    .flatMap(([key, value]) => (TOKEN_LIMIT.test(key) && Number(value) > 0 ? Number(value) : []));
  return limits.length > 0 ? Math.max(...limits) : undefined;
}

/** An entry is an id, a file of entries, `{ id, label, config }`, or `{ [id]: { label, config } }`. */
async function readProviders(given: unknown, root: unknown, folder: string): Promise<Configured[]> {
  const entry = await followRef(given, root);
  if (Array.isArray(entry))
    return (await Promise.all(entry.map((one) => readProviders(one, root, folder)))).flat();
  const file = typeof entry === 'string' && PROVIDER_FILE.exec(entry)?.[1];
  if (file) return readProviders(await readConfigFile(resolve(folder, file)), root, folder);
  if (entry === undefined || entry === null) return [];
  const [key, fields] =
    isFields(entry) && !('id' in entry) ? (Object.entries(entry)[0] ?? []) : [dig(entry, 'id'), entry];
  const id = redact([entry, key, 'custom function'].find((name) => typeof name === 'string') ?? '');
  if (BASELINE.test(id)) return [];
  const [label, found] = [dig(fields, 'label'), await followRef(dig(fields, 'config'), root)];
  const config = isFields(found) ? found : {};
  return [
    {
      id,
      label: typeof label === 'string' && label ? label : id,
      price: findConfiguredPrice({ config }),
      maxTokens: findMaxTokens(config),
    },
  ];
}

/** The language models of a config. Null if it is code that only promptfoo can load. */
export async function readConfigModels(config: string): Promise<Configured[] | null> {
  try {
    const lists = findConfigs(config).map(async (path) => {
      const root = await readConfigFile(path);
      return readProviders(dig(root, 'providers') ?? dig(root, 'targets'), root, dirname(path));
    });
    return (await Promise.all(lists)).flat();
  } catch {
    return null;
  }
}
