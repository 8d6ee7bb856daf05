// The GGUF files that llama-server plays: each publisher's weights, checked against a pinned hash and converted.
import { createHash } from 'node:crypto';
import { createReadStream, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fingerprint } from '../../src/io/fingerprint.js';
import { InputError } from '../../src/io/input-error.js';
import { cached, pin } from './cache.js';
import { unpackSource } from './llama-cpp.js';
import { transformersPython } from './python.js';

const WEIGHTS = {
  'smollm2-135m': {
    repository: 'HuggingFaceTB/SmolLM2-135M-Instruct',
    revision: '12fd25f77366fa6b3b4b768ec3050bf629380bac',
    sha256: '5af571cbf074e6d21a03528d2330792e532ca608f24ac70a143f6b369968ab8c',
  },
  'smollm2-360m': {
    repository: 'HuggingFaceTB/SmolLM2-360M-Instruct',
    revision: 'a10cc1512eabd3dde888204e902eca88bddb4951',
    sha256: 'e6bffe7435d7ddc10fd3b9a9efd429dafbacb1cb17015fb5562664e7532bf86e',
  },
  'smollm2-1.7b': {
    repository: 'HuggingFaceTB/SmolLM2-1.7B-Instruct',
    revision: '31b70e2e869a7173562077fd711b654946d38674',
    sha256: 'f55217be716b6a997b97b9d8d7eb6fad02e00858f5010ec24f64603c3a98a0e8',
  },
};
export type ModelName = keyof typeof WEIGHTS;

const DOWNLOAD = `
import sys
from huggingface_hub import snapshot_download
snapshot_download(sys.argv[1], revision=sys.argv[2], local_dir="model", allow_patterns=["*.json", "*.safetensors"])
`;

export async function hashFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

async function verify(path: string, sha256: string): Promise<void> {
  const found = await hashFile(path);
  if (found !== sha256) throw new InputError(`${path} has sha256 ${found}, not ${sha256}.`);
}

/** The path of the model's GGUF file, which is made on first use. */
export function fetchWeights(model: ModelName): Promise<string> {
  const { repository, revision, sha256 } = WEIGHTS[model];
  // A converted file also depends on the converter.
  const recipe = [
    sha256,
    ...['server.txt', 'transformers.txt'].map((name) => readFileSync(pin(name), 'utf8')),
  ];
  return cached(`${model}-${fingerprint(recipe.join(''), 12)}.gguf`, async (folder, run) => {
    const python = await transformersPython();
    const gguf = join(folder, 'model.gguf');
    run(python, '-c', DOWNLOAD, repository, revision);
    await verify(join(folder, 'model/model.safetensors'), sha256);
    unpackSource(folder, run);
    run(python, 'llama.cpp/convert_hf_to_gguf.py', 'model', '--outtype', 'q8_0', '--outfile', gguf);
    return gguf;
  });
}
