import type { GameList, ListedGame } from '../game-data.js';
import { byId } from './dom.js';
import type { Selection } from './selection.js';
import { formatView, type View } from './view.js';

/** Points Previous and Next at the misses around a round: those of the model that is followed, if it has any. */
export function linkMisses(
  { games, models }: GameList,
  view: View,
  selection: Selection,
  [open, round]: [game: ListedGame, round: number],
): void {
  const places = new Map(games.map((game, place) => [game, place]));
  const listMisses = (name?: string) =>
    selection.games.flatMap((game) => {
      const plays = name ? game[2].filter(([model]) => models[model]?.name === name) : undefined;
      const distance = (places.get(game) ?? 0) - (places.get(open) ?? 0);
      return selection.misses(game, plays).map((own) => ({ game, own, side: distance || own - round }));
    });
  const theirs = view.follow ? listMisses(view.follow) : [];
  const [follow, misses] = theirs.length > 0 ? [view.follow, theirs] : [undefined, listMisses()];

  const neighbours = {
    previous: misses.findLast(({ side }) => side < 0),
    next: misses.find(({ side }) => side > 0),
  };
  for (const [id, miss] of Object.entries(neighbours)) {
    const there = miss && { game: miss.game[0], round: String(miss.own + 1), follow, play: undefined };
    // A link without a target would lose the focus.
    Object.assign(byId(id), { href: formatView({ ...view, ...there }), ariaDisabled: String(!miss) });
  }
  const [here, total] = [misses.findIndex(({ side }) => side === 0) + 1, misses.length];
  const [place, all] = [here, total].map((count) => count.toLocaleString('en-US'));
  const position = here > 0 ? `Miss ${place} of ${all}` : `${all} ${total === 1 ? 'miss' : 'misses'}`;
  const [model = -1] = selection.followed(open)[0] ?? [];
  const whose = follow ?? (view.model && models[model]?.name);
  byId('position').textContent = whose ? `${position} by ${whose}` : position;
}
