import { cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { perfect, test } from '../support/fixtures.js';
import { knows } from '../support/nights.ts';
import { goldOf } from '../support/server.ts';
import { PROMPTFOO_NODE, ROOT } from '../support/workspace.ts';
import { night, worse } from '../trend/history.js';

function copyExample(project) {
  cpSync(join(ROOT, 'examples/vitest'), project.dir, { recursive: true });
  for (const name of ['vitest', '@types'])
    symlinkSync(join(ROOT, 'node_modules', name), project.path(`node_modules/${name}`), 'junction');
  project.write('package.json', '{ "type": "module" }');
}

test('the library gives what --json gives, and report writes every file that -o names', async ({
  project,
}) => {
  project.write('old.jsonl', night(0, knows, { label: 'old' }));
  project.write('new.jsonl', night(1, worse, { label: 'new' }));
  project.write(
    'both.mjs',
    `import { compare, scorecard } from 'promptfoo-belief-history';
    const price = '2/10';
    const verdict = await compare('old.jsonl', 'new.jsonl', { overall: true, maxCostRatio: 2, price });
    console.log(JSON.stringify([verdict, await scorecard(['old.jsonl', 'new.jsonl'], { price })]));`,
  );
  const [verdict, card] = JSON.parse((await project.run(process.execPath, ['both.mjs'])).stdout);
  const given = ['old.jsonl', 'new.jsonl', '--price', '2/10'];
  const compared = await project.cli('compare', ...given, '--overall', '--max-cost-ratio', '2', '--json');
  expect([compared.code, verdict.outcome, JSON.parse(compared.stdout)]).toEqual([1, 'fail', verdict]);

  await project.cli('report', ...given, '-o', 'a.json', '-o', 'b.md', '-o', 'q.csv');
  expect(JSON.parse(project.read('a.json'))).toEqual(card);
  expect(project.read('b.md')).toMatch(/^### .*\| old /s);
  expect(project.read('q.csv').match(/^"(?:old|new)",/gm)).toHaveLength(240);
});

test('the vitest example compiles under tsc --strict, and a wrong option would not', {
  tags: ['host'],
}, async ({ project }) => {
  copyExample(project);
  project.write(
    'wrong.ts',
    "import { compare } from 'promptfoo-belief-history';\ncompare('a', 'b', { margin: true });\n",
  );
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2023'.split(' ');
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout } = await project.run(process.execPath, [tsc, ...flags, 'model.test.ts', 'wrong.ts']);
  expect(stdout.match(/^\S+(?=\(\d+,\d+\): error)/gm), stdout).toEqual(['wrong.ts']);
});

test('the vitest example fails a candidate that is worse, though it clears the floor', {
  tags: ['host'],
}, async ({ project, listen }) => {
  let asked = 0;
  const server = await listen((request) =>
    request.model === 'gpt-4.1-mini' && ++asked % 5 === 0
      ? { text: `Answer: ${(goldOf(request) + 1) % 5}` }
      : perfect(request),
  );
  Object.assign(project.env, { OPENAI_API_KEY: 'test-key', OPENAI_BASE_URL: server.url });
  copyExample(project);
  project.write(
    'model.test.ts',
    project.read('model.test.ts').replace('games: 10', "games: 10, rungs: '1-3'"),
  );
  const vitest = join(ROOT, 'node_modules/vitest/vitest.mjs');
  const { output } = await project.run(PROMPTFOO_NODE, [
    vitest,
    'run',
    '--reporter=default',
    '--reporter=json',
    '--outputFile.json=tests.json',
  ]);
  expect(JSON.parse(project.read('tests.json')).testResults[0].assertionResults, output).toMatchObject([
    { status: 'failed', failureMessages: [expect.stringContaining("expected 'fail' to be 'pass'")] },
    { status: 'passed' },
  ]);
  expect(server.requests).toHaveLength(2 * 90);
});
