// The real models, and the games that each plays.
import { copyFileSync, existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../src/io/input-error.js';
import { CACHE } from '../tests/real-model/cache.js';
import { Llama } from '../tests/real-model/llama.js';
import { transformersEnvironment } from '../tests/real-model/python.js';
import { fetchWeights, hashFile, type ModelName } from '../tests/real-model/weights.js';
import { ROOT, type Workspace } from '../tests/support/workspace.js';

export const RESULTS = join(ROOT, 'examples/results');
export const SCRATCH = join(CACHE, 'bench');

interface Served {
  label: string;
  /** What the server calls it. Without this it gives the file's path. */
  alias: string;
  weights(): Promise<string>;
  settings: object;
}
type Model = Served | { label: string; checkpoint: string };

export interface Run {
  model: Model;
  options: object;
  shards: number;
  /** Where its rows are written. */
  file: string;
}

/** Allowed to reason, a 1.5B model writes over 100 tokens a round, which takes hours on two cores. */
export const CLIMBS = { suite: 'ladder', answerOnly: true, games: 30 };
const QUESTIONS = { suite: 'ladder', answerOnly: true, climb: false, rungs: '1-5', games: 10 };
/** These rungs have eighteen times the text, so they get fewer questions. */
const UPPER = { ...QUESTIONS, rungs: '6-12', games: 1 };

export const smolLm = (label: ModelName): Served => ({
  label,
  alias: `${label}-instruct-q8_0`,
  weights: () => fetchWeights(label),
  // Left free, the smallest continues the story.
  settings: { max_tokens: 20, passthrough: { grammar: 'root ::= "Answer: " [0-4]' } },
});
const flan = (label: string): Model => ({ label, checkpoint: `google/${label}` });

const shipped = (model: Model, options: object, shards: number, name: string): Run => ({
  model,
  options,
  shards,
  file: join(RESULTS, `${name}.jsonl`),
});

/** Where a run has as many shards as games, its first N shards are the whole run with `games: N`. */
export const RUNS = {
  'smollm2-135m': shipped(smolLm('smollm2-135m'), CLIMBS, 1, 'smollm2-ladder'),
  'smollm2-360m': shipped(smolLm('smollm2-360m'), CLIMBS, 1, 'smollm2-360m-ladder'),
  'smollm2-1.7b': shipped(smolLm('smollm2-1.7b'), { ...CLIMBS, games: 10 }, 10, 'smollm2-1.7b-ladder'),
  'smollm2-360m-questions': shipped(smolLm('smollm2-360m'), QUESTIONS, 1, 'smollm2-360m-questions'),
  'smollm2-1.7b-questions': shipped(smolLm('smollm2-1.7b'), QUESTIONS, 10, 'smollm2-1.7b-questions'),
  'smollm2-360m-upper': shipped(smolLm('smollm2-360m'), UPPER, 1, 'smollm2-360m-upper'),
  'flan-t5-small': shipped(flan('flan-t5-small'), CLIMBS, 1, 'flan-t5-small-ladder'),
  'flan-t5-base': shipped(flan('flan-t5-base'), CLIMBS, 1, 'flan-t5-base-ladder'),
};

/** The four runs that are stored for Qwen, for any GGUF file. */
export async function listGgufRuns(path: string): Promise<Record<string, Run>> {
  if (!existsSync(path))
    throw new InputError(`There is no file ${path}. Give --gguf the path of a GGUF file.`);
  const label = basename(path, '.gguf').toLowerCase();
  const model = { label, alias: label, weights: async () => path, settings: { max_tokens: 1024 } };
  // Named after the weights too, so that another file of the same name does not resume these runs.
  const stem = join(SCRATCH, `${label}-${(await hashFile(path)).slice(0, 12)}`);
  return {
    paper: { model, options: { suite: 'paper' }, shards: 12, file: `${stem}-paper.jsonl` },
    core: { model, options: { suite: 'core' }, shards: 12, file: `${stem}-core.jsonl` },
    ladder: { model, options: CLIMBS, shards: 30, file: `${stem}-ladder.jsonl` },
    control: {
      model,
      options: { ...CLIMBS, control: true, games: 15 },
      shards: 15,
      file: `${stem}-control.jsonl`,
    },
  };
}

/** Gives each model's provider, and keeps at most one server running. */
export class Models {
  private running: { label: string; llama: Llama } | undefined;

  constructor(private readonly project: Workspace) {}

  async provider(model: Model): Promise<object> {
    const { label } = model;
    if (this.running?.label !== label) await this.stop();
    if ('checkpoint' in model) {
      Object.assign(this.project.env, await transformersEnvironment());
      copyFileSync(join(ROOT, 'examples/transformers/provider.py'), this.project.path('provider.py'));
      return {
        id: 'file://provider.py',
        label,
        config: { model: model.checkpoint, max_tokens: 32, workers: 1 },
      };
    }
    const flags = ['-c', '8192', '-np', '1', '--alias', model.alias];
    this.running ??= { label, llama: await Llama.start(await model.weights(), flags) };
    const config = { apiBaseUrl: `${this.running.llama.url}/v1`, apiKey: 'none', temperature: 0 };
    return { id: `openai:chat:${model.alias}`, label, config: { ...config, ...model.settings } };
  }

  async stop(): Promise<void> {
    await this.running?.llama.kill();
    this.running = undefined;
  }
}
