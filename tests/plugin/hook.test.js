import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { hook } from '../../src/plugin/hook.ts';
import { tests } from '../../src/plugin/tests.ts';
import { readSettings } from '../../src/promptfoo/config.ts';

const { argv } = process;
let warnings;
beforeEach(() => {
  warnings = [];
  vi.spyOn(console, 'error').mockImplementation((line) => warnings.push(line));
});
afterEach(async () => {
  process.argv = argv;
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
  await readSettings([]);
});

class HttpProvider {
  constructor(config) {
    this.config = config;
  }
  id = () => 'http://bot.test';
}
const model = (label, more) => ({ id: () => label, label, ...more });
const prompt = (raw, label = raw, more = {}) => ({ raw, label, ...more });
const made = (make) => prompt(String(make), 'made', { function: make });
const chat = (...messages) => prompt(JSON.stringify(messages), 'chat');
const withSession = (more) =>
  new HttpProvider({ body: { text: '{{prompt}}', id: '{{sessionId}}' }, ...more });

async function prepare({ others = [], ...given }) {
  const suite = {
    prompts: [prompt('{{game}}')],
    providers: [model('a')],
    tests: [...(await tests({ modes: 'zero', games: 1 })), ...others],
    ...given,
  };
  return (await hook('beforeAll', { suite })).suite;
}

test.each([
  ['a filter that changes the text', { prompts: [prompt('{{ game | trim | upper }}')] }, /filter "upper"/],
  ['a filter that cuts it', { prompts: [prompt('{{ game | truncate(900) }}')] }, /filter "truncate"/],
  [
    "a user's filter that changes it",
    {
      prompts: [prompt('{{ game | mine }}')],
      nunjucksFilters: { mine: (text) => text.replaceAll('User', 'Guest') },
    },
    /filter "mine"/,
  ],
  [
    'a function that cuts it',
    { prompts: [made(({ vars }) => vars.game.slice(0, 2000))] },
    /changes the game's text/,
  ],
  [
    'a function that fails',
    { prompts: [made(({ vars }) => vars.game + vars.tone.trim())] },
    /fails on a game/,
  ],
  [
    'a prefilled reply',
    { prompts: [chat({ role: 'user', content: '{{game}}' }, { role: 'assistant', content: 'Answer:' })] },
    /ends with the assistant/,
  ],
  ['JSON that is no chat', { prompts: [prompt('{"question": "{{game}}"}')] }, /list of messages/],
  [
    'a tag that YAML took for a map',
    { prompts: [prompt('[{"role":"user","content":{"[object Object]":null}}]')] },
    /in quotes/,
  ],
  [
    'a prefix on a chat',
    { prompts: [chat({ role: 'user', content: '{{game}}' })], defaultTest: { options: { prefix: 'Hi' } } },
    /prefix or suffix/,
  ],
  ['one label twice', { prompts: [prompt('A {{game}}', 'x'), prompt('B {{game}}', 'x')] }, /cannot tell/],
  [
    "a label that selects another test's prompt",
    { prompts: [prompt('A {{game}}', 'x'), prompt('Hi', 'x:greet')] },
    /cannot tell/,
  ],
  [
    'a misspelt label',
    { prompts: [prompt('A {{game}}', 'careful')], providers: [model('a', { prompts: ['carful'] })] },
    /"careful"/,
  ],
  [
    'a request without the conversation',
    { providers: [new HttpProvider({ body: { text: '{{game}}' } })] },
    /lacks \{\{prompt\}\}/,
  ],
  [
    'one fixed session',
    { providers: [withSession()], defaultTest: { vars: { sessionId: 'mine' } } },
    /one session/,
  ],
  [
    'a session id that cannot be made',
    { defaultTest: { options: { transformVars: '{ name: vars.name.trim(), sessionId: context.uuid }' } } },
    /share one session/,
  ],
])('%s stops the run', async (_, suite, message) => {
  await expect(prepare(suite)).rejects.toThrow(message);
});

