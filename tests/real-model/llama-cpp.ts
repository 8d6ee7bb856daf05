// The source of llama.cpp, and the server built from it.
import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fingerprint } from '../../src/io/fingerprint.js';
import { cached, pin, pinned, type Run } from './cache.js';

const OFF = [
  ...['BUILD_SHARED_LIBS', 'LLAMA_BUILD_TESTS', 'LLAMA_BUILD_EXAMPLES', 'LLAMA_BUILD_APP'],
  ...['LLAMA_USE_PREBUILT_UI', 'LLAMA_OPENSSL', 'LLAMA_ALL_WARNINGS', 'GGML_CCACHE'],
];

/** Puts the source in `folder`, as llama.cpp/. */
export function unpackSource(folder: string, run: Run): void {
  run('pip', 'install', '--only-binary', ':all:', ...pinned('build-tools.txt'));
  run('pip', 'download', '--no-build-isolation', '--no-binary', ':all:', ...pinned('server.txt'));
  const archive = readdirSync(folder).find((name) => name.endsWith('.tar.gz')) ?? '';
  run('tar', 'xzf', archive, '--strip-components=1');
}

/** Built from source, since conda-forge's builds lack AVX: with one, a 1.5B model wrote under one token a second. */
export function llamaServer(): Promise<string> {
  const recipe = ['server.txt', 'optimise.cmake'].map((name) => readFileSync(pin(name), 'utf8'));
  const version = fingerprint(recipe.join(''), 12);
  return cached(`llama-server-${version}`, async (folder, run) => {
    unpackSource(folder, run);
    run(
      ...(['cmake', '-S', 'llama.cpp', '-B', 'build', '-G', 'Ninja'] as const),
      ...['-DCMAKE_BUILD_TYPE=Release', '-DCMAKE_CXX_FLAGS_RELEASE=-O1 -DNDEBUG'],
      `-DCMAKE_PROJECT_llama.cpp_INCLUDE=${pin('optimise.cmake')}`,
      ...OFF.map((name) => `-D${name}=OFF`),
    );
    run('cmake', '--build', 'build', '--target', 'llama-server', '-j', String(availableParallelism()));
    return join(folder, 'build/bin/llama-server');
  });
}
