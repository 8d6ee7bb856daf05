import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { findPrompt } from '../../src/results/prompt-mark.ts';
import { answerTo, chatAt, completion, test } from '../support/bots.js';
import { gamesOf } from '../support/games.ts';
import { baseline, games } from '../support/workspace.ts';

const ONE = { modes: 'zero', games: 1 };
const TEXTS = gamesOf(ONE)[0].texts();
const WRAPPED = `<<${TEXTS[0]}>>`;
const [system, user, assistant] = ['system', 'user', 'assistant'].map((role) => (content) => ({
  role,
  content,
}));
const hasPython = !spawnSync('python3', ['--version']).error;

test('every kind of prompt is sent, and is a column of its own', { tags: 'host' }, async ({
  project,
  bot,
}) => {
  const chat = (text) => [system(text), user('<<{{game}}>>')];
  const parts = (text) => ({ role: 'user', content: [{ type: 'text', text }], name: 'ann' });
  project.write(
    'chat.json',
    JSON.stringify([system('{{persona}}'), user('2+2?'), assistant('4'), user('<<{{game}}>>')]),
  );
  project.write(
    'chat.yaml',
    '- role: system\n  content: From YAML\n- role: user\n  content: "<<{{ game | trim }}>>"\n',
  );
  project.write('dump.j2', '[{"role": "user", "content": {{ game | dump }}}]');
  project.write('text.txt', 'From a file <<{{game}}>>');
  project.write(
    'made.mjs',
    "export default ({ vars }) => ({ prompt: [{ role: 'user', content: 'Made <<' + vars.game + '>>' }], config: { seed: 7 } });",
  );
  project.write('made.py', "def ours(context):\n    return 'Python <<' + context['vars']['game'] + '>>'\n");
  project.write('theirs.mjs', "export default ({ vars }) => 'Wave at ' + vars.name.trim();");
  project.write('fence.cjs', "module.exports = (text) => '<<' + text + '>>';");
  const opening = {
    bare: [user(TEXTS[0])],
    cold: [user(TEXTS[0])],
    'Costs $& {{5}}: <<{{ game }}>>': [user(`Costs $& 5: ${WRAPPED}`)],
    inline: [system('Inline'), user(WRAPPED)],
    parts: [parts(WRAPPED)],
    first: [system(WRAPPED), user('Go')],
    indirect: [user(`Task ${WRAPPED}`)],
    filter: [user(WRAPPED)],
    'chat.json': [system('A "clerk"'), user('2+2?'), assistant('4'), user(WRAPPED)],
    'chat.yaml': [system('From YAML'), user(WRAPPED)],
    'dump.j2': [user(TEXTS[0])],
    'text.txt': [user(`From a file ${WRAPPED}`)],
    'made.mjs': [user(`Made ${WRAPPED}`)],
    ...(hasPython && { 'made.py:ours': [user(`Python ${WRAPPED}`)] }),
  };
  const reply = (messages) => `{{ 6 * 7 }} {% if %}\n${answerTo(messages)}`;
  const { url, bodies } = await bot(({ messages }) => completion(reply(messages)));
  project.configure({
    prompts: [
      '{{game}}',
      { label: 'cold', raw: '{{game}}', config: { temperature: 0.25 } },
      'Costs $& {{5}}: <<{{ game }}>>',
      { label: 'inline', raw: JSON.stringify(chat('Inline')) },
      { label: 'parts', raw: JSON.stringify([parts('<<{{game}}>>')]) },
      { label: 'first', raw: JSON.stringify([system('<<{{game}}>>'), user('Go')]) },
      { label: 'indirect', raw: 'Task {{task}}' },
      { label: 'filter', raw: '{{ game | fence }}' },
      ...Object.keys(opening)
        .slice(8)
        .map((file) => `file://${file}`),
      'Greet {{name}} before the game',
      'file://theirs.mjs',
    ],
    nunjucksFilters: { fence: 'fence.cjs' },
    defaultTest: { vars: { persona: 'A "clerk"', task: '<<{{game}}>>' } },
    providers: [chatAt(url, 'model'), baseline('tracker')],
    tests: [games(ONE), { vars: { name: 'Ann' }, providers: ['model'] }],
  });
  const { code, output } = await project.eval('--no-cache');
  expect(code, output).toBe(0);
  expect(output).not.toContain('warning:');

  const rows = project.rows();
  const theirs = rows.filter((row) => row.vars.name).map((row) => row.prompt.raw);
  expect(theirs.sort()).toEqual(['Greet Ann before the game', 'Wave at Ann']);
  const played = rows.filter((row) => !row.vars.name && row.provider.label === 'model');
  const stored = Object.fromEntries(
    played.map((row) => [findPrompt(row)?.label ?? 'bare', JSON.parse(row.metadata.messages)]),
  );
  expect(Object.keys(stored).sort()).toEqual(Object.keys(opening).sort());
  const sent = bodies.map(({ messages }) => messages);
  for (const [label, first] of Object.entries(opening)) {
    const messages = stored[label];
    expect(messages.slice(0, first.length + 1), label).toEqual([...first, assistant(reply(first))]);
    expect(messages[first.length + 1].content.endsWith(`\n${TEXTS[1]}`), label).toBe(true);
    for (const round of TEXTS.keys())
      expect(sent, label).toContainEqual(messages.slice(0, first.length + 2 * round));
  }
  expect(bodies).toHaveLength(5 * played.length + 2);
  expect(bodies.filter(({ temperature }) => temperature === 0.25)).toHaveLength(5);
  expect(bodies.filter(({ seed }) => seed === 7)).toHaveLength(5);
  const entries = await project.entries();
  expect(new Set(entries.map(({ model }) => model)).size).toBe(2 * played.length);
  expect(new Set(entries.map(({ games, score }) => `${games} ${score.value}`))).toEqual(new Set(['1 100']));
});

