import { afterEach, expect, onTestFinished, test } from 'vitest';
import { hasFlag, isCommand, isReplay, isSingleEval } from '../../src/promptfoo/flags.ts';
import { configFolders } from '../../src/promptfoo/paths.ts';
import { Workspace } from '../support/workspace.ts';

const { argv } = process;
afterEach(() => {
  process.argv = argv;
});
const start = (program, words) => {
  process.argv = ['node', program, ...words.split(' ')];
};

test.each(['/app/node_modules/vitest/vitest.mjs', '/home/promptfoo/run.js', '/app/dist/src/main.js'])(
  "the flags of %s are not promptfoo's",
  (host) => {
    start(host, 'eval --config ci/vitest.config.js --resume --no-cache');
    expect([configFolders(), isReplay(), isSingleEval(), hasFlag('--no-cache')]).toEqual([
      ['.'],
      false,
      false,
      false,
    ]);
  },
);

test('promptfoo is known in a folder of another name', () => {
  const project = new Workspace();
  onTestFinished(() => project.remove());
  project.write('app/package.json', '{ "name": "promptfoo" }');
  start(project.path('app/dist/src/main.js'), 'eval');
  expect(isCommand()).toBe(true);
});

test.each([
  ['retry eval-1', true, '.'],
  ['--env-file .env retry eval-1', true, '.'],
  ['retry eval-1 -c ci/a.yaml', false, 'ci'],
  ['retry -c ci/a.yaml eval-1', false, 'ci'],
  ['eval --description retry -c ci/a.yaml', false, 'ci'],
  ['eval --retry-errors -c ci/a.yaml', true, '.'],
])('promptfoo %s: goes on from a stored config: %s', (words, replay, folder) => {
  start('/app/node_modules/promptfoo/dist/src/main.js', words);
  expect([isReplay(), isSingleEval(), configFolders()[0]]).toEqual([replay, true, folder]);
});
