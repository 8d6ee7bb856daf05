// What the list of games and its filters need. It is read when the page opens, so it holds no long text.
import { printable } from '../../io/printable.js';
import { displayName, type Play } from '../../scoring/play.js';
import { byModel } from '../../scoring/scorecard.js';
import { at, groupBy, range } from '../../util/lists.js';
import type { MistakesOf } from './mistakes.js';

/** Right, wrong, unanswered, the round of an error, and a round that was answered before an error. */
export type Mark = '✓' | '✗' | '?' | '!' | '·';

/** `marks` has a `Mark` for each round that was asked, and `mistakes` the indexes of the mistakes that fit it. */
export type ListedPlay = [model: number, marks: string, mistakes: number[][]];
/** `part` is the packed part that holds its details. */
export type ListedGame = [id: string, mode: string, plays: ListedPlay[], part: number];

export interface GameList {
  models: { name: string; baseline: boolean }[];
  /** Those that some answer fits. */
  mistakes: string[];
  games: ListedGame[];
}

/** Opening a game unpacks its whole part, so a part holds about this many characters. */
const PART_SIZE = 1_000_000;
const EVENTS_SIZE = 5000;

export function marksOf({ game, answers, right, error }: Play): Mark[] {
  if (error === undefined)
    return answers.map((answer, round) => (right[round] ? '✓' : typeof answer === 'string' ? '?' : '✗'));
  const ended = game.isOver(right);
  return [...range(answers.length - Number(ended)).map((): Mark => '·'), '!'];
}

const sizeOf = ({ messages = '', reasoning = [] }: Play): number =>
  reasoning.reduce((size, text) => size + text.length, EVENTS_SIZE + messages.length);

/** The list, and for each part the plays of each of its games, in the list's order. */
export function collectGameData(
  plays: readonly Play[],
  mistakesOf: MistakesOf,
): { list: GameList; parts: Play[][][] } {
  const models = byModel(plays).map(([model]) => model);
  const mistakes = new Map<string, number>();
  const buildIndex = (name: string): number =>
    mistakes.get(name) ?? mistakes.set(name, mistakes.size).size - 1;
  const listed = (play: Play): ListedPlay => [
    models.indexOf(play.model),
    marksOf(play).join(''),
    play.answers.map((_, round) => mistakesOf(play, round).map(({ name }) => buildIndex(name))),
  ];

  const order = new Intl.Collator('en', { numeric: true });
  const named = [...groupBy(plays, ({ game }) => game.name)].sort(([a], [b]) => order.compare(a, b));
  const games: ListedGame[] = [];
  const parts: Play[][][] = [];
  let size = Infinity;
  for (const [name, all] of named) {
    // Two datasets can give one name to different games, and each needs an address.
    for (const [twin, own] of [...groupBy(all, ({ game }) => game.key).values()].entries()) {
      own.sort((a, b) => models.indexOf(a.model) - models.indexOf(b.model) || a.repeat - b.repeat);
      if (size >= PART_SIZE) {
        parts.push([]);
        size = 0;
      }
      at(parts, -1).push(own);
      for (const play of own) size += sizeOf(play);
      const id = printable(twin > 0 ? `${name} (${twin + 1})` : name);
      games.push([id, at(own, 0).game.mode, own.map(listed), parts.length - 1]);
    }
  }
  const names = models.map((model) => ({ name: printable(displayName(model)), baseline: model.baseline }));
  return { list: { models: names, mistakes: [...mistakes.keys()], games }, parts };
}