test.each([
  [/defaultTest.provider plays no game/, { defaultTest: { provider: 'openai:gpt-4.1' } }],
  [/assert, threshold/, { defaultTest: { assert: [{ type: 'is-json' }], threshold: 0.5 } }],
  [/options.transform is not run/, { defaultTest: { options: { transform: 'output.trim()' } } }],
  [/vars.game is replaced/, { defaultTest: { vars: { game: 'chess' } } }],
  [/played without it/, { defaultTest: { options: { transformVars: '{ name: vars.name.trim() }' } } }],
  [
    /cannot change "game"/,
    { defaultTest: { options: { transformVars: '{ game: "Be brief. " + vars.game }' } } },
  ],
  [
    /goes whole/,
    { prompts: [prompt('{{tone}} {{game}}')], defaultTest: { vars: { tone: ['dry', 'warm'] } } },
  ],
  [/_conversation is empty/, { prompts: [prompt('{{ _conversation | length }} {{game}}')] }],
  [/no \{\{game\}\} is to be seen/, { prompts: [prompt('Be brief. {{gmae}}')] }],
  [/langfuse:\/\/clerk/, { prompts: [prompt('{{game}}'), prompt('langfuse://clerk')], others: [{}] }],
  [
    /leave it out/,
    { prompts: [prompt('{{game}}'), prompt('A {{game}}', 'A')], defaultTest: { prompts: ['A'] } },
  ],
  [/"b" plays no game/, { providers: [model('a'), model('b', { prompts: [] })] }],
  [/one session/, { providers: [withSession()] }],
  [/left to them/, { prompts: [prompt('Review {{ game | upper }}')], others: [{ vars: { game: 'chess' } }] }],
  [
    /Give each provider a label/,
    { prompts: [prompt('A {{game}}', 'A'), prompt('B {{game}}', 'B')], providerPromptMap: { http: ['A'] } },
  ],
])('a warning says %s', async (message, suite) => {
  await prepare(suite);
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test.each([
  [{}],
  [{ prompts: [prompt('{{prompt}}')] }],
  [{ defaultTest: { assert: [], vars: { tone: 'dry' }, options: { provider: 'a-grader', repeat: 2 } } }],
  [{ providers: [withSession({ sessionParser: 'data.body.id' })] }],
  [
    {
      providers: [withSession()],
      defaultTest: { options: { transformVars: '{ sessionId: context.uuid }' } },
    },
  ],
])('%j needs no word', async (suite) => {
  await prepare(suite);
  expect(warnings).toEqual([]);
});

test('an inline transform that safe mode bars is named', async () => {
  vi.stubEnv('PROMPTFOO_SAFE_MODE', 'true');
  await prepare({ providers: [model('a', { transform: 'output.trim()' })] });
  expect(warnings).toEqual([expect.stringMatching(/safe mode/)]);
});

test('a prompt is for games if it takes the var, and for other tests if it takes one of theirs', async () => {
  const raws = [
    'Play {{game}}',
    '{{name}}{{game}}',
    'A game for {{name}}',
    '{{ "game" }}{# {{game}} #}',
    '{{ name.game }}',
    '{% raw %}{{game}}{% endraw %}',
  ];
  const suite = await prepare({
    prompts: raws.map((raw) => prompt(raw)),
    others: [{ vars: { name: 'Ann' } }],
  });
  expect(suite.tests[0].prompts).toEqual(raws.slice(0, 2));
  expect(suite.defaultTest.prompts).toEqual(raws.slice(1));
});

test("a prompt's id follows its text, its config and the vars that it uses, and not its label", async () => {
  async function idOf(raw, label, vars, config) {
    const suite = await prepare({ prompts: [prompt(raw, label, { config })], defaultTest: { vars } });
    return Object.values(suite.tests[0].metadata.beliefHistory.prompts)[0].id;
  }
  const id = await idOf('{{tone}} {{game}}', 'a', { tone: 'dry' });
  expect(await idOf('{{tone}} {{game}}', 'b', { tone: 'dry', unused: 1 })).toBe(id);
  expect(await idOf('{{tone}}: {{game}}', 'a', { tone: 'dry' })).not.toBe(id);
  expect(await idOf('{{tone}} {{game}}', 'a', { tone: 'warm' })).not.toBe(id);
  expect(await idOf('{{tone}} {{game}}', 'a', { tone: 'dry' }, { temperature: 1 })).not.toBe(id);
});

test('a prompt function that a retry restored as its source is not played as bare {{game}}', async () => {
  process.argv = ['node', '/bin/promptfoo', '--retry-errors'];
  await expect(prepare({ prompts: [prompt('({ vars }) => "Go: " + vars.game', 'made.js')] })).rejects.toThrow(
    /loses prompt functions/,
  );
});

test.each([
  ['mode=finite', ['finite', 'finite 1', 'finite 12']],
  ['order=1', ['finite', 'finite 1', 'infinite']],
  ['order=12,2', ['finite', 'finite 12', 'infinite']],
])("--filter-metadata %s drops what promptfoo's match by substring lets through", async (filter, kept) => {
  process.argv = ['node', '/bin/promptfoo', '--filter-metadata', filter];
  const nested = tests({ suite: 'nested', modes: 'finite', orders: [1, 12], games: 1 });
  const suite = await prepare({ tests: [...nested, ...tests({ modes: ['finite', 'infinite'], games: 1 })] });
  expect(suite.tests.map(({ metadata }) => `${metadata.mode} ${metadata.order ?? ''}`.trim()).sort()).toEqual(
    kept,
  );
});

test("a switch in the suite's own env counts", async () => {
  await expect(prepare({ env: { PROMPTFOO_STRIP_METADATA: 'true' } })).rejects.toThrow(
    /STRIP_METADATA removes/,
  );
});
