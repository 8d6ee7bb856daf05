import { createHash } from 'node:crypto';
import type { Comparison } from '../../comparison/comparison.js';
import { capital } from '../../io/printable.js';
import type { Play } from '../../scoring/play.js';
import type { Scorecard } from '../../scoring/scorecard.js';
import type { Block } from '../blocks.js';
import { controlBlocks } from '../climb-blocks.js';
import { evidenceBlocks } from '../comparison-blocks.js';
import { writeConclusion } from '../conclusion.js';
import { detailBlocks } from '../detail-blocks.js';
import { findingBlocks } from '../diagnosis-blocks.js';
import { listWarnings, STOPPED_EARLY } from '../notes.js';
import { scoreBlocks } from '../scorecard-blocks.js';
import { chartsHtml } from './charts.js';
import { factsHtml } from './facts.js';
import { collectGameData, type GameList } from './game-data.js';
import { packed } from './game-detail.js';
import { changesHtml, GAME_VIEW, gameListHtml } from './games-section.js';
import { blockHtml, escapeHtml, scriptData } from './markup.js';
import { mistakeFinder } from './mistakes.js';
import { rankingHtml } from './ranking.js';
import { SCRIPT } from './script.js';
import { pairModels } from './sides.js';
import { STYLE } from './style.js';
import { capTexts } from './text-cap.js';

const blocksHtml = (blocks: Block[]): string => blocks.map(blockHtml).join('\n');

function verdictHtml(comparison: Comparison, list: GameList): string {
  return `<p class="verdict ${comparison.outcome}">${escapeHtml(writeConclusion(comparison))}</p>${changesHtml(list)}${blocksHtml(evidenceBlocks(comparison))}`;
}

/**
 * One page that needs no other file. Its policy lets only our own script run, and nothing load.
 * It comes in pieces, since a large one is longer than a string can be.
 */
export function* pagePieces(
  card: Scorecard,
  plays: readonly Play[],
  comparison?: Comparison,
): Generator<string> {
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(SCRIPT).digest('base64')}'`;
  const mistakesOf = mistakeFinder(card, plays);
  const { list, parts } = collectGameData(plays, mistakesOf, pairModels(plays, comparison !== undefined));
  const cap = capTexts(plays);
  const warnings = listWarnings(card).filter((warning) => !comparison || warning !== STOPPED_EARLY);
  const sections = {
    ranking: 'Ranking',
    charts: 'Charts',
    games: `${capital(list.noun)}s`,
    tables: 'Tables',
  };
  const links = Object.entries(sections).map(
    ([id, text]) => `<a href="#${id}" data-section="${id}">${text}</a>`,
  );
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${comparison ? `${escapeHtml(writeConclusion(comparison))} ` : ''}Belief history report</title>
<style>${STYLE}</style>
</head>
<body>
<header><h1>Belief history report</h1>
<nav>${links.join(' ')} <a id="first" hidden>First miss</a></nav></header>
<main>
${comparison ? verdictHtml(comparison, list) : ''}
<h2 id="ranking">Ranking</h2>
${rankingHtml(card, plays)}
${blocksHtml(controlBlocks(card))}
${warnings.length > 0 ? `<div class="warnings">${blockHtml({ notes: warnings })}</div>` : ''}
${blocksHtml(findingBlocks(card))}
${factsHtml(plays)}
<h2 id="charts">Charts</h2>
<p class="key">Whiskers are 95% intervals. The dotted line is chance.</p>
${chartsHtml(card)}
<h2 id="games">${sections.games}</h2>
${cap.note ? `<p id="cap" class="key">${cap.note}</p>` : ''}
${gameListHtml(list)}
<h2 id="tables">Tables</h2>
${blocksHtml([...scoreBlocks(card), ...detailBlocks(card)])}
</main>
${GAME_VIEW}
<script type="application/json" id="data">${scriptData(list)}</script>
<script>${SCRIPT}</script>
`;
  for (const [index, games] of parts.entries())
    yield `<script type="text/plain" id="part-${index}">${packed(games, mistakesOf, cap)}</script>\n`;
  yield '</body>\n</html>\n';
}
