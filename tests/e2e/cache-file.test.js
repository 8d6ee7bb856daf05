import { existsSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { perfect, test } from '../support/fixtures.js';
import { providerFor } from '../support/vendors.ts';
import { games } from '../support/workspace.ts';

const SLOW_DISK = `
const fs = require('node:fs/promises');
const { writeFile } = fs;
fs.writeFile = async (path, ...rest) => {
  if (String(path).endsWith('cache.json')) {
    await writeFile('writing', '');
    await require('node:timers/promises').setTimeout(1000);
  }
  return writeFile(path, ...rest);
};`;

test.for([
  ['eval', (project) => project.eval()],
  [
    'gate',
    (project) => project.cli('gate', ...'--cache --base-model a --new-model b --max-games 1'.split(' ')),
  ],
])(
  '%s: a last reply that comes while the cache file is being written is in that file at the end',
  { tags: 'host' },
  async ([, run], { project, listen }) => {
    const server = await listen(async (request) => {
      if (request.model === 'b') await vi.waitUntil(() => existsSync(project.path('writing')), 60_000);
      return { text: `From model ${request.model}.\n${perfect(request).text}` };
    });
    project.env.NODE_OPTIONS += ` --require ${JSON.stringify(project.write('slow-disk.cjs', SLOW_DISK))}`;
    project.configure({
      providers: ['a', 'b'].map((model) => providerFor('chat', server.url, model)),
      tests: [games({ suite: 'ladder', rungs: '1', modes: 'zero', games: 1 })],
    });
    const { output } = await run(project);
    const saved = project.read('.promptfoo/cache/cache.json').match(/From model \w/g);
    expect(new Set(saved), output).toEqual(new Set(['From model a', 'From model b']));
  },
);
