import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { flat, patchy, perfect, scores, test } from '../support/fixtures.js';
import { providerFor } from '../support/vendors.ts';
import { baseline, games, HOOK } from '../support/workspace.ts';

test("promptfoo's cache, filters, --repeat and -j hold for games", { tags: 'host' }, async ({
  project,
  listen,
}) => {
  let [open, mostOpen] = [0, 0];
  const server = await listen(async (request) => {
    mostOpen = Math.max(mostOpen, ++open);
    await new Promise((resolve) => setTimeout(resolve, 50));
    open--;
    return request.turns[0].content.includes('theory') ? patchy(request) : perfect(request);
  });
  project.configure({ providers: [providerFor('chat', server.url)], tests: [games({ games: 2 })] });
  const requestsFor = async (...flags) => {
    await project.eval(...flags);
    return server.requests.splice(0).length;
  };
  expect(await requestsFor('-o', 'all.json', '-j', '2')).toBe(30);
  expect(mostOpen).toBe(2);
  const once = (await project.entries('all.json')).at(-1);

  expect(await requestsFor('--filter-failing', 'all.json')).toBe(0);
  expect(project.rows().map((row) => row.response.cached)).toEqual([true, true]);
  expect(scores(await project.entries())).toEqual([['chat', 'infinite', 2, once.score.value, 0]]);

  expect(await requestsFor('--filter-metadata', 'mode=finite', '--no-cache')).toBe(10);
  expect(scores(await project.entries())).toEqual([['chat', 'finite', 2, 100, 0]]);

  expect(await requestsFor('--filter-metadata', 'mode=infinite', '--repeat', '3')).toBe(30);
  expect(await project.entries()).toMatchObject([{ games: 2, score: once.score, right: 3 * once.right }]);
});

test.for([[[]], [['{{game}}']]])(
  'other tests behave as before, with extra prompts %j',
  { tags: 'host' },
  async ([extra], { project, listen }) => {
    const server = await listen((request) =>
      request.turns[0].content.includes('warehouse') ? perfect(request) : { text: '{"word":"hello"}' },
    );
    project.write(
      'mine.mjs',
      "import fs from 'node:fs'; export const log = (name, context) => { fs.appendFileSync('hooks.txt', name + ' '); return context; };",
    );
    const own = {
      prompts: ['Greet {{name}}', 'Wave at {{name}}'],
      providers: ['a', 'b'].map((model) => providerFor('chat', server.url, model)),
      extensions: ['file://mine.mjs:log'],
      defaultTest: {
        vars: { tone: ['warm', 'dry'] },
        threshold: 0.5,
        assert: [{ type: 'equals', value: 'hello' }],
        options: { transform: 'JSON.parse(output).word', transformVars: '({ name: vars.name.trim() })' },
      },
      tests: [{ vars: { name: ' A ' } }],
    };
    project.configure({
      ...own,
      prompts: [...own.prompts, ...extra],
      extensions: [HOOK, ...own.extensions],
      tests: [
        games({ modes: 'zero', games: 2 }),
        ...own.tests,
        games({ modes: 'zero', games: 3 }),
        games({ modes: 'zero', games: 1, feedback: false }),
      ],
    });
    const { code } = await project.eval();
    const ownRows = project
      .rows()
      .filter((row) => row.vars.name)
      .map((row) =>
        [row.provider.label, row.prompt.raw, row.vars.tone, row.response.output, row.success].join(),
      );
    expect(ownRows.sort()).toEqual(
      ['a,Greet A', 'a,Wave at A', 'b,Greet A', 'b,Wave at A'].flatMap((column) =>
        ['dry', 'warm'].map((tone) => `${column},${tone},hello,true`),
      ),
    );
    expect(project.rows()).toHaveLength(8 + 2 * 4);
    expect(code).toBe(0);
    expect(
      (await project.entries()).map(({ setup, games, score }) => [setup, games, score.value]).slice(0, 2),
    ).toEqual([
      ['core@1', 3, 100],
      ['core@1,no-feedback', 1, 100],
    ]);
    expect(project.read('hooks.txt').match(/afterAll/g)).toHaveLength(1);
  },
);

