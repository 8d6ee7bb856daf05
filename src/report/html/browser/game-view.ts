import type { GameList } from '../game-data.js';
import type { GameDetail } from '../game-detail.js';
import { byId } from './dom.js';
import { linkMisses } from './miss-links.js';
import { roundLinks, roundView } from './round-view.js';
import type { Selection } from './selection.js';
import { formatView, type View } from './view.js';

/** The parts follow the script, so that the list works while a large page still loads. */
export async function unpack(part: number): Promise<GameDetail[]> {
  const find = (): HTMLElement | null => document.getElementById(`part-${part}`);
  while (document.readyState === 'loading' && !find()?.nextSibling)
    await new Promise((resolve) => setTimeout(resolve, 50));
  const bytes = Uint8Array.from(atob(find()?.textContent ?? ''), (char) => char.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

/** Returns the function that shows a view's round, or hides the dialog. `leave` is called if the reader closes it. */
export function gameView(
  list: GameList,
  leave: () => void,
): (view: View, selection: Selection) => Promise<void> {
  const { games, models } = list;
  const dialog = byId<HTMLDialogElement>('game');
  let latest: { part: number; details: Promise<GameDetail[]> } | undefined;
  let wanted: View | undefined;

  function hide(lost: boolean): void {
    byId('lost').hidden = !lost;
    dialog.close();
    const links = [...byId('list').querySelectorAll<HTMLElement>('.game')];
    links.find((link) => link.textContent === wanted?.game)?.focus();
    wanted = undefined;
  }

  byId('close').addEventListener('click', () => dialog.close());
  dialog.addEventListener('close', () => wanted && !dialog.open && leave());
  dialog.addEventListener('keydown', ({ key, ctrlKey, metaKey, altKey }) => {
    const link = { n: byId('next'), p: byId('previous') }[key.toLowerCase()];
    if (!ctrlKey && !metaKey && !altKey) link?.click();
  });

  return async (asked, selection) => {
    const index = games.findIndex(([id]) => id === asked.game);
    const game = games[index];
    if (!game) return hide(asked.game !== undefined);
    const [id, , plays, part] = game;
    const clicked = plays.filter(([model]) => models[model]?.name === asked.follow);
    const [followed = plays] = [clicked, selection.followed(game)].filter(({ length }) => length > 0);
    const given = Number(asked.round) - 1;
    const round = plays.some(([, marks]) => marks[given])
      ? given
      : (selection.misses(game, followed)[0] ?? 0);
    const view = { ...asked, round: String(round + 1) };
    if (view.round !== asked.round) history.replaceState(history.state, '', formatView(view));
    wanted = view;
    // Before the wait, so that a key that is pressed meanwhile goes on from here.
    linkMisses(list, view, selection, [game, round]);

    if (latest?.part !== part) latest = { part, details: unpack(part) };
    const details = await latest.details.catch(() => []);
    if (wanted !== view) return;
    const detail = details[index - games.findIndex((other) => other[3] === part)];
    if (!detail) return hide(true);

    const onLinks = byId('rounds').contains(document.activeElement);
    const sought = followed.filter((play) => selection.misses(game, [play]).includes(round));
    const lead = clicked[Number(view.play) - 1] ?? sought[0];
    byId('lost').hidden = true;
    byId('game-title').textContent = id;
    byId('rounds').replaceChildren(...roundLinks(list, view, followed, detail, round));
    byId('round').replaceChildren(...roundView(list, game, { lead, followed }, detail, round));
    if (!dialog.open) dialog.showModal();
    else if (onLinks) byId('rounds').querySelector<HTMLElement>('[aria-current]')?.focus();
    if (!dialog.contains(document.activeElement)) byId('next').focus();
    dialog.scrollTop = 0;
    // A reply ends in its answer.
    for (const reply of dialog.querySelectorAll('.reply')) reply.scrollTop = reply.scrollHeight;
  };
}
