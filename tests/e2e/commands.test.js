import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { generateGames } from '../../src/suites/games.ts';
import { perfect, test } from '../support/fixtures.js';
import { providerFor } from '../support/vendors.ts';
import { CLI, games, PROMPTFOO, PROMPTFOO_NODE, ROOT } from '../support/workspace.ts';

test('generate writes the default dataset, and audit reads it', async ({ project }) => {
  const { stdout } = await project.cli('generate');
  expect(stdout === readFileSync(join(ROOT, 'datasets/core.jsonl'), 'utf8')).toBe(true);
  await project.cli(
    'generate',
    '--suite',
    'paper',
    '--modes',
    'Zero,finite',
    '--no-feedback',
    '--out',
    'new/games.jsonl',
  );
  expect(await project.cli('audit', 'new/games.jsonl')).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/first-slot scores +74\.0 +79\.3.*tracker agrees +300 of 300 +300 of 300/s),
  });
});

test('audit fails a wording from which the answers do not follow', async ({ project }) => {
  project.write(
    'vague.yaml',
    'watch: "User {user} is here."\nquestion: "User {user} is here{user}"\nshuffle: "{state}"\nstate: "{locker}"',
  );
  expect(await project.cli('audit', '--wording', 'vague.yaml', '--modes', 'zero')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('disagrees'),
  });
});

test('a failed generate leaves the old file, and bad usage exits 2', async ({ project }) => {
  project.write('games.jsonl', 'precious');
  expect(await project.cli('generate', '--dataset', 'games.jsonl', '--out', 'games.jsonl')).toMatchObject({
    code: 2,
    output: expect.stringContaining('games.jsonl:1'),
  });
  expect(project.read('games.jsonl')).toBe('precious');
  expect(await project.cli('generate', '--gmes', '3')).toMatchObject({
    code: 2,
    output: expect.stringContaining('--games'),
  });
});

test('play takes answers, asks again after nonsense, and explains a miss', async ({ project }) => {
  const answers = generateGames({ games: 1 })[0].rounds.map(({ gold }) => gold);
  const typed = ['what?', (answers[0] + 1) % 5, ...answers.slice(1)].join('\n');
  const { code, stdout } = await project.run(process.execPath, [CLI, 'play'], typed);
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /Type one number from 0 to 4\..*Wrong\.\n.*Right\.\n.*because they .*You got 4 of 5 right/s,
  );
  expect((await project.run(process.execPath, [CLI, 'play'], '1\n')).stdout).toContain(
    'Stopped after 1 of 5',
  );
});

test("a starter config in a subfolder runs, and exits 0 after promptfoo's long table", async ({
  project,
}) => {
  await project.cli('init', 'evals/tom');
  const { code, output } = await project.run(PROMPTFOO_NODE, [
    PROMPTFOO,
    'eval',
    '-c',
    'evals/tom/promptfooconfig.yaml',
    '-o',
    'results.json',
  ]);
  expect(code, output.slice(-2000)).toBe(0);
  expect(await project.entries('.')).toHaveLength(6);
});

test('init never overwrites or hides a config', async ({ project }) => {
  expect((await project.cli('init')).code).toBe(0);
  project.write('promptfooconfig.yaml', 'mine');
  expect((await project.cli('init')).code).toBe(2);
  expect(project.read('promptfooconfig.yaml')).toBe('mine');
  project.write('other/promptfooconfig.json', '{}');
  expect((await project.cli('init', 'other')).code).toBe(2);
  expect(existsSync(project.path('other/promptfooconfig.yaml'))).toBe(false);
});

test("plan's requests and characters are those that a run sends", async ({ project, listen }) => {
  const server = await listen(perfect);
  project.configure({
    providers: [providerFor('chat', server.url)],
    tests: [games({ modes: 'infinite', games: 3 })],
  });
  await project.eval();
  const sent = server.requests.flatMap(({ turns }) =>
    turns.filter(({ role }) => role === 'user').map(({ content }) => content),
  );
  const { costs, detection } = JSON.parse(
    (await project.cli('plan', '--modes', 'infinite', '--games', '3', '--drop', '4', '--json')).stdout,
  );
  expect(costs).toMatchObject([{ requests: server.requests.length, characters: sent.join('').length }]);
  expect(detection.margin).toBe(2);
  expect(detection.games).toBeGreaterThan(1000);
});
