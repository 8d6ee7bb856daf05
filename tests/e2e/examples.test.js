// Runs the commands that the README and examples/ give, with the vendors' addresses turned to loopback.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { expect } from 'vitest';
import { flat, perfect, test } from '../support/fixtures.js';
import { gamesOf } from '../support/games.ts';
import { CLI, PROMPTFOO, PROMPTFOO_NODE, ROOT } from '../support/workspace.ts';

const blocksOf = (file, language) =>
  Array.from(
    readFileSync(join(ROOT, file), 'utf8').matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs')),
    (match) => match[1],
  );

function shellIn(project, server) {
  project.write('package.json', '{}');
  for (const [name, command] of Object.entries({
    promptfoo: `"${PROMPTFOO_NODE}" "${PROMPTFOO}"`,
    'belief-history': `"${PROMPTFOO_NODE}" "${CLI}"`,
  })) {
    chmodSync(project.write(`node_modules/.bin/${name}`, `#!/bin/sh\nexec ${command} "$@"\n`), 0o755);
  }
  const keys = {
    OPENAI_API_KEY: 'test-key',
    ANTHROPIC_API_KEY: 'test-key',
    npm_config_update_notifier: 'false',
  };
  Object.assign(project.env, keys, { OPENAI_BASE_URL: server.url, ANTHROPIC_BASE_URL: server.url });
  return (script) => project.run('bash', ['-eo', 'pipefail', '-c', script]);
}

test("the README's config lines, and its lines that play a model", async ({ project, listen }) => {
  const server = await listen(perfect);
  const shell = shellIn(project, server);
  project.write('promptfooconfig.yaml', `providers: [echo]\n${blocksOf('README.md', 'yaml')[0]}`);
  project.write(
    'package.json',
    JSON.stringify({
      scripts: { start: JSON.parse(readFileSync(join(ROOT, 'package.json'))).scripts.start },
    }),
  );
  const lines = blocksOf('README.md', 'sh')
    .join('')
    .split('\n')
    .filter((line) => line.includes('npm start -- '));
  for (const line of lines)
    expect(await shell(line.replace('npm start --', '$& --filter-first-n 1'))).toMatchObject({ code: 0 });
  expect(new Set(server.requests.map(({ vendor }) => vendor))).toEqual(
    new Set(['chat', 'anthropic', 'ollama']),
  );
});

test('the side-by-side example', async ({ project, listen }) => {
  const server = await listen(perfect);
  cpSync(join(ROOT, 'examples/side-by-side'), project.dir, { recursive: true });
  const { code, output } = await shellIn(
    project,
    server,
  )(blocksOf('examples/side-by-side/README.md', 'sh')[0]);
  expect(code, output).toBe(0);
  expect(output).toContain('Result: PASS.');
  expect(server.requests).toHaveLength(3 * 5 * 12 * 3);
  expect(project.read('report.html')).toContain('<svg');
});

const FINITE = new Set(
  gamesOf({ suite: 'ladder', climb: false, modes: 'finite', games: 6 }).flatMap((game) => game.texts()),
);

/** A candidate that is broken in finite alone. */
function lopsided(request) {
  const [{ content }] = request.turns;
  const broken = request.model === 'gpt-4.1-mini' && FINITE.has(content);
  return broken ? { text: 'Answer: 0' } : perfect(request);
}

/** A job's commands, by the name of their step. .ci/run runs `Install`, which needs the registry. */
const commandsOf = (job) => Object.fromEntries(job.steps.map(({ name, run }) => [name, run]));
const inputsOf = (job, action) => job.steps.find(({ uses }) => uses?.startsWith(`actions/${action}@`)).with;
const workflow = (name) => load(readFileSync(join(ROOT, 'examples/upgrade-gate', name), 'utf8'));

/** Without shellcheck, so that the result does not depend on what else is installed. */
const actionlint = (input) => spawnSync('actionlint', ['-shellcheck=', '-'], { input, encoding: 'utf8' });

// .ci/run installs actionlint, and sets the variable that forbids a skip.
test
  .skipIf(actionlint('').error && !process.env.REQUIRE_ACTIONLINT)
  .for(['workflow.yml', 'workflow-shards.yml'])(
  'actionlint finds no fault in %s, and would find one',
  (name) => {
    const text = readFileSync(join(ROOT, 'examples/upgrade-gate', name), 'utf8');
    expect(actionlint(text)).toMatchObject({ status: 0, stdout: '' });
    expect(actionlint(text.replace('cancelled()', 'canceled()'))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('undefined function "canceled"'),
    });
  },
);

test('both workflows install the tarball that `npm pack` writes, in every job', () => {
  const { name, version } = JSON.parse(readFileSync(join(ROOT, 'package.json')));
  const { Install } = commandsOf(workflow('workflow.yml').jobs.gate);
  expect(Install).toContain('"$PACKAGE"');
  for (const { env, jobs } of ['workflow.yml', 'workflow-shards.yml'].map(workflow)) {
    expect(env.PACKAGE).toBe(`./vendor/${name}-${version}.tgz`);
    for (const job of [jobs.gate, jobs.play ?? jobs.gate]) expect(commandsOf(job).Install).toBe(Install);
  }
});

