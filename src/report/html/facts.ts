import { plural } from '../../io/printable.js';
import { MODES } from '../../rules/modes.js';
import { displayName, type Model, type Play } from '../../scoring/play.js';
import { sumProvenance } from '../../scoring/provenance.js';
import { byModel } from '../../scoring/scorecard.js';
import type { Game } from '../../suites/game.js';
import { groupBy } from '../../util/lists.js';
import { count } from '../blocks.js';
import { servedText } from '../provenance-notes.js';
import { escapeHtml } from './markup.js';

/** More eval ids than this would fill the screen. */
const FEW = 4;

function listOf(values: readonly (string | number | undefined)[], most = FEW): string {
  const all = [...new Set(values.filter((value) => value !== undefined))].sort((a, b) =>
    String(a).localeCompare(String(b), 'en', { numeric: true }),
  );
  return all.length > most
    ? `${all.slice(0, most).join(', ')} and ${all.length - most} more`
    : all.join(', ');
}

function listStrata(values: readonly number[]): string {
  const [first, last] = [Math.min(...values), Math.max(...values)];
  return values.length > 2 && last - first + 1 === values.length
    ? `${first} to ${last}`
    : listOf(values, Infinity);
}

/** Counts as the `games` option does: in each mode, and in each order. */
function gamesText(games: readonly Game[]): string {
  const modes = MODES.filter((mode) => games.some((game) => game.mode === mode));
  const facet = games[0]?.stratum?.facet;
  const values = new Set(games.map(({ stratum }) => stratum?.value));
  const strata = `${facet}${values.size > 1 ? 's' : ''} ${listStrata([...values].map(Number))}`;
  const noun = games[0]?.unit ?? 'game';
  const each = games.length / modes.length / values.size;
  const cells = groupBy(games, ({ mode, stratum }) => `${mode} ${stratum?.value}`);
  if (![...cells.values()].every(({ length }) => length === each)) {
    const counts = modes.map(
      (mode) => `${count(games.filter((game) => game.mode === mode).length)} in ${mode}`,
    );
    return `${plural(games.length, noun)}: ${counts.join(', ')}${facet ? `; ${strata}` : ''}`;
  }
  const where = modes.length > 1 ? `each of ${modes.length} modes (${modes.join(', ')})` : modes[0];
  return `${plural(each, noun)} in ${where}${facet ? `, at ${values.size > 1 ? 'each of ' : ''}${strata}` : ''}`;
}

function providerText([model, plays]: [Model, Play[]]): string {
  const provenance = sumProvenance(plays);
  const served = provenance && servedText(provenance);
  return `${displayName(model)}${model.name.includes(model.id) ? '' : `: ${model.id}`}${served ? `, served by ${served}` : ''}`;
}

/** What was run, and when. */
export function factsHtml(plays: readonly Play[]): string {
  const games = new Map(plays.map(({ game }) => [game.key, game])).values();
  const facts = {
    Date: [listOf(plays.map(({ date }) => date))],
    Eval: [listOf(plays.map(({ run }) => run))],
    Providers: byModel(plays).map(providerText),
    Options: Array.from(
      groupBy(games, ({ setup }) => setup.label),
      ([setup, own]) => `${setup}; seed ${listOf(own.map(({ header }) => header.seed))}; ${gamesText(own)}`,
    ),
  };
  const items = Object.entries(facts).map(
    ([name, lines]) =>
      `<dt>${name}</dt>${lines.map((line) => `<dd>${escapeHtml(line || 'not recorded')}</dd>`).join('')}`,
  );
  return `<dl id="facts">${items.join('')}</dl>`;
}
