// Scripted sides of a comparison. No model is involved.
import { compare } from '../../src/comparison/comparison.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

export const GAMES = gamesOf({ modes: 'zero', games: 200 });
export const TERMS = { margin: 5, floors: {}, maxErrors: 5 };

/** Right on the first `count` questions of each game. */
export const rightOn =
  (count) =>
  ({ gold }, answers) =>
    answers.length < count ? gold : (gold + 1) % 5;

/** An outage that comes as text takes the games whose index it is `down` at. */
export const unlessDown = (down, answer) => (round, answers, game) =>
  down(game.header.index) ? 'no slot named' : answer(round, answers, game);

/** `served(index)` names the model that answered a game, and `lost(index)` says whether it errored. */
export function side(name, { answer = rightOn(4), asked, served, lost, games = GAMES, ...more } = {}) {
  return playsOf(games, answer, { name, run: name, remarks: { asked } }).map((play, index) => ({
    ...play,
    ...(served && {
      provenance: {
        served: { [typeof served === 'string' ? served : served(index)]: 5 },
        live: 5,
        cached: 0,
        resumed: 0,
      },
    }),
    ...(lost?.(index) && { error: 'Overloaded', answers: [], right: [] }),
    ...more,
  }));
}

export const judge = (base, next, criteria) => compare([{ base, new: next }], { ...TERMS, ...criteria });
