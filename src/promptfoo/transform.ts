// promptfoo runs a provider's `transform` and `transformVars` once a test. A game needs the one for each
// reply, and the other for each conversation.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { commandLineOption, isOn, isYes } from './config.js';
import { hasFlag } from './flags.js';
import { loadScript } from './load-script.js';
import { configFolders } from './paths.js';
import { callPython } from './python.js';
import type { CallContext, Provider } from './types.js';

const SCRIPT = /^file:\/\/(.+?)(?::(\w+))?$/;

/** A config cannot turn off what the environment has turned on. */
function inSafeMode(): boolean {
  const name = 'PROMPTFOO_SAFE_MODE';
  return (
    hasFlag('--safe-mode') || Boolean(commandLineOption('safeMode')) || isOn(name) || isYes(process.env[name])
  );
}

/** promptfoo would refuse to run it. */
export const isBarred = (transform: unknown): boolean =>
  typeof transform === 'string' && !transform.startsWith('file://') && inSafeMode();

type Run = (input: unknown, context: object) => Promise<unknown>;

async function loadFunction(transform: unknown, input: 'output' | 'vars'): Promise<unknown> {
  if (typeof transform !== 'string') return transform;
  if (!transform.startsWith('file://'))
    return new Function(
      input,
      'context',
      'process',
      transform.includes('\n') ? transform : `return ${transform}`,
    );
  const [, file = '', name] = SCRIPT.exec(transform) ?? [];
  const path = resolve(configFolders()[0] ?? '.', file);
  if (!existsSync(path)) {
    throw new Error(
      `promptfoo looks for the ${input === 'vars' ? 'script' : "provider's transform"} at ${path}, beside the first config. Put it there; or, in place of --resume or --retry-errors, run the first command again.`,
    );
  }
  if (!path.endsWith('.py')) return loadScript(path, name);
  return (value: unknown, context: object) => callPython(path, name ?? 'get_transform', [value, context]);
}

async function makeRunner(transform: unknown, input: 'output' | 'vars'): Promise<Run> {
  const run = await loadFunction(transform, input);
  if (typeof run !== 'function') throw new Error(`${transform} exports no such function.`);
  return async (value, context) => run(value, context, withRequire());
}

/** Inline transforms get `process.mainModule.require`, which ES modules lack. */
function withRequire(): NodeJS.Process {
  const mainModule = { require: createRequire(resolve('promptfooconfig.js')) };
  return new Proxy(process, {
    get: (target, key) => (key === 'mainModule' ? mainModule : Reflect.get(target, key)),
  });
}

export type Transform = (output: unknown, context: CallContext) => Promise<unknown>;

/** Loads before the first request, so that a missing file costs nothing. */
export async function loadTransform(model: Provider): Promise<Transform | undefined> {
  if (!model.transform || isBarred(model.transform)) return undefined;
  const transform = await makeRunner(model.transform, 'output');
  return async (output, { vars, prompt }) => {
    const result = await transform(output, { vars, prompt });
    if (result === undefined || result === null) throw new Error('it returned nothing.');
    return result;
  };
}

export async function loadVarsTransform(
  source: unknown,
): Promise<(vars: object, uuid: string) => Promise<unknown>> {
  if (isBarred(source)) throw new Error('safe mode runs no inline JavaScript, only files');
  const transform = await makeRunner(source, 'vars');
  return (vars, uuid) => transform(vars, { prompt: {}, uuid });
}