test("a provider's prompts choose its columns, also on a retry, and a row that timed out keeps its own", {
  tags: 'host',
}, async ({ project, bot }) => {
  let hang = true;
  const { url, bodies } = await bot(({ model, messages }) =>
    hang && model === 'both' && messages[0].content === 'terse'
      ? new Promise(() => {})
      : completion(answerTo(messages)),
  );
  project.configure({
    prompts: ['careful', 'terse'].map((label) => ({
      label,
      raw: JSON.stringify([system(label), user('{{game}}')]),
    })),
    providers: [chatAt(url, 'one', { prompts: ['terse'] }), chatAt(url, 'both')],
    tests: [games(ONE)],
  });
  project.env.PROMPTFOO_EVAL_TIMEOUT_MS = '6000';
  await project.eval();
  const columns = () =>
    project
      .rows()
      .map((row) => `${row.provider.label} ${findPrompt(row).label} ${row.success}`)
      .sort();
  expect(columns()).toEqual(['both careful true', 'both terse false', 'one terse true']);
  expect((await project.entries()).map(({ errored }) => errored).sort()).toEqual([0, 0, 1]);
  hang = false;
  bodies.length = 0;
  const { output } = await project.eval('--retry-errors');
  expect(columns(), output).toEqual(['both careful true', 'both terse true', 'one terse true']);
  expect(bodies.map(({ model, messages }) => `${model} ${messages[0].content}`)).toEqual(
    Array(5).fill('both terse'),
  );
});

test('a retry finds the prompt that the hook added, for each provider', { tags: 'host' }, async ({
  project,
  bot,
}) => {
  let down = true;
  const { url } = await bot(({ model, messages }) =>
    down && model === 'b' && messages.length > 1 ? { status: 503 } : completion(answerTo(messages)),
  );
  project.configure({
    prompts: ['Greet {{name}}'],
    providers: [chatAt(url, 'a'), chatAt(url, 'b')],
    tests: [games({ ...ONE, maxWait: 0 }), { vars: { name: 'Ann' } }],
  });
  await project.eval();
  down = false;
  const { code, output } = await project.eval('--retry-errors');
  expect(code, output).toBe(0);
  expect(
    project
      .rows()
      .map((row) => `${row.provider.label} ${row.prompt.label}`)
      .sort(),
  ).toEqual(['a Greet {{name}}', 'a {{game}}', 'b Greet {{name}}', 'b {{game}}']);
});

test("a prefix and a suffix wrap the game, and a provider's Python transform unwraps each reply", {
  skip: !hasPython,
}, async ({ project, bot }) => {
  const { url, bodies } = await bot(({ messages }) => completion(btoa(answerTo(messages))));
  project.write(
    'decode.py',
    'import base64\ndef decode(output, context):\n    return base64.b64decode(output).decode()\n',
  );
  project.configure({
    providers: [chatAt(url, 'model', { transform: 'file://decode.py:decode' })],
    defaultTest: { options: { prefix: '<<', suffix: '>>', temperature: 0.5 } },
    tests: [games(ONE)],
  });
  const { code, output } = await project.eval();
  expect(code, output).toBe(0);
  expect(bodies[0]).toMatchObject({ messages: [user(WRAPPED)], temperature: 0.5 });
  expect(findPrompt(project.rows()[0]).label).toBe('<<{{game}}>>');
});
