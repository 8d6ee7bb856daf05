import type { GameList, ListedGame } from '../game-data.js';
import { byId, counted, element, outcomeOf } from './dom.js';
import type { Selection } from './selection.js';
import { formatView, type View } from './view.js';

/** The first games that pass the filters. The chosen model has the first column. */
export function drawList({ models, games, noun }: GameList, view: View, selection: Selection): void {
  const shown = Math.max(25, Number(view.rows) || 0);
  const found = selection.games;
  const hasQuestions = found.some(([, , , , question]) => question);
  const players = new Set(found.flatMap(([, , plays]) => plays.map(([model]) => model)));
  const columns = [...models.entries()]
    .filter(([model]) => players.has(model))
    .sort(([, a], [, b]) => Number(b.name === view.model) - Number(a.name === view.model));

  function drawMarks(game: string, follow: string, marks: string, play: number | undefined): HTMLElement {
    // The keyboard reaches a round from within its game, so that a row is one stop.
    const link = (mark: string, round: number): HTMLElement =>
      Object.assign(element('a', outcomeOf(mark), mark), {
        href: formatView({ ...view, game, round: String(round + 1), follow, play: play?.toString() }),
        tabIndex: -1,
      });
    return Object.assign(element('div', 'marks', ...Array.from(marks, link)), {
      role: 'img',
      ariaLabel: Array.from(marks, outcomeOf).join(', '),
    });
  }

  function drawRow([game, { rung }, plays, , question]: ListedGame): HTMLElement {
    const cells = columns.map(([model, { name }]) => {
      const own = plays.filter((play) => play[0] === model);
      const marks = own.map(([, text], index) =>
        drawMarks(game, name, text, own.length > 1 ? index + 1 : undefined),
      );
      const cell = element('td', '', ...marks);
      // A narrow screen has no room for columns, so each cell names its model.
      cell.dataset.model = name;
      return cell;
    });
    const link = Object.assign(element('a', 'game', game), { href: formatView({ ...view, game }) });
    const asked = hasQuestions && element('td', 'asked', rung && element('b', '', `${rung}: `), question);
    return element('tr', '', element('td', '', link), asked, ...cells);
  }

  const head = [
    noun === 'game' ? 'Game' : 'Id',
    ...(hasQuestions ? ['Rung and question'] : []),
    ...columns.map(([, { name }]) => name),
  ];
  byId('list-head').replaceChildren(...head.map((name) => element('th', '', name)));
  byId('list').replaceChildren(...found.slice(0, shown).map(drawRow));
  byId('count').textContent = `${found.length.toLocaleString('en-US')} of ${counted(games.length, noun)}`;
  byId('list-head').hidden = found.length === 0;
  byId('more').hidden = found.length <= shown;
  const [game] = found.find((own) => selection.misses(own).length > 0) ?? [];
  Object.assign(byId('first'), { hidden: !game, href: formatView({ ...view, game }) });
}
