import type { GameList, ListedGame, ListedPlay } from '../game-data.js';
import { isMiss, outcomeOf } from './dom.js';
import type { View } from './view.js';

export interface Selection {
  /** Those that pass the filters. */
  games: ListedGame[];
  /** The plays that the filters are about: the chosen model's, or else all but the baselines'. */
  followed(game: ListedGame): ListedPlay[];
  /** The rounds that those plays, or the given ones, missed in the way that the filters ask for. */
  misses(game: ListedGame, plays?: ListedPlay[]): number[];
}

export function selectGames({ models, mistakes, games }: GameList, view: View): Selection {
  const { outcome } = view;
  const model = models.findIndex(({ name }) => name === view.model);
  const mistake = mistakes.indexOf(view.mistake ?? '');
  /** The side of a comparison that is behind in the games that are looked for. */
  const loser = { worse: 'new', better: 'base' }[outcome ?? ''];

  function counts([own, marks, fits, behind]: ListedPlay, round: number, all: ListedPlay[]): boolean {
    const was = outcomeOf(marks[round]);
    if (!isMiss(marks[round]) || (view.mistake && !fits[round]?.includes(mistake))) return false;
    if (!loser && outcome !== 'split') return !outcome || outcome === 'miss' || outcome === was;
    const isRival = (other: number): boolean =>
      loser ? models[own]?.side === loser && other === behind : other !== own;
    return was !== 'error' && all.some(([other, theirs]) => isRival(other) && theirs[round] === '✓');
  }

  function followed([, , plays]: ListedGame): ListedPlay[] {
    if (loser) {
      return plays.filter(
        ([own, , , behind]) =>
          models[own]?.side === loser && (model < 0 || model === own || model === behind),
      );
    }
    if (model >= 0) return plays.filter(([own]) => own === model);
    const real = plays.filter(([own]) => !models[own]?.baseline);
    return real.length > 0 ? real : plays;
  }

  function misses(game: ListedGame, plays = followed(game)): number[] {
    const rounds = plays.flatMap((play) =>
      [...play[1]].flatMap((_, round) => (counts(play, round, game[2]) ? round : [])),
    );
    return [...new Set(rounds)].sort((a, b) => a - b);
  }

  function passes(game: ListedGame): boolean {
    if ((['suite', 'mode', 'rung', 'order'] as const).some((key) => view[key] && view[key] !== game[1][key]))
      return false;
    if (outcome === 'right') return !view.mistake && followed(game).some(([, marks]) => /^✓+$/.test(marks));
    return (outcome || view.mistake ? misses(game) : followed(game)).length > 0;
  }

  return { games: games.filter(passes), followed, misses };
}
