import { linkSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { test } from '../support/fixtures.js';

/** What a command has read lasts as long as its process, so each test loads the modules afresh. */
async function command() {
  vi.resetModules();
  return {
    ...(await import('../../src/cli/output.ts')),
    ...(await import('../../src/io/write-file.ts')),
    ...(await import('../../src/cli/config-inputs.ts')),
    ...(await import('../../src/io/text-file.ts')),
  };
}

test('a command that checks nothing still cannot write over what it read', async ({ project }) => {
  const { readText, write } = await command();
  const [before, during] = [project.write('a.txt', 'A'), project.write('b.txt', 'B')];
  await expect(write([readText(before, 9).toLowerCase()], before)).rejects.toThrow(
    'would overwrite the input',
  );
  function* lazily() {
    yield readText(during, 9).toLowerCase();
  }
  await expect(write(lazily(), during)).rejects.toThrow('would overwrite the input');
  expect([project.read('a.txt'), project.read('b.txt')]).toEqual(['A', 'B']);
  expect(readdirSync(project.dir).sort()).toEqual(['a.txt', 'b.txt', 'node_modules']);
});

test.for(['in/a.txt', 'in/../in/a.txt', 'soft.txt', 'hard.txt', 'linked/a.txt', 'new/../in/a.txt'])(
  '%s is the input, whether it is read before the check or after',
  async (name, { project }) => {
    const input = project.write('in/a.txt', 'A');
    symlinkSync(input, project.path('soft.txt'));
    linkSync(input, project.path('hard.txt'));
    symlinkSync(project.path('in'), project.path('linked'));
    const out = `${project.dir}/${name}`;
    const first = await command();
    first.readText(input, 9);
    expect(() => first.checkOutput(out)).toThrow(`--out would overwrite the input ${input}`);
    const second = await command();
    second.checkOutput(out, '--results');
    expect(() => second.readText(input, 9)).toThrow(`--results would overwrite the input ${input}`);
  },
);

test.for([
  ['node_modules', 'it is a folder'],
  ['new/', 'it is a folder'],
  ['a.txt/b/c.md', 'a part of its path is a file'],
  ['x'.repeat(300), 'the name is too long'],
])('an output that cannot be written is refused early: %#', async ([name, cause], { project }) => {
  const { checkOutput } = await command();
  project.write('a.txt', 'A');
  expect(() => checkOutput(project.path(name))).toThrow(`Cannot write ${project.path(name)}: ${cause}`);
});

test('a sound output passes, leaves no trace, and may be written twice', async ({ project }) => {
  const { checkOutput, write } = await command();
  const out = project.path('new/deep/a.md');
  checkOutput(out);
  checkOutput(out);
  expect(readdirSync(project.dir)).toEqual(['node_modules']);
  await write(['one'], out);
  await write(['two'], out);
  expect(project.read('new/deep/a.md')).toBe('two');
});

test('two flags cannot name one file, though it does not exist yet', async ({ project }) => {
  const { checkOutput } = await command();
  symlinkSync(project.dir, project.path('here'));
  checkOutput(project.path('a.md'));
  expect(() => checkOutput(project.path('here/a.md'), '--results')).toThrow(
    '--out and --results name the same file',
  );
});

const CONFIGS = {
  'ci/promptfooconfig.yaml': `
# Then run report -o remark.md
description: described.md
outputPath: written.json
prompts: [plain.txt, "file://prompts/*.{txt,md}", "file://tree/**/x?.txt", "file://folder"]
providers:
  - file://providers.yaml
  - 'exec: sh "my bot.sh" --rules=rules.txt'
  - "python:keyed.py": { label: labelled.md }
defaultTest: { $ref: "shared.yaml#/test" }
extensions: [file://hook.mjs:before]
tests: [{ config: { dataset: games.jsonl, wording: words.yaml } }]`,
  'ci/providers.yaml': 'id: file://bot.py:call_api',
  'ci/hook.mjs': "import './helper.mjs'; // not 'remark.md'\nexport default { outputPath: 'written.json' };",
};
const NAMED = [
  ...['plain.txt', 'prompts/a.md', 'tree/a/b/x1.txt', 'folder/a.txt', 'my bot.sh', 'rules.txt', 'keyed.py'],
  ...['shared.yaml', 'games.jsonl', 'words.yaml', 'bot.py', 'helper.mjs', '.env', 'keys.env'],
].map((name) => `ci/${name}`);
const NOT_NAMED = ['remark.md', 'described.md', 'written.json', 'labelled.md', 'prompts/a.html'].map(
  (name) => `ci/${name}`,
);

test.for(['ci', 'ci/promptfooconfig.yaml', 'c*/*config.yaml'])(
  'the config %s and the files that it names are inputs, and no others',
  async (config, { project }) => {
    const { checkOutput, noteConfigInputs } = await command();
    const all = [...Object.keys(CONFIGS), ...NAMED, ...NOT_NAMED];
    for (const name of all) project.write(name, CONFIGS[name] ?? '');
    noteConfigInputs(project.path(config), [`--env-file=${project.path('ci/keys.env')}`]);
    for (const name of [...Object.keys(CONFIGS), ...NAMED])
      expect(() => checkOutput(project.path(name)), name).toThrow('would overwrite');
    for (const name of NOT_NAMED) expect(() => checkOutput(project.path(name)), name).not.toThrow();
  },
);
