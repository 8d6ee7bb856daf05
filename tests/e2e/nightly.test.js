// Runs the nightly workflow's own commands, each night in a fresh clone, against a scripted server.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { expect } from 'vitest';
import { flat, perfect, test } from '../support/fixtures.js';
import { goldOf } from '../support/server.ts';
import { CLI, PROMPTFOO, PROMPTFOO_NODE, ROOT } from '../support/workspace.ts';

const read = (name) => readFileSync(join(ROOT, 'examples', name), 'utf8');
const WORKFLOW = read('nightly/workflow.yml');
const listCommands = ({ steps }) =>
  Object.fromEntries(steps.filter(({ run }) => run).map(({ name, run }) => [name, run]));

/** Without shellcheck, so that the result does not depend on what else is installed. */
const actionlint = (input) => spawnSync('actionlint', ['-shellcheck=', '-'], { input, encoding: 'utf8' });

test.skipIf(actionlint('').error && !process.env.REQUIRE_ACTIONLINT)(
  'actionlint finds no fault in the workflow, and would find one',
  () => {
    expect(actionlint(WORKFLOW)).toMatchObject({ status: 0, stdout: '' });
    expect(actionlint(WORKFLOW.replace('steps.fetch', 'steps.fetched')).status).toBe(1);
  },
);

test("the workflow installs what the gate's workflow does, which CI tries", () => {
  const [nightly, gate] = [WORKFLOW, read('upgrade-gate/workflow.yml')].map((text) => load(text));
  expect(nightly.env.PACKAGE).toBe(gate.env.PACKAGE);
  expect(listCommands(nightly.jobs.watch).Install).toBe(listCommands(gate.jobs.gate).Install);
});

test('the workflow keeps its nights, alerts on a drop and on a run that never started, and takes --since', async ({
  project,
  listen,
}) => {
  let behave = perfect;
  const server = await listen((request) => behave(request));
  const { env, jobs } = load(WORKFLOW);
  Object.assign(project.env, env, { OPENAI_API_KEY: 'test-key', OPENAI_BASE_URL: server.url });
  project.env.GITHUB_STEP_SUMMARY = project.path('job/summary.md');
  for (const [name, script] of Object.entries({ promptfoo: PROMPTFOO, 'belief-history': CLI }))
    chmodSync(
      project.write(`node_modules/.bin/${name}`, `#!/bin/sh\nexec "${PROMPTFOO_NODE}" "${script}" "$@"\n`),
      0o755,
    );
  project.write(
    'origin/promptfooconfig.yaml',
    read('nightly/promptfooconfig.yaml').replace('games: 10', 'games: 4, rungs: 1-2'),
  );
  const shell = (script) => project.run('bash', ['-e', '-c', script]);
  await shell(
    'cd origin; git init; git add .; git -c user.name=test -c user.email=test@example.com commit -m config',
  );

  /** Gives the exit code of the step that decides, and the job's summary. */
  async function playNight(before = '') {
    await shell(
      `rm -rf job; git clone --depth 1 "file://$PWD/origin" job; ln -s ../node_modules job/; ${before}`,
    );
    const { Install: _, ...steps } = listCommands(jobs.watch);
    const ran = {};
    for (const [name, command] of Object.entries(steps)) {
      ran[name] = await shell(`cd job\n${command}`);
      if (name !== 'Play' && name !== 'Trend') expect(ran[name].code, ran[name].output).toBe(0);
    }
    return [ran.Trend.code, flat(project.read('job/summary.md'))];
  }

  expect(await playNight()).toEqual([0, expect.stringMatching(/NO DROP.* 100\.0 /)]);
  behave = (request) => ({ text: `Answer: ${(goldOf(request) + 1) % 5}` });
  const [code, summary] = await playNight();
  expect([code, summary]).toEqual([
    1,
    expect.stringMatching(/Result: DROP\. production has been 100\.0 points worse/),
  ]);
  expect(server.requests).toHaveLength(2 * 24);
  expect(project.read('job/trend.html')).toContain('<svg');

  project.env.SINCE = /--since (eval-\S+)\./.exec(summary)[1];
  const broken =
    'rm job/node_modules; mkdir -p job/node_modules/.bin; cp node_modules/.bin/belief-history job/node_modules/.bin';
  const [lostCode, lost] = await playNight(broken);
  expect([lostCode, lost]).toEqual([2, expect.stringMatching(/NOT MEASURED.*empty/)]);
  const kept = await shell(`git -C origin ls-tree --name-only ${env.HISTORY}`);
  expect(kept.stdout).toMatch(/^(?:\S+\.jsonl\.gz\n){2}$/);
});
