import { createHash } from 'node:crypto';
import type { Comparison } from '../../comparison/comparison.js';
import { recommend } from '../../comparison/recommendation.js';
import { capital } from '../../io/printable.js';
import { displayName, type Model, type Play } from '../../scoring/play.js';
import { byModel, type Scorecard } from '../../scoring/scorecard.js';
import type { Block } from '../blocks.js';
import { controlBlocks } from '../climb-blocks.js';
import { evidenceBlocks } from '../comparison-blocks.js';
import { writeConclusion } from '../conclusion.js';
import { detailBlocks } from '../detail-blocks.js';
import { findingBlocks } from '../diagnosis-blocks.js';
import { listWarnings, STOPPED_EARLY } from '../notes.js';
import { noteMissingPrices, scoreBlocks } from '../scorecard-blocks.js';
import { chartsHtml } from './charts.js';
import { differenceBlocks } from './differences.js';
import { factsHtml } from './facts.js';
import { collectGameData, type GameList } from './game-data.js';
import { packed } from './game-detail.js';
import { changesHtml, GAME_VIEW, gameListHtml, missesHtml } from './games-section.js';
import { glossaryHtml } from './glossary.js';
import { blockHtml, escapeHtml, headHtml, scriptData } from './markup.js';
import { mistakeFinder } from './mistakes.js';
import { type FindListed, listSetups, rankingHtml } from './ranking.js';
import { SCRIPT } from './script.js';
import { pairModels } from './sides.js';
import { STYLE } from './style.js';
import { capTexts } from './text-cap.js';

const blocksHtml = (blocks: Block[]): string => blocks.map(blockHtml).join('\n');

function verdictHtml(comparison: Comparison, list: GameList): string {
  return `<p class="verdict ${comparison.outcome}">${escapeHtml(writeConclusion(comparison))}</p>${changesHtml(list)}<div class="evidence">${blocksHtml(evidenceBlocks(comparison))}</div>`;
}

/** Best first, or each base before its new model. */
function orderModels(card: Scorecard, plays: readonly Play[], paired: boolean): Model[] {
  const models = byModel(plays).map(([model]) => model);
  if (paired) return models;
  const ranked = listSetups(card).flatMap(({ rows }) => rows.map(({ model }) => model));
  return models.sort((a, b) => ranked.indexOf(displayName(a)) - ranked.indexOf(displayName(b)));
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
  const pairings = pairModels(plays, comparison !== undefined);
  const models = orderModels(card, plays, pairings.size > 0);
  const { list, parts } = collectGameData(plays, models, mistakesOf, pairings);
  const findListed: FindListed = ({ model, setup }) => {
    const { name = model } = list.models[models.findIndex((one) => displayName(one) === model)] ?? {};
    return { name, linkHtml: missesHtml(list, name, setup) };
  };
  // A verdict has judged its models by its own rule, and a second rule could seem to contradict it.
  const [recommendations, differences] = comparison
    ? [[], []]
    : [recommend(plays), differenceBlocks(card, plays)];
  const cap = capTexts(plays);
  const warnings = listWarnings(card).filter((warning) => !comparison || warning !== STOPPED_EARLY);
  // The ranking has given their notes.
  const scoreTables = scoreBlocks(card).flatMap((block) => (block.table ? { ...block, notes: [] } : []));
  const sections = {
    ranking: 'Ranking',
    charts: 'Charts',
    games: `${capital(list.noun)}s`,
    tables: 'Tables',
  };
  const links = Object.entries(sections).map(
    ([id, text]) => `<a href="#${id}" data-section="${id}">${text}</a>`,
  );
  const title = `${comparison ? `${escapeHtml(writeConclusion(comparison))} ` : ''}Belief history report`;
  yield `${headHtml(title, policy, STYLE)}
<body>
<header><h1>Belief history report</h1>
<nav>${links.join(' ')} <a id="first" hidden>First miss</a></nav></header>
<main>
${comparison ? verdictHtml(comparison, list) : ''}
<h2 id="ranking">Ranking</h2>
${rankingHtml(card, recommendations, findListed)}
${blocksHtml(controlBlocks(card))}
${warnings.length > 0 ? `<div class="warnings">${blockHtml({ notes: warnings.map((text) => `Warning: ${text}`) })}</div>` : ''}
${noteMissingPrices(card)
  .map((note) => `<p class="key">${escapeHtml(note)}</p>`)
  .join('')}
${glossaryHtml(card)}
<h2 id="charts">Charts</h2>
${chartsHtml(card)}
<h2 id="games">${sections.games}</h2>
${cap.note ? `<p id="cap" class="key">${cap.note}</p>` : ''}
${gameListHtml(list)}
<h2 id="tables">Tables</h2>
${blocksHtml([...scoreTables, ...differences, ...findingBlocks(card), ...detailBlocks(card)])}
<h2>What was run</h2>
${factsHtml(plays)}
</main>
${GAME_VIEW}
<script type="application/json" id="data">${scriptData(list)}</script>
<script>${SCRIPT}</script>
`;
  for (const [index, games] of parts.entries())
    yield `<script type="text/plain" id="part-${index}">${packed(games, mistakesOf, cap)}</script>\n`;
  yield '</body>\n</html>\n';
}