test.for([
  ['workflow.yml', 'gate'],
  ['workflow-shards.yml', 'look'],
])(
  '%s reports on every pull request, and plays only if the config has changed',
  async ([name, job], { project }) => {
    const { on, jobs } = workflow(name);
    expect(on.pull_request).toBeNull();
    const commit = (file) =>
      `echo x >> ${file}; git add ${file}; git -c user.name=t -c user.email=t commit -qm x`;
    async function look(event, before) {
      Object.assign(project.env, {
        GITHUB_EVENT_NAME: event,
        GITHUB_OUTPUT: project.write('output', ''),
        GITHUB_STEP_SUMMARY: 'summary.md',
      });
      await project.run('bash', ['-ec', `${before}\n${commandsOf(jobs[job])['Look for a change']}`]);
      return project.read('output');
    }
    expect([
      await look('pull_request', `git init -q; ${commit('other')}; ${commit('promptfooconfig.yaml')}`),
      await look('pull_request', commit('other')),
      await look('workflow_dispatch', ''),
    ]).toEqual(['', 'unchanged=true\n', '']);
  },
);

test("saved turns go to a later attempt of their run, and to no other run's", () => {
  const { gate } = workflow('workflow.yml').jobs;
  const fill = (key, run_id, run_attempt) =>
    key.replace(/\$\{\{ github\.(\w+) \}\}/g, (_, name) => ({ run_id, run_attempt })[name]);
  const saved = (run, attempt) => fill(inputsOf(gate, 'cache/save').key, run, attempt);
  const prefix = fill(inputsOf(gate, 'cache/restore')['restore-keys'], 12, 3);

  expect([12, 123, 13].map((run) => saved(run, 1).startsWith(prefix))).toEqual([true, false, false]);
  // A cache entry cannot be replaced.
  expect(saved(12, 1)).not.toBe(saved(12, 2));
});

test('the one-job workflow, cancelled and rerun, fails a candidate that is broken in finite alone', {
  tags: 'host',
}, async ({ project, listen }) => {
  let running;
  const server = await listen((request) => {
    if (server.requests.length === 30) running.child.kill('SIGINT');
    return lopsided(request);
  });
  const shell = shellIn(project, server);
  cpSync(join(ROOT, 'examples/upgrade-gate'), project.dir, { recursive: true });
  project.env.GITHUB_STEP_SUMMARY = project.path('summary.md');
  const { gate } = workflow('workflow.yml').jobs;
  const { Gate, Summary } = commandsOf(gate);

  running = shell(Gate);
  expect((await running).code).toBe(130);
  // A rerun starts on a new machine, with only what the cache brings.
  const turns = project.read(inputsOf(gate, 'cache/save').path);
  await shell('rm -rf .promptfoo gate-results.*');
  project.write(inputsOf(gate, 'cache/restore').path, turns);

  expect(await shell(Gate)).toMatchObject({ code: 1, stdout: expect.stringContaining('FAIL') });
  const bodies = server.requests.map(({ body }) => JSON.stringify(body));
  expect(new Set(bodies).size).toBe(bodies.length);
  await shell(Summary);
  expect(project.read('summary.md')).toMatch(/\| overall +\| regressed.*\| finite .*\| -\d\d/s);
  const [report, results] = inputsOf(gate, 'upload-artifact').path.trim().split('\n');
  expect(project.read(report)).toContain('<svg');
  expect(project.read(results)).toContain('candidate');
});

test('the shard workflow survives an errored game, and fails that candidate or a failed shard', async ({
  project,
  listen,
}) => {
  let doomed;
  const server = await listen((request) => {
    doomed ??= JSON.stringify(request.body);
    return JSON.stringify(request.body) === doomed ? { status: 400 } : lopsided(request);
  });
  const shell = shellIn(project, server);
  cpSync(join(ROOT, 'examples/upgrade-gate'), project.dir, { recursive: true });
  project.write(
    'promptfooconfig.yaml',
    project.read('promptfooconfig.yaml').replace('games: 40', 'games: 5'),
  );
  const { play, gate } = workflow('workflow-shards.yml').jobs;
  expect([play.strategy.matrix.shard, play.env.SHARD.split('/')[1]]).toEqual([[1, 2, 3, 4], '4']);
  // One shard shows all that four would.
  for (const shard of [1]) {
    project.env.SHARD = play.env.SHARD.replace(/\$\{\{ matrix.shard \}\}/, shard);
    expect(await shell(commandsOf(play).Play)).toMatchObject({ code: 0 });
  }
  const { 'Check that every shard finished': guard, Compare: compare } = commandsOf(gate);
  expect([play.strategy['fail-fast'], gate.if]).toEqual([false, expect.stringContaining('always()')]);
  expect((await shell(`PLAYED=failure; ${guard}`)).code).toBe(1);
  const { code, stdout } = await shell(`PLAYED=success; ${guard}\n${compare}`);
  expect(code).toBe(1);
  expect(flat(stdout)).toMatch(
    /regressed overall and in finite.*Left out of the scores for errors: 1 question in /,
  );
  expect(project.read(inputsOf(gate, 'upload-artifact').path)).toContain('<svg');
});

test('the Node API example, on a fresh machine', { tags: 'host' }, async ({ project, listen }) => {
  const shell = shellIn(project, await listen(perfect));
  cpSync(join(ROOT, 'examples/node-api'), project.dir, { recursive: true });
  const { code, output } = await shell(`"${PROMPTFOO_NODE}" evaluate.mjs`);
  expect(code, output).toBe(0);
  expect(output).toContain('Belief history scorecard');
  expect((await project.entries('results.jsonl')).map(({ score }) => score.value)).toEqual([100, 100, 100]);
});
