import { afterAll, beforeAll, expect, test } from 'vitest';
import { flat, patchy, perfect } from '../support/fixtures.js';
import { serve } from '../support/server.ts';
import { providerFor } from '../support/vendors.ts';
import { baseline, games, Workspace } from '../support/workspace.ts';

const project = new Workspace();
const compare = (line) => project.cli('compare', ...line.split(' '));

beforeAll(async () => {
  const server = await serve((request) => {
    const finite = request.turns[0].content.includes('snapshot');
    if (request.model === 'failing' && finite) return { status: 400 };
    if (request.model === 'patchy') return patchy(request);
    return request.model === 'lopsided' && finite ? { text: '0' } : perfect(request);
  });
  const chat = (model) => providerFor('chat', server.url, model);
  const run = (out, providers, options) => {
    project.configure({ providers, tests: [games({ modes: 'zero,finite', games: 40, ...options })] });
    return project.eval('-o', out);
  };
  project.write('shards/notes.txt', 'not results');
  await run('base.json', [baseline('tracker')]);
  await run('shards/1.jsonl', [chat('lopsided')], { shard: '1/2' });
  await run('shards/2.json', [chat('lopsided')], { shard: '2/2' });
  await run('many.json', ['good', 'patchy', 'failing'].map(chat), { games: 3 });
  await run('quiet.json', [baseline('tracker'), baseline('first-slot')], { feedback: false });
  server.close();
});
afterAll(() => project.remove());

test.each([
  ['base.json base.json --strict', 0, /zero .*no worse.*finite .*no worse.*PASS/s],
  ['base.json shards', 1, /zero .*no worse.*finite .*regressed.*FAIL: regressed in finite/s],
  ['base.json shards/1.jsonl,shards/2.json --margin 100', 0, /PASS/],
  ['shards base.json --strict', 0, /finite .* \+\d\d\.\d \(/],
  ['shards shards --min zero=90,Finite=50', 1, /90 met.*50 missed/s],
  ['base.json --min 100', 0, /100 met/],
  ['--min zero=90 finite=50 shards', 1, /90 met.*50 missed/s],
  ['--min 60 base.json --strict shards', 1, /lopsided against base baseline:tracker/],
  ['base.json shards --overall -o verdict.md', 1, /FAIL: regressed overall and in finite/],
  ['base.json shards --mode-margin 9', 2, /needs --overall/],
  ['latest --new-model baseline:tracker', 0, /against base baseline:first-slot/],
  ['eval-absent', 2, /no such file, and no such eval/],
  ['quiet.json', 1, /baseline:first-slot against base baseline:tracker/],
  [
    'quiet.json quiet.json',
    0,
    /tracker against base baseline:tracker.*first-slot against base baseline:first-slot/s,
  ],
  [
    'quiet.json quiet.json --strict --margin 100 --base-model baseline:first-slot --new-model baseline:first-slot',
    3,
    /INCONCLUSIVE.* not measured/,
  ],
  ['many.json --base-model good --new-model patchy', 0, /inconclusive.*about \d+ games would decide/s],
  ['many.json --base-model good --new-model patchy --strict', 3, /INCONCLUSIVE/],
  ['base.json base.json --min infinite=10', 2, /no infinite game/],
  ['base.json --min 0.6', 2, /out of 100/],
  ['base.json absent.json', 2, /no such file/],
  ['base.json', 2, /one model only/],
  ['base.json base.json --out base.json', 2, /would overwrite/],
])('compare %s exits %i', async (line, code, output) => {
  const result = await compare(line);
  expect([result.code, flat(result.output)]).toEqual([code, expect.stringMatching(output)]);
});

test.each(['--format html', '-o closed.md -o closed.json'])(
  'a regression exits 1 with %s, though nobody reads the output',
  async (flags) => {
    const running = compare(`base.json shards ${flags}`);
    running.child.stdout.destroy();
    expect(await running).toMatchObject({ code: 1, output: '' });
    for (const file of flags.match(/closed\.\w+/g) ?? []) expect(project.read(file)).toMatch(/FAIL|"fail"/);
  },
);

test('the diagnosis names the mistake that a shortcut makes, and the gap between modes', async () => {
  const { diagnosis, shortcutProof } = (await project.entries('quiet.json')).at(-1);
  expect(diagnosis.mistakes.find(({ name }) => name === 'deposit slot')).toEqual({
    name: 'deposit slot',
    matched: 100,
    blind: 25,
  });
  expect(diagnosis.mistakes.find(({ name }) => name === 'real slot').matched).toBeLessThan(50);
  expect(diagnosis.byRound).toHaveLength(5);
  expect(diagnosis.byDepth.map(({ depth }) => depth)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(shortcutProof.value).toBe(0);
  const { gaps } = JSON.parse((await project.cli('report', 'shards', '--json')).stdout);
  expect(gaps[0].gap.low).toBeGreaterThan(60);
});
