// The frames that the script fills, the list of games and the view of one round, and the verdict's links into them.
import { capital, plural, printable } from '../../io/printable.js';
import { MODES } from '../../rules/modes.js';
import { sum } from '../../util/lists.js';
import { count } from '../blocks.js';
import { selectGames } from './browser/selection.js';
import { formatView, type View } from './browser/view.js';
import type { GameList } from './game-data.js';
import { escapeHtml } from './markup.js';

type Choice = [value: string, text?: string];

const CHANGES: Choice[] = [
  ['worse', 'worse than the base'],
  ['better', 'better than the base'],
];
const OUTCOMES: Choice[] = [
  ['miss', 'any miss'],
  ['wrong', 'a wrong answer'],
  ['unanswered', 'an unanswered question'],
  ['error', 'an error'],
  ['split', 'one model right and another not'],
  ['right', 'no miss'],
];

function menuHtml(id: string, choices: readonly Choice[], label = capital(id)): string {
  const options = [['', 'any'] as Choice, ...choices].map(
    ([value, text = value]) => `<option value="${escapeHtml(value)}">${escapeHtml(text)}</option>`,
  );
  return `<span${choices.length > 0 ? '' : ' hidden'}><label for="${id}">${label}</label> <select id="${id}" autocomplete="off">${options.join('')}</select></span>`;
}

export function gameListHtml({ models, mistakes, games, strata, noun }: GameList): string {
  const plain = (values: readonly string[]): Choice[] => values.map((value) => [value]);
  const suites = [...new Set(games.map(([, { suite = '' }]) => suite))];
  const menus = [
    menuHtml('suite', suites.length > 1 ? plain(suites) : []),
    menuHtml('mode', plain(MODES.filter((mode) => games.some(([, own]) => own.mode === mode)))),
    menuHtml('rung', strata.rung ?? []),
    menuHtml('order', strata.order ?? []),
    menuHtml('model', plain(models.map(({ name }) => name))),
    menuHtml('outcome', [...(models.some(({ side }) => side) ? CHANGES : []), ...OUTCOMES]),
    menuHtml('mistake', plain(mistakes.toSorted()), 'Fits the mistake'),
  ];
  const marks = `✓ right, ✗ wrong, ? unanswered, ! error${noun === 'game' ? ', · not scored because of a later error' : ''}`;
  return `<div id="filters">${menus.join('')}</div>
<p id="unknown" class="warnings" role="alert" hidden>The address names a filter that this report does not have, so that filter is off. The link may be for another report.</p>
<p class="key"><span id="count" aria-live="polite"></span>. Click a mark to see that answer: ${marks}.</p>
<div class="scroll"><table class="games of-${noun}s"><thead><tr id="list-head"></tr></thead><tbody id="list"></tbody></table></div>
<button id="more" type="button">Show more</button>`;
}

/** A link to the list with these filters, or plain text where it would be empty. */
function linkHtml(view: View, found: number, text: string): string {
  return found > 0 ? `<a href="${escapeHtml(formatView(view))}">${text}</a>` : text;
}

/** For each new model, how many games it played worse and better than its base or lost to errors, as links to them. */
export function changesHtml(list: GameList): string {
  const news = list.models.filter(({ side }) => side === 'new');
  const lines = news.map(({ name }) => {
    const model = news.length > 1 ? name : undefined;
    const countGames = (view: View): number => selectGames(list, view).games.length;
    const [worse, better] = CHANGES.map(([outcome], index) => {
      const found = countGames({ outcome, model });
      const text = `${index === 0 ? plural(found, list.noun) : count(found)} got ${outcome}`;
      return linkHtml({ outcome, model }, found, text);
    });
    const errors = countGames({ outcome: 'error', model });
    const lost = linkHtml(
      { outcome: 'error', model },
      errors,
      `${plural(errors, list.noun)} ended in an error`,
    );
    return `<p class="changes">${model ? `${escapeHtml(model)}: ` : ''}${worse}, and ${better}.${errors > 0 ? ` ${lost}.` : ''}</p>`;
  });
  return lines.join('');
}

/** A link to the misses of one model in one suite. Empty if it has none. */
export function missesHtml(list: GameList, model: string, setup: string): string {
  const isOnly = list.games.every(([, { suite }]) => suite === printable(setup));
  const view = { suite: isOnly ? undefined : printable(setup), model, outcome: 'miss' };
  const { games, misses } = selectGames(list, view);
  const found = sum(games.map((game) => misses(game).length));
  return found > 0
    ? linkHtml(view, found, found === 1 ? 'See its miss' : `See its ${count(found)} misses`)
    : '';
}

export const GAME_VIEW = `<p id="lost" class="warnings" role="alert" hidden>This file does not hold the game that the address names. The link is for another report, or the file was cut short.</p>
<dialog id="game" aria-labelledby="game-title">
<header><h2 id="game-title"></h2><span id="position" class="key" aria-live="polite"></span>
<nav aria-label="Misses"><a id="previous" href="#games" aria-keyshortcuts="p">Previous miss <kbd aria-hidden="true">P</kbd></a> <a id="next" href="#games" aria-keyshortcuts="n" autofocus>Next miss <kbd aria-hidden="true">N</kbd></a> <button id="close" type="button">Close</button></nav></header>
<nav id="rounds" aria-label="Rounds"></nav>
<div id="round"></div>
</dialog>`;
