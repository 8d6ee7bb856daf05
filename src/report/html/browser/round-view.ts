import type { GameList, ListedGame, ListedPlay } from '../game-data.js';
import type { GameDetail } from '../game-detail.js';
import { answerCard } from './answer-card.js';
import { element, isMiss, outcomeOf } from './dom.js';
import { eventsOf, storyOf } from './events.js';
import { formatView, type View } from './view.js';

/** A link to each round of a game, with the marks of the plays that are followed. */
export function roundLinks(
  { models }: GameList,
  view: View,
  plays: ListedPlay[],
  detail: GameDetail,
  current: number,
): HTMLElement[] {
  return detail.rounds.map(({ label }, round) => {
    const marks = plays.flatMap(([model, own]) => {
      const mark = own[round];
      return mark ? { mark, outcome: outcomeOf(mark), title: models[model]?.name } : [];
    });
    const signs = marks.map(({ mark, outcome, title }) =>
      Object.assign(element('span', outcome, mark), { title }),
    );
    return Object.assign(element('a', 'marks', `${label} `, ...signs), {
      href: formatView({ ...view, round: String(round + 1) }),
      ariaLabel: [label, ...marks.map(({ outcome }) => outcome)].join(', '),
      ariaCurrent: round === current ? 'step' : null,
    });
  });
}

/** One question, the models' answers to it, and the grounds of the right answer. `lead` comes first. */
export function roundView(
  { models }: GameList,
  [, , plays]: ListedGame,
  { lead, followed }: { lead: ListedPlay | undefined; followed: ListedPlay[] },
  detail: GameDetail,
  round: number,
): HTMLElement[] {
  const cards = plays.flatMap((play, index) => {
    const [model, marks] = play;
    const repeats = plays.filter(([other]) => other === model);
    const name = `${models[model]?.name}${repeats.length > 1 ? `, play ${repeats.indexOf(play) + 1}` : ''}`;
    const own = detail.plays[index];
    const rank = play === lead ? 4 : 2 * Number(followed.includes(play)) + Number(isMiss(marks[round]));
    return own ? { rank, card: answerCard(name, marks, detail, own, round) } : [];
  });
  const { label = '', answer, steps = [] } = storyOf(detail, round).question ?? {};
  const right = element(
    'section',
    'answer right gold',
    element('h4', '', `Right answer: ${detail.rounds[round]?.gold}`),
    element('p', '', answer),
    element('ul', 'steps', ...steps.map((step) => element('li', '', step))),
  );
  const [first, ...others] = cards.sort((a, b) => b.rank - a.rank).map(({ card }) => card);
  // On a narrow screen, the grounds come straight after the answer that is followed.
  return [
    element('h3', 'question', label),
    element('div', '', first),
    element('div', 'grounds', right, eventsOf(detail, round)),
    element('div', '', ...others),
  ];
}
