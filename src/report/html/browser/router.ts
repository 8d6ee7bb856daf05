import type { GameList } from '../game-data.js';
import { byId } from './dom.js';
import { drawList } from './game-list.js';
import { gameView } from './game-view.js';
import { selectGames } from './selection.js';
import { formatView, parseView, type View, withoutGame } from './view.js';

/**
 * Makes the page a function of its address: every control changes the address, and `draw` shows what that says.
 * An open game takes one entry of the history, however many misses are read in it, so Back leads to the list.
 */
export function route(list: GameList): void {
  const menus = [...byId('filters').querySelectorAll('select')];
  const current = (): View => parseView(location.hash);
  const showGame = gameView(list, () =>
    history.state?.overList ? history.back() : replace(withoutGame(current())),
  );
  let listed: string | undefined;

  function draw(): void {
    const asked = current();
    const view = { ...asked };
    let known = true;
    for (const menu of menus) {
      const key = menu.id as keyof View;
      menu.value = asked[key] ?? '';
      if (menu.selectedIndex < 0) [known, menu.value] = [false, ''];
      view[key] = menu.value;
    }
    const selection = selectGames(list, view);
    const filters = withoutGame(view);
    // The list stays as it is behind a game, and so keeps the focus.
    if (listed !== formatView(filters)) drawList(list, filters, selection);
    listed = formatView(filters);
    for (const link of document.querySelectorAll<HTMLAnchorElement>('[data-section]'))
      link.href = formatView({ ...filters, section: link.dataset.section });
    byId('unknown').hidden = known;
    void showGame(view, selection);
  }

  function replace(view: View): void {
    history.replaceState(history.state, '', formatView(view));
    draw();
  }

  /** The browser restores the scroll position of an entry that it has shown before, which has a state. */
  function arrive(overList = false): void {
    const isNew = !history.state;
    if (isNew) history.replaceState({ overList }, '');
    draw();
    if (isNew && !overList) document.getElementById(current().section ?? '')?.scrollIntoView();
  }

  document.addEventListener('click', (event) => {
    const link = (event.target as Element).closest('a');
    if (!link?.hash || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    const view = parseView(link.hash);
    if (link.closest('dialog')) return replace(view);
    history.pushState(null, '', link.hash);
    arrive(view.game !== undefined);
  });
  byId('filters').addEventListener('change', () =>
    replace(Object.fromEntries(menus.map(({ id, value }) => [id, value]))),
  );
  byId('more').addEventListener('click', () => {
    const shown = byId('list').childElementCount;
    replace({ ...withoutGame(current()), rows: String(shown + 100) });
    byId('list').querySelectorAll<HTMLElement>('.game')[shown]?.focus();
  });
  addEventListener('popstate', () => arrive());
  arrive();
}
