// What the list of games and its filters need. It is read when the page opens, so it holds no long text.
import { printable } from '../../io/printable.js';
import { MODES } from '../../rules/modes.js';
import { displayName, type Model, type Play } from '../../scoring/play.js';
import type { Game } from '../../suites/game.js';
import { at, groupBy, range } from '../../util/lists.js';
import type { MistakesOf } from './mistakes.js';
import { isBehind, type Pairing } from './sides.js';

/** Right, wrong, unanswered, the round of an error, and a round that was answered before an error. */
export type Mark = '✓' | '✗' | '?' | '!' | '·';

/**
 * `marks` has a `Mark` for each round that was asked, and `mistakes` the indexes of the mistakes that fit it.
 * `behind` is the other side of a comparison, if that scored more in this game.
 */
export type ListedPlay = [model: number, marks: string, mistakes: number[][], behind?: number];
/**
 * `facets` holds its value for the filters of suite, mode and stratum, and `part` is the packed part with its details.
 * A single question comes with the sentence that asks it.
 */
export type ListedGame = [
  id: string,
  facets: Record<string, string>,
  plays: ListedPlay[],
  part: number,
  question?: string,
];

export interface GameList {
  noun: 'game' | 'question';
  /** No two share a name, since an address holds it. */
  models: { name: string; baseline: boolean; side: Pairing['side'] | undefined }[];
  /** Those that some answer fits. */
  mistakes: string[];
  /** By facet, such as `rung`: the choices of its filter. */
  strata: Record<string, [value: string, text: string][]>;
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

const numbered = (name: string, twin: number): string => printable(twin > 0 ? `${name} (${twin + 1})` : name);

function listModels(models: readonly Model[], pairings: ReadonlyMap<Model, Pairing>): GameList['models'] {
  const names: string[] = [];
  return models.map((model) => {
    const { side } = pairings.get(model) ?? {};
    const own = displayName(model);
    const name = side && !own.includes(`(${side})`) ? `${own} (${side})` : own;
    const twin = names.filter((other) => other === name).length;
    names.push(name);
    return { name: numbered(name, twin), baseline: model.baseline, side };
  });
}

/** A game of one round goes by that round's name, as a single question does by its rung's. */
const nameStratum = (game: Game): string =>
  game.roundCount === 1 ? at(game.rounds, 0).label : String(game.stratum?.value);

/** Single questions go up the ladder, so that the misses of one rung are read together. */
const writeSortKey = ({ isSingleQuestion, setup, stratum, mode, name }: Game): string =>
  isSingleQuestion ? `${setup.label} ${stratum?.value} ${MODES.indexOf(mode)} ${name}` : name;

function listStrata(games: readonly Game[]): GameList['strata'] {
  const strata: GameList['strata'] = {};
  const own = games.flatMap((game) => (game.stratum ? { ...game.stratum, name: nameStratum(game) } : []));
  for (const [facet, all] of groupBy(own, (stratum) => stratum.facet)) {
    const choices = all
      .sort((a, b) => a.value - b.value)
      .map(({ name, value }) => [name, name === String(value) ? name : `${value}: ${name}`] as const);
    strata[facet] = [...new Map(choices)];
  }
  return strata;
}

/** The list, with a column for each of `models`, and for each part the plays of each of its games, in the list's order. */
export function collectGameData(
  plays: readonly Play[],
  models: readonly Model[],
  mistakesOf: MistakesOf,
  pairings: ReadonlyMap<Model, Pairing>,
): { list: GameList; parts: Play[][][] } {
  const mistakes = new Map<string, number>();
  const buildIndex = (name: string): number =>
    mistakes.get(name) ?? mistakes.set(name, mistakes.size).size - 1;
  function listPlay(play: Play, _: number, all: readonly Play[]): ListedPlay {
    const { model, answers } = play;
    const fits = answers.map((_, round) => mistakesOf(play, round).map(({ name }) => buildIndex(name)));
    const listed = [models.indexOf(model), marksOf(play).join(''), fits] as const;
    const { rival } = pairings.get(model) ?? {};
    return rival && isBehind(all, model, rival) ? [...listed, models.indexOf(rival)] : [...listed];
  }

  const order = new Intl.Collator('en', { numeric: true });
  const named = Array.from(
    groupBy(plays, ({ game }) => game.name),
    ([name, all]) => ({
      name,
      all,
      place: writeSortKey(at(all, 0).game),
    }),
  ).sort((a, b) => order.compare(a.place, b.place));
  const games: ListedGame[] = [];
  const parts: Play[][][] = [];
  let size = Infinity;
  for (const { name, all } of named) {
    // Two datasets can give one name to different games, and each needs an address.
    for (const [twin, own] of [...groupBy(all, ({ game }) => game.key).values()].entries()) {
      own.sort((a, b) => models.indexOf(a.model) - models.indexOf(b.model) || a.repeat - b.repeat);
      if (size >= PART_SIZE) {
        parts.push([]);
        size = 0;
      }
      at(parts, -1).push(own);
      for (const play of own) size += sizeOf(play);
      const { game } = at(own, 0);
      const { mode, stratum, setup, isSingleQuestion, rounds } = game;
      const facets = {
        suite: printable(setup.label),
        mode,
        ...(stratum && { [stratum.facet]: nameStratum(game) }),
      };
      const listed: ListedGame = [numbered(name, twin), facets, own.map(listPlay), parts.length - 1];
      if (isSingleQuestion) listed.push(printable(at(rounds, 0).question ?? ''));
      games.push(listed);
    }
  }
  const played = parts.flat().map((own) => at(own, 0).game);
  const list: GameList = {
    noun: played.every(({ isSingleQuestion }) => isSingleQuestion) ? 'question' : 'game',
    models: listModels(models, pairings),
    mistakes: [...mistakes.keys()],
    strata: listStrata(played),
    games,
  };
  return { list, parts };
}
