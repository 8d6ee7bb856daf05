// Follows each guide from top to bottom, in an empty project, against a scripted server.
// It plays few games. To play them all, and write the guides' sample output again:
//
//   FULL_GUIDES=1 npx vitest run tests/e2e/guides.test.js --update
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { fingerprint } from '../../src/io/fingerprint.ts';
import { flat, perfect, test } from '../support/fixtures.js';
import { goldOf } from '../support/server.ts';
import { CLI, PROMPTFOO, PROMPTFOO_NODE, ROOT } from '../support/workspace.ts';

const FULL = Boolean(process.env.FULL_GUIDES);
const read = (path) => readFileSync(join(ROOT, path), 'utf8');
const { name, version } = JSON.parse(read('package.json'));
const TARBALL = `path/to/${name}-${version}.tgz`;
const GUIDES = ['compare-models', 'gate-an-upgrade', 'watch-each-night', 'reproduce-the-paper'];

/** The project already has both packages. .ci/try-install tries the real `npm install` and `npx`. */
const TOOLS = `
npm() { [ "$1" = init ] || [ "$*" = "install ${TARBALL} promptfoo" ]; }
npx() {
  case "$1" in
    promptfoo) "${PROMPTFOO_NODE}" "${PROMPTFOO}" "\${@:2}" ;;
    belief-history) "${PROMPTFOO_NODE}" "${CLI}" "\${@:2}" ;;
    *) return 127 ;;
  esac
}`;

const BLOCK = /^(<!-- output -->\n)?```(\w+)\n(.*?)^```/gms;
const listCommands = (script) => script.replace(/\s*\\\n\s*/g, ' ').match(/.+/g);
const withoutNumbers = (text) => flat(text).replace(/\d[\d.,]*/g, '0');

/**
 * Saves each config under the name on its first line, and runs each command. Gives what the `npx` commands did; all
 * others must succeed. A sample of output is the first `paragraphs` of what the command before it printed.
 */
