import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { answerTo, chatAt, completion, test } from '../support/bots.js';
import { games } from '../support/workspace.ts';

const hasPython = !spawnSync('python3', ['--version']).error;

/** A bot that is sent only the last message, and remembers the rest by session. */
async function statefulBot(bot, fault = () => undefined) {
  const sessions = new Map();
  const server = await bot(({ session, message }) => {
    const messages = [...(sessions.get(session) ?? []), { role: 'user', content: message }];
    const failure = fault(messages);
    if (failure) return failure;
    sessions.set(session, messages);
    return { text: answerTo(messages) };
  });
  const provider = (label) => ({
    id: server.url,
    label,
    config: {
      method: 'POST',
      body: { session: '{{sessionId}}', message: '{{ (prompt | load | last).content }}' },
      transformResponse: 'json.text',
    },
  });
  return { sessions, provider };
}

test.for([
  ['inline', '{ ...vars, sessionId: context.uuid }'],
  ...(hasPython ? [['in Python', 'file://session.py']] : []),
])(
  'transformVars %s gives each column, game and repeat a session',
  { tags: 'host' },
  async ([, transformVars], { project, bot }) => {
    const { sessions, provider } = await statefulBot(bot);
    project.write(
      'session.py',
      "import uuid\ndef get_transform(vars, context):\n    print('hi')\n    return {'sessionId': str(uuid.uuid4())}\n",
    );
    project.configure({
      prompts: ['{{game}}', 'In {{sessionId}}: <<{{game}}>>'],
      providers: [provider('bot')],
      defaultTest: { options: { transformVars } },
      tests: [games({ modes: 'zero', games: 2 })],
    });
    const { code, output } = await project.eval('--repeat', '2');
    expect(code, output).toBe(0);
    expect([...sessions.values()].map((messages) => messages.length)).toEqual(Array(8).fill(5));
    expect([...sessions].filter(([id, [first]]) => first.content.startsWith(`In ${id}:`))).toHaveLength(4);
  },
);

test('each rung of a climb gets the prompt and a session, and the viewer shows where it ended', async ({
  project,
  bot,
}) => {
  const { sessions, provider } = await statefulBot(bot, () => sessions.size === 2 && { text: 'No idea' });
  project.configure({
    prompts: ['Solve <<{{game}}>>'],
    providers: [provider('bot')],
    defaultTest: { options: { transformVars: '{ sessionId: context.uuid }' } },
    tests: [games({ suite: 'ladder', modes: 'zero', games: 1, rungs: '1-5' })],
  });
  await project.eval();
  expect([...sessions.values()]).toEqual(
    Array(2).fill([{ role: 'user', content: expect.stringMatching(/^Solve <<.*>>$/s) }]),
  );
  const [{ gradingResult, namedScores, metadata }] = project.rows();
  expect(new Set(metadata.sessionIds).size).toBe(3);
  expect(gradingResult.reason).toMatch(/^Level 2 of 5: ended at \S+\. Unanswered/);
  expect(gradingResult.componentResults.map(({ pass }) => pass)).toEqual([true, true, false]);
  expect(Object.entries(namedScores).sort(([one], [other]) => one.localeCompare(other))).toEqual([
    ['overall', 0.4],
    ['past 01 stored', 1],
    ['past 02 moved', 1],
    ['past 03 recalled', 0],
    ['past 04 seen', 0],
    ['past 05 unseen', 0],
    ['zero', 0.4],
  ]);
});

test('a game that the gate plays again goes on in its own session', async ({ project, bot }) => {
  let failures = 0;
  const { sessions, provider } = await statefulBot(
    bot,
    (messages) => messages.length === 3 && failures++ === 0 && { status: 503 },
  );
  project.configure({
    providers: [provider('old'), provider('new')],
    defaultTest: { options: { transformVars: '{ sessionId: context.uuid }' } },
    tests: [games({ modes: 'zero', maxWait: 0 })],
  });
  const { code, output } = await project.cli(
    ...'gate --base-model old --new-model new --margin 70'.split(' '),
  );
  expect(code, output).toBe(0);
  expect(new Set([...sessions.values()].map((messages) => messages.length))).toEqual(new Set([5]));
});

test('the strip switches hold, and games are scored all the same', { tags: 'host' }, async ({
  project,
  bot,
}) => {
  const { url } = await bot(({ messages }) =>
    completion(`Private reply.\n${answerTo(messages)}`, { reasoning_content: 'Private thought.' }),
  );
  project.write('private.env', 'PROMPTFOO_STRIP_PROMPT_TEXT=1\n');
  project.env.PROMPTFOO_STRIP_TEST_VARS = 'true';
  project.configure({
    description: 'Never set PROMPTFOO_STRIP_METADATA: true',
    providers: [chatAt(url, 'model'), chatAt(url, 'other', { transform: 'output.trim()' })],
    tests: [games({ modes: 'zero', games: 1 })],
    env: { PROMPTFOO_STRIP_RESPONSE_OUTPUT: 'true', PROMPTFOO_STRIP_GRADING_RESULT: 'true' },
  });
  const { code, output } = await project.eval(
    '--env-file',
    'private.env',
    '-o',
    'results.json',
    'rows.jsonl',
  );
  expect(code, output).toBe(0);
  for (const file of ['results.json', 'rows.jsonl']) {
    expect(project.read(file)).not.toMatch(/Private|warehouse/i);
    expect((await project.entries(file)).map(({ score }) => score.value)).toEqual([100, 100]);
  }
});

test('JUnit says what was missed, and no key reaches an error or a report', { tags: 'host' }, async ({
  project,
  bot,
}) => {
  const key = 'open-sesame';
  const { url } = await bot(({ model, messages }, request) => {
    if (!model) return { status: 400, error: { message: `No route ${request.url} for ${key}` } };
    const miss = messages[0].content.startsWith('Careless') ? 1 : 3;
    return completion(messages.length === miss ? 'No idea' : answerTo(messages));
  });
  project.configure({
    prompts: [
      '{{game}}',
      { label: 'careless', raw: 'Careless <<{{game}}>>' },
      { label: 'greet', raw: 'Greet {{name}}' },
    ],
    providers: [
      chatAt(url, 'a <model>'),
      {
        id: `${url}/chat?key=${key}`,
        label: 'bot',
        prompts: ['{{game}}'],
        config: { method: 'POST', body: { messages: '{{prompt}}' } },
      },
    ],
    tests: [
      games({ modes: 'zero', games: 1, failOn: 'error', maxWait: 0 }),
      { vars: { name: 'Ann' }, assert: [{ type: 'equals', value: 'Hello' }] },
    ],
  });
  await project.eval('-o', 'results.json', 'out.junit.xml');
  const messages = Array.from(
    project.read('out.junit.xml').matchAll(/ message="([^"]*)"/g),
    ([, text]) => text,
  ).sort();
  expect(messages).toEqual([
    expect.stringMatching(/^4 of 5 right\. Unanswered .* User \d believes slot \d\. Remedy/),
    expect.stringMatching(/^4 of 5 right\. Unanswered .* User \d believes slot \d\. Remedy/),
    'Assertion failed',
    expect.stringMatching(/^Not scored: .*No route/),
  ]);
  expect(messages[0]).not.toBe(messages[1]);
  expect(
    project
      .rows()
      .map((row) => row.error)
      .join(),
  ).not.toContain(key);
  await project.cli('report', 'results.json', '-o', 'report.html');
  expect(project.read('report.html') + JSON.stringify(await project.entries())).not.toContain(key);
});
