import type { Locker, Script } from '../../game/types.js';
import type { PageGame, PagePlay, Timelines } from './timelines.js';

interface Shown {
  name: string;
  locker: Locker;
  counter: number;
}

/**
 * Runs in the browser, from its source text, so it can use nothing outside itself. It sets only text
 * nodes: nothing that a model wrote is parsed as HTML.
 */
export function gameViewer(
  { games, models }: Timelines,
  unpack: (script: string) => Omit<Script, 'mode'>,
): void {
  const modelChoice = document.getElementById('model') as HTMLSelectElement;
  const gameChoice = document.getElementById('game') as HTMLSelectElement;
  const timeline = document.getElementById('timeline') as HTMLElement;

  function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
    const made = Object.assign(document.createElement(tag), { className });
    made.append(...children);
    return made;
  }

  function lockerRow(className: string, label: string, locker: Locker, user?: number): HTMLElement {
    const slots = locker.map((owner) =>
      element('span', owner === user ? 'slot own' : 'slot', owner === null ? '' : `U${owner}`),
    );
    return element('div', `row ${className}`, element('span', 'label', label), ...slots);
  }

  function questionBox(
    game: PageGame,
    play: PagePlay,
    round: number,
    user: number,
    grounds: Node[],
  ): HTMLElement {
    const answer = play.answers[round];
    const gold = game.gold[round];
    let [outcome, verdict] = [answer === gold ? 'right' : 'wrong', `Answered ${answer}`];
    if (typeof answer === 'string') [outcome, verdict] = ['unanswered', `No answer (${answer})`];
    if (play.error) [outcome, verdict] = ['error', answer === undefined ? 'Not reached' : verdict];
    return element(
      'div',
      `question ${outcome}`,
      element(
        'b',
        '',
        `User ${user} returns. Gold ${gold}. ${verdict}: ${play.error ? 'not scored' : outcome}.`,
      ),
      ...grounds,
      round < play.replies.length ? element('pre', 'reply', play.replies[round] ?? '') : '',
    );
  }

  function draw(game: PageGame, play: PagePlay): (Node | string)[] {
    const { start, theories, events } = unpack(game.script);
    const states: Shown[] = [];
    const lastSeen = new Map<number, Shown | undefined>();
    const numbers = start.map((_, slot) => element('span', 'slot number', String(slot)));
    const rows = [
      ...(theories ?? []).map((theory, user) =>
        element('p', '', `User ${user}'s theory: ${theory.map((to, from) => `${from}→${to}`).join(', ')}`),
      ),
      element('div', 'row head', element('span', 'label', 'Slot'), ...numbers),
    ];
    let [counter, malfunctions, round] = [0, 0, 0];
    const show = (name: string, locker: Locker): void => {
      states.push({ name, locker, counter });
      rows.push(
        lockerRow('state', theories ? `${name}, counter ${counter.toLocaleString('en-US')}` : name, locker),
      );
    };
    show('Deposit', start);
    for (const event of events) {
      if (event.type === 'shuffle') {
        counter += event.cycles ?? 0;
        show(`Malfunction ${++malfunctions}`, event.locker);
      } else if (event.type === 'retrieve') {
        const seen = lastSeen.get(event.user) ?? states[0];
        const cycles = (counter - (seen?.counter ?? 0)).toLocaleString('en-US');
        const grounds = [lockerRow('look', `Last saw: ${seen?.name}`, seen?.locker ?? [], event.user)];
        if (theories) grounds.push(element('p', '', `Then applied their theory for ${cycles} cycles.`));
        rows.push(questionBox(game, play, round++, event.user, grounds));
        show(`User ${event.user}'s retrieval`, event.locker);
      } else {
        const seen = states.at(event.type === 'watch' ? -1 : -event.nthToLast);
        lastSeen.set(event.user, seen);
        const what = event.type === 'watch' ? 'the monitor' : `${seen?.name} (depth ${event.nthToLast})`;
        rows.push(lockerRow('look', `User ${event.user} sees ${what}`, seen?.locker ?? [], event.user));
      }
    }
    return [play.error ? element('pre', 'question error', play.error) : '', ...rows];
  }

  const chosenPlays = (): PagePlay[] => models[modelChoice.selectedIndex]?.plays ?? [];

  function showGame(): void {
    const play = chosenPlays()[gameChoice.selectedIndex];
    const game = play && games[play.game];
    if (game) timeline.replaceChildren(...draw(game, play));
  }

  /** Stays on the same game when the model changes. */
  function listGames(): void {
    const current = gameChoice.value;
    gameChoice.replaceChildren();
    for (const { game, answers, error } of chosenPlays()) {
      const { name, gold = [] } = games[game] ?? {};
      const right = gold.filter((slot, round) => answers[round] === slot).length;
      gameChoice.add(
        new Option(`${name}: ${error ? 'error' : `${right} of ${gold.length} right`}`, String(game)),
      );
    }
    gameChoice.value = current;
    gameChoice.selectedIndex = Math.max(0, gameChoice.selectedIndex);
    showGame();
  }

  for (const { name } of models) modelChoice.add(new Option(name));
  modelChoice.addEventListener('change', listGames);
  gameChoice.addEventListener('change', showGame);
  listGames();
}
