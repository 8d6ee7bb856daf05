import type { GameDetail, PlayDetail, TurnDetail } from '../game-detail.js';
import { counted, element, fold, outcomeOf } from './dom.js';

/** A long text scrolls, so the keyboard must be able to reach it. */
export function textBox(className: string, text = ''): HTMLElement {
  const long = text.length > 200 || text.split('\n').length > 8;
  return Object.assign(element('pre', className, text), long ? { tabIndex: 0 } : {});
}

/** The whole request of a round. What earlier rounds had already sent is folded once more. */
export function promptFold({ texts, rounds }: GameDetail, play: PlayDetail, round: number): HTMLElement {
  const message = ([role, text]: TurnDetail['added'][number]): HTMLElement =>
    element('div', 'message', element('small', '', role), textBox('', texts[text]));
  const added = play.turns[round]?.added.map(message) ?? [];
  if (added.length === 0) return element('p', 'key', 'The results hold no prompt for this round.');
  const earlier = play.turns
    .slice(rounds[round]?.start, round)
    .flatMap(({ added, reply }) => [...added.map(message), message(['assistant', reply ?? -1])]);
  const caveat =
    'The results do not hold the prompt, so this is the text of the game. If your config wraps the game in a prompt of its own, that part is missing.';
  return fold(
    'prompt',
    play.rebuilt ? 'Prompt, rebuilt from the game' : 'Exact prompt',
    play.rebuilt && element('p', 'key', caveat),
    earlier.length > 0 && fold('earlier', counted(earlier.length, 'earlier message'), ...earlier),
    ...added,
  );
}

/** What one play made of one round. */
export function answerCard(
  name: string,
  marks: string,
  detail: GameDetail,
  play: PlayDetail,
  round: number,
): HTMLElement {
  const outcome = outcomeOf(marks[round]);
  const card = (verdict: string, ...rest: (HTMLElement | false)[]): HTMLElement =>
    element(
      'section',
      `answer ${outcome}`,
      element('h4', '', name),
      element('p', 'outcome', verdict),
      ...rest,
    );
  const turn = play.turns[round];
  if (!turn) return card(`Not asked: this model's game ended in round ${marks.length}`);

  const { answer, notes, reply, reasoning, usage } = turn;
  const said = typeof answer === 'number' ? `Answered ${answer}` : `No answer (${answer})`;
  const verdicts: Record<string, string> = {
    right: `${said}: right`,
    wrong: `${said}: wrong`,
    unanswered: `${said}: scored 0`,
    unscored: `${said}: not scored, because round ${marks.length} ended in an error`,
    error: 'Error: the game is not scored',
  };
  const { texts } = detail;
  return card(
    `${marks[round]} ${verdicts[outcome]}`,
    ...notes.map(([title, text]) => element('p', 'why', element('b', '', title), ' ', texts[text])),
    reasoning !== undefined && fold('reasoning', 'Reasoning', textBox('', texts[reasoning])),
    reply !== undefined && element('small', '', 'Reply'),
    reply !== undefined && textBox('reply', texts[reply]),
    reply === undefined && answer !== undefined && element('p', 'key', 'The results hold no reply.'),
    usage !== undefined && element('p', 'key usage', `The reply took ${usage}.`),
    promptFold(detail, play, round),
  );
}