test.skipIf(spawnSync('python3', ['--version']).error)(
  'Python extensions, which hand tests back as JSON, may come before and after ours',
  { tags: 'host' },
  async ({ project }) => {
    for (const name of ['first.py', 'last.py'])
      project.write(name, 'def unchanged(name, context):\n    return context\n');
    project.configure({
      providers: [baseline('tracker')],
      extensions: ['file://first.py:unchanged', HOOK, 'file://last.py:unchanged'],
      tests: [games({ games: 1, modes: 'zero' })],
    });
    const { code, output } = await project.eval();
    expect(code, output).toBe(0);
    expect(scores(await project.entries())).toEqual([['baseline:tracker', 'zero', 1, 100, 0]]);
  },
);

test('a dataset and a wording are found beside the config, by path or by file://', { tags: 'host' }, async ({
  project,
}) => {
  project.write('sub/words.yaml', 'watch: "Kunde {user} schaut hin."\nitem: "[{slot}={user}]"\n');
  await project.cli('generate', '--games', '2', '--seed', 'stored', '--out', 'sub/games.jsonl');
  project.configure(
    {
      providers: [baseline('tracker'), baseline('tracker')].map((provider, seed) => ({
        ...provider,
        config: { ...provider.config, seed },
      })),
      extensions: [HOOK.replace('//', '//../')],
      tests: [
        games({ dataset: 'games.jsonl', wording: 'words.yaml', modes: 'zero' }),
        games({
          dataset: 'file://games.jsonl',
          wording: 'file://words.yaml',
          modes: 'infinite',
          shard: '2/2',
        }),
      ].map((entry) => ({ ...entry, path: entry.path.replace('//', '//../') })),
    },
    'sub/config.yaml',
  );
  const { code, output } = await project.eval('-c', 'sub/config.yaml');
  expect(code, output).toBe(0);
  expect(scores(await project.entries()).slice(1, 3)).toEqual([
    ['baseline:tracker', 'infinite', 1, 100, 0],
    ['baseline:tracker #2', 'zero', 2, 100, 0],
  ]);
  expect(project.rows()[0].metadata.messages).toMatch(/Kunde \d schaut hin/);
});

test('configs in two folders, or by a pattern, find their files; a subfolder gets advice that works', async ({
  project,
  listen,
}) => {
  let down = true;
  const server = await listen((request) =>
    down && request.round === 1 ? { status: 503 } : perfect(request),
  );
  for (const [folder, modes] of [
    ['one', 'zero'],
    ['two', 'finite'],
  ]) {
    project.write(`${folder}/${modes}.yml`, 'right: Ja.');
    const { path, config } = games({ modes, games: 1, wording: `${modes}.yml`, maxWait: 0 });
    project.configure(
      {
        providers: [providerFor('chat', server.url)],
        extensions: [HOOK.replace('//', '//../')],
        tests: [{ path: path.replace('//', '//../'), config }],
      },
      `${folder}/config.yaml`,
    );
  }
  expect(flat((await project.eval('-c', 'one/*.yaml')).stdout)).toContain('Run the same command again');
  down = false;
  server.requests.length = 0;
  const { code, output } = await project.eval('-c', 'one/config.yaml', 'two/config.yaml');
  expect(code, output).toBe(0);
  expect(server.requests).toHaveLength(4 + 5);
});

test('no inline transform runs in safe mode, and stripped metadata stops the run before it spends', {
  tags: 'host',
}, async ({ project, listen }) => {
  const server = await listen(perfect);
  const transform = "process.mainModule.require('node:fs').appendFileSync('ran.txt', 'x') ?? output";
  const config = {
    providers: [{ ...providerFor('chat', server.url), transform }],
    tests: [games({ modes: 'zero', games: 1 })],
  };
  project.write('ran.txt', '');
  project.configure({ ...config, commandLineOptions: { safeMode: true } });
  await project.eval();
  // promptfoo 0.121 has no safe mode, and runs the transform once itself.
  expect(project.read('ran.txt')).toBe(process.env.TEST_PROMPTFOO ? '' : 'x');

  server.requests.length = 0;
  project.configure({ ...config, env: { PROMPTFOO_STRIP_METADATA: 'true' } });
  expect(await project.eval('--no-cache')).toMatchObject({
    code: 1,
    output: expect.stringContaining('PROMPTFOO_STRIP_METADATA removes'),
  });
  expect(server.requests).toEqual([]);
});
