import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { generateGames } from '../../src/suites/games.ts';
import { fits, test } from '../support/fixtures.js';
import { providerFor } from '../support/vendors.ts';
import { baseline, CLI, games, PROMPTFOO, PROMPTFOO_NODE, ROOT } from '../support/workspace.ts';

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
    stdout: expect.stringMatching(/first-slot scores +74\.0 +79\.3.*Tracker agrees +300 of 300 +300 of 300/s),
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
  project.write('broken.jsonl', 'no game');
  for (const [dataset, message] of [
    ['broken.jsonl', 'broken.jsonl:1'],
    ['games.jsonl', '--out would overwrite the input games.jsonl'],
  ]) {
    expect(await project.cli('generate', '--dataset', dataset, '--out', 'games.jsonl')).toMatchObject({
      code: 2,
      output: expect.stringContaining(message),
    });
    expect(project.read('games.jsonl')).toBe('precious');
  }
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
    /Type one number from 0 to 4\..*because they .*Wrong\.\n.*Right\.\n.*You got 4 of 5 right/s,
  );
  expect((await project.run(process.execPath, [CLI, 'play'], '1\n')).stdout).toContain(
    'Stopped after 1 of 5',
  );
});

test('play ends a climb at its first miss, and gives no rung another number', async ({ project }) => {
  const [{ rounds }] = generateGames({ suite: 'ladder', rungs: '5-7', games: 1 });
  const typed = [rounds[0].gold, (rounds[1].gold + 1) % 5, rounds[2].gold].join('\n');
  const words = [CLI, 'play', '--suite', 'ladder', '--rungs', '5-7'];
  const { stdout } = await project.run(process.execPath, words, typed);
  expect(stdout.match(/Question \d.*/g)).toEqual([
    'Question 1 of 3, on the rung "unseen"',
    'Question 2 of 3, on the rung "last-look"',
  ]);
  expect(stdout).toContain('You climbed 1 of 3 rungs: score 33.');
});

test("a starter config in a subfolder runs, and exits 0 after promptfoo's long table", {
  tags: 'host',
}, async ({ project }) => {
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
  const rows = project.rows();
  expect(rows).toHaveLength(2 * 360);
  const missed = rows.filter(({ success }) => !success).map(({ provider }) => provider.id);
  expect(new Set(missed)).toEqual(new Set(['baseline:first-slot']));
  expect(rows.map(({ namedScores }) => namedScores.overall)).toEqual(rows.map(({ score }) => score));
  expect(output).toMatch(/Next:\n.*providers.*\nnpx belief-history report results.json /s);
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

test("with failOn error, another test's failure still fails the run", async ({ project, listen }) => {
  const server = await listen(() => ({ text: 'Answer: 0' }));
  project.configure({
    providers: [providerFor('chat', server.url)],
    tests: [
      games({ modes: 'zero', games: 1, failOn: 'error' }),
      { vars: { game: 'Hello' }, assert: [{ type: 'equals', value: 'no' }] },
    ],
  });
  expect((await project.eval()).code).toBe(100);
  expect(await project.entries()).toMatchObject([{ games: 1, errored: 0 }]);
});

test('plan reads a config, prices what it advises, and scales up to a million games', async ({ project }) => {
  const plan = async (line) => JSON.parse((await project.cli('plan', '--json', ...line.split(' '))).stdout);
  project.configure({
    providers: ['openai:no-key'],
    tests: [games({ suite: 'paper', games: 7, answerOnly: true })],
  });
  const { costs, replyTokens, gate, budgets } = await plan('-c promptfooconfig.yaml --price 2/8');
  const { inputTokens, outputTokens, cost, requests } = budgets.find(
    ({ name }) => name === 'gate, equal models',
  );
  expect([costs.map(({ games }) => games), replyTokens]).toEqual([[7, 7], 5]);
  expect([requests, cost]).toEqual([2 * 2 * 5 * gate.games, (2 * inputTokens + 8 * outputTokens) / 1e6]);

  const advised = await plan('--drop 4');
  expect(advised.detection.margin).toBe(2);
  expect(advised.detection.games).toBeGreaterThan(1000);
  expect(advised.costs[0].games).toBe(advised.detection.games);
  expect((await plan('--games 1,000,000')).costs[0]).toMatchObject({ games: 1e6, requests: 5e6 });
});

test('nested plays through promptfoo, with metrics by order and a horizon', async ({ project }) => {
  project.configure({
    providers: [baseline('tracker'), baseline('own-belief')],
    tests: [games({ suite: 'nested', orders: '1,3', games: 40, shard: '1/2', answerOnly: true })],
  });
  const { stdout } = await project.eval();
  const { overall } = JSON.parse((await project.cli('report', 'results.json', '--json')).stdout);
  const miss = project.rows().find(({ success }) => !success);

  expect(stdout).toMatch(/nested@1,answer-only.*Horizon/s);
  expect(overall.map(({ horizon }) => horizon.value)).toEqual([{ above: 3 }, expect.closeTo(2, -0.3)]);
  expect(overall[1].findings[0].name).toBe('own belief');
  expect(miss.namedScores).toMatchObject({ overall: miss.score, 'order 3': miss.score });
  expect(miss.gradingResult.reason).toMatch(/the last that User \d knows of User \d is/);
});

test.for(['--help', 'gate --help', 'plan --help', 'plan', 'audit --games 2', 'play'])(
  '%s fits 80 columns',
  async (line, { project }) => {
    const { code, output } = await project.cli(...line.split(' '));
    expect([code, fits(output)], output).toEqual([0, true]);
  },
);

test('results come from standard input too', async ({ project }) => {
  const input = readFileSync(join(ROOT, 'examples/results/qwen-paper.jsonl'), 'utf8');
  expect((await project.run(process.execPath, [CLI, 'report', '-'], input)).stdout).toContain(
    'scorecard: paper@1',
  );
});
