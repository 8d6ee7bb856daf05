import { isDeepStrictEqual } from 'node:util';
import type { GameHeader } from '../families/family.js';
import { checkShape } from '../io/check-shape.js';
import { InputError, quote } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { type Line, MB, parseJsonLine, readLines } from '../io/text-file.js';
import { Game } from './game.js';
import { checkParameters, findFamily, headerSchema, legally } from './stored.js';
import { checkWording } from './wording.js';

const MAX_DATASET_BYTES = 2048 * MB;

function checkGame(stored: unknown, place: string): Game {
  const family = findFamily(stored, 'dataset', place);
  const header: GameHeader = checkShape(headerSchema, stored, place);
  header.knobs = checkParameters(family, stored, place);
  header.wording &&= checkWording(header.wording, () => `${place}: wording`);
  const game = new Game(family, header, {
    script: legally(place, () => family.storing.parse(stored, header, place)),
  });
  const { rounds } = legally(place, () => game.line());
  const { facet, value: due } = game.stratum ?? {};
  if (facet && dig(stored, facet) !== due)
    throw new InputError(`${place}: "${facet}" should be ${due}, by the game's events.`);
  if (dig(stored, 'rounds', 'length') !== rounds.length)
    throw new InputError(`${place}: the game needs ${rounds.length} rounds, one a question.`);
  for (const [index, round] of rounds.entries()) {
    for (const [field, value] of Object.entries(round)) {
      const found = dig(stored, 'rounds', index, field);
      if (isDeepStrictEqual(found, value)) continue;
      const fault =
        field === 'text'
          ? 'does not tell its events. To change sentences, use the wording option'
          : `is ${quote(found)}, but the oracle gives ${quote(value)}. Generate the file again`;
      throw new InputError(`${place}: "${field}" of round ${index + 1} ${fault}.`);
    }
  }
  return game;
}

/** Reads a dataset, given as a path or as its content, and checks each game against the oracle. */
export function* readDataset(source: string): Generator<Game> {
  const inline = source.startsWith('{');
  const name = inline ? 'dataset' : source;
  const lines: Iterable<Line> = inline
    ? source.split('\n').flatMap((text, index) => (text.trim() ? [{ text, number: index + 1 }] : []))
    : readLines(source, MAX_DATASET_BYTES);
  const lineOf = new Map<string, number>();
  for (const line of lines) {
    if (lineOf.size === 0 && !/^\{\s*"/.test(line.text)) {
      throw new InputError(
        `${name}:${line.number}: not a dataset, which holds one game a line as "generate" writes it.`,
      );
    }
    const game = checkGame(parseJsonLine(name, line), `${name}:${line.number}`);
    const earlier = lineOf.get(game.id);
    if (earlier)
      throw new InputError(`${name}:${line.number}: game ${game.id} is already on line ${earlier}.`);
    lineOf.set(game.id, line.number);
    yield game;
  }
  if (lineOf.size === 0)
    throw new InputError(`${name} holds no game. Write one with "belief-history generate".`);
}