async function follow(guide, project, server, { games, paragraphs = Infinity }) {
  const path = `docs/guides/${guide}.md`;
  let page = read(path);
  Object.assign(project.env, { OPENAI_BASE_URL: server.url, ANTHROPIC_BASE_URL: server.url });
  project.write(TARBALL, '');
  const [shell, ran] = [[TOOLS], []];

  for (const [block, isOutput, language, text] of page.matchAll(BLOCK)) {
    if (language === 'yaml')
      project.write(/^# (\S+)\n/.exec(text)[1], FULL ? text : text.replace(/games: \d+/, `games: ${games}`));
    for (const command of language === 'sh' ? listCommands(text) : []) {
      const before = server.requests.length;
      const result = await project.run('bash', ['-c', [...shell, command].join('\n')]);
      if (command.startsWith('export ')) shell.push(command);
      if (command.startsWith('npx ')) ran.push({ ...result, requests: server.requests.length - before });
      else expect(result.code, `${command}\n${result.output}`).toBe(0);
    }
    if (isOutput) {
      const { stdout, output } = ran.at(-1);
      const sample = stdout.trim().split('\n\n').slice(0, paragraphs).join('\n\n');
      page = page.replace(block, () => `${isOutput}\`\`\`text\n${sample}\n\`\`\``);
      // Fewer games give other numbers and other remarks, under the same headline.
      const [headline] = /^.*?(?=\. |\.?$)/m.exec(text);
      if (!FULL) expect(withoutNumbers(stdout), output).toContain(withoutNumbers(headline));
    }
  }
  // Times and ids differ in every run, so only `--update` lets this pass.
  if (FULL) await expect(page).toMatchFileSnapshot(join(ROOT, path));
  return ran;
}

function expectCodes(ran, codes) {
  const log = ran.map(({ output }) => output).join('\n');
  expect(
    ran.map(({ code }) => code),
    log,
  ).toEqual(codes);
}

/** Misses that share of the questions, and always the same ones. */
const missing = (share) => (request) => {
  const draw = Number.parseInt(fingerprint(JSON.stringify(request.turns), 4), 16) / 16 ** 4;
  return draw < share ? { text: `Answer: ${(goldOf(request) + 1) % 5}` } : perfect(request);
};

/** Misses every story of more than that many characters, as a model does that lacks the top rungs. */
const readingUpTo = (characters) => (request) =>
  missing(request.turns[0].content.length > characters ? 1 : 0.03)(request);

test('compare models', async ({ project, listen }) => {
  const server = await listen((request) => readingUpTo(request.vendor === 'chat' ? 8000 : 2000)(request));
  const ran = await follow('compare-models', project, server, { games: 1 });
  const questions = FULL ? 360 : 36;

  expectCodes(ran, [0, 0, 0, 0, 0]);
  expect(ran.map(({ requests }) => requests)).toEqual([2 * 36, 0, 2 * questions, 0, 0]);
  const [, plan, , scorecard] = ran;
  expect(plan.stdout).toMatch(/model-a .*\$\d.*\nmodel-b .*\$\d/);
  expect(flat(scorecard.stdout)).toMatch(/Choose model-a/);
  expect(scorecard.stdout).not.toContain('Warning');
  expect(project.read('report.html')).toMatch(/See its \d+ misses/);
  expect(project.read('questions.csv').match(/^"model-[ab]",/gm)).toHaveLength(2 * questions);
});

test('gate an upgrade', async ({ project, listen }) => {
  const ran = await follow('gate-an-upgrade', project, await listen(perfect), {});

  expectCodes(ran, [0, 0]);
  const [plan, gate] = ran;
  expect(plan.requests).toBe(0);
  expect(plan.stdout).toMatch(/^gate, .*\$\d/m);
  // Both models get as many tokens, at $0.40/$1.60 and $0.15/$0.60.
  expect(flat(gate.stdout)).toMatch(/Result: PASS.* 2\.7 times the cost/);
  expect(project.read('report.html')).toContain('PASS');
  expect(project.read('.github/workflows/gate.yml')).toContain('--base-model current --new-model candidate');
});

test('watch each night', async ({ project, listen }) => {
  const questions = FULL ? 360 : 36;
  const server = await listen((request) =>
    readingUpTo(server.requests.length <= questions ? Infinity : FULL ? 5000 : 0)(request),
  );
  const ran = await follow('watch-each-night', project, server, { games: 1 });

  expectCodes(ran, [0, 0, 0, 1, 0]);
  expect(ran.map(({ requests }) => requests)).toEqual([0, questions, questions, 0, 0]);
  expect(ran.slice(3).map(({ stdout }) => /Result: ([A-Z ]+)/.exec(stdout)[1])).toEqual(['DROP', 'NO DROP']);
  expect(project.read('trend.html')).toContain('<svg');
  expect(project.read('.github/workflows/nightly.yml')).toContain('BELIEF_HISTORY_SINCE');
});

test('reproduce the paper', async ({ project, listen }) => {
  const server = await listen(missing(0.6));
  const ran = await follow('reproduce-the-paper', project, server, { games: 2, paragraphs: 2 });
  const games = FULL ? 60 : 2;

  expectCodes(ran, [0, 0, 0, 0, 0]);
  expect(ran.map(({ requests }) => requests)).toEqual([0, games * 2 * 5, 0, games * 3 * 5, 0]);
  expect(server.requests.filter(({ body }) => body.max_tokens !== 20 || body.temperature !== 0)).toEqual([]);
  expect(ran[2].stdout).toMatch(/scorecard: paper@1.*my-model.*gemma:7b-instruct +43\.00 +34\.33/s);
  expect(project.read('report.html')).toMatch(/paper@1.*core@1|core@1.*paper@1/s);
});

test("the README's commands for the four jobs are those of the guides", () => {
  const commandsIn = (text) =>
    Array.from(text.matchAll(BLOCK)).flatMap(([, , language, script]) =>
      language === 'sh' ? listCommands(script) : [],
    );
  const jobs = read('README.md').split('\n### ').slice(1);
  expect(jobs).toHaveLength(GUIDES.length);
  for (const [index, guide] of GUIDES.entries()) {
    const followed = commandsIn(read(`docs/guides/${guide}.md`)).map((command) => `${command} `);
    expect(jobs[index]).toContain(`(docs/guides/${guide}.md)`);
    for (const command of commandsIn(jobs[index])) expect(followed.join('\n')).toContain(`${command} `);
  }
});
