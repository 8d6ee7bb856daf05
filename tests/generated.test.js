// Files that the code writes. `npm run refresh` writes them again.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import wrapAnsi from 'wrap-ansi';
import { explain } from '../src/families/locker/explain.ts';
import { comparisonBlocks } from '../src/report/comparison-blocks.ts';
import { scoreBlocks } from '../src/report/scorecard-blocks.ts';
import { toTerminal } from '../src/report/terminal.ts';
import { readResults } from '../src/results/results-file.ts';
import { listVisits } from '../src/rules/reducer.ts';
import { buildScorecard } from '../src/scoring/scorecard.ts';
import { generateGames } from '../src/suites/games.ts';

/** What a code block shows on GitHub without scrolling. */
const WIDTH = 96;

test.each(['paper', 'core', 'hard', 'nested', 'ladder'])('datasets/%s.jsonl is current', async (suite) => {
  const lines = generateGames({ suite }).map((game) => `${JSON.stringify(game)}\n`);
  await expect(lines.join('')).toMatchFileSnapshot(`../datasets/${suite}.jsonl`);
});

function workedExample(mode) {
  const games = generateGames({ modes: mode, users: 3, shuffles: 1, looks: 2 });
  const game = games.find(
    ({ rounds: [first] }) => first.shortcutProof && first.kind === 'updated' && first.depth !== 1,
  );
  const [{ text, gold, shortcuts }] = game.rounds;
  const wrong = Object.entries(shortcuts).map(([name, slot]) => `\`${name}\` ${slot}`);
  return [
    `Game \`${game.id}\`, after the rules:`,
    `\`\`\`text\n${text.split('\n\n')[1]}\n\`\`\``,
    `Gold is **${gold}**: ${explain(listVisits(game)[0]).steps.join('; ')}. The shortcuts answer: ${wrong.join(', ')}.`,
  ].join('\n\n');
}

test('the worked examples in docs/game.md are current', async () => {
  const page = readFileSync(new URL('../docs/game.md', import.meta.url), 'utf8');
  const example = /<!-- example (\w+) -->.*?<!-- end -->/gs;
  expect(page.match(example)).toHaveLength(2);
  await expect(
    page.replace(example, (_, mode) => `<!-- example ${mode} -->\n${workedExample(mode)}\n<!-- end -->`),
  ).toMatchFileSnapshot('../docs/game.md');
});

const fenced = (text) => `\`\`\`text\n${text.trimEnd()}\n\`\`\``;

function sampleQuestion() {
  const [{ rounds }] = generateGames({ suite: 'ladder', modes: 'zero', games: 1 });
  const { text, gold } = rounds.find(({ rung }) => rung === 'unseen');
  return `${fenced(wrapAnsi(text, WIDTH))}\n\nThe answer is ${gold}.`;
}

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

/** The page must hold each part, between `<!-- name -->` and `<!-- end -->`. */
async function expectParts(page, parts) {
  const part = new RegExp(`<!-- (${Object.keys(parts).join('|')}) -->.*?<!-- end -->`, 'gs');
  expect(read(page).match(part)).toHaveLength(Object.keys(parts).length);
  await expect(
    read(page).replace(part, (_, name) => `<!-- ${name} -->\n${parts[name]}\n<!-- end -->`),
  ).toMatchFileSnapshot(`../${page}`);
}

test("the README's question is the ladder's, and its scorecard that of SmolLM2's stored climbs", async () => {
  const files = readdirSync('examples/results').filter((name) => /^smollm2.*-ladder\.jsonl$/.test(name));
  const card = buildScorecard(readResults(files.map((name) => `examples/results/${name}`)));
  await expectParts('README.md', {
    question: sampleQuestion(),
    scorecard: fenced(toTerminal(scoreBlocks(card).slice(0, 1), WIDTH)),
  });
});

test("the failure in the gate's guide is the stored verdict", async () => {
  const verdict = JSON.parse(read('examples/results/smollm2-verdict.json'));
  await expectParts('docs/guides/gate-an-upgrade.md', {
    verdict: fenced(toTerminal(comparisonBlocks(verdict), WIDTH)),
  });
});
