// Measures the rules from which the suites' bars are taken.

import type { Game } from '../../src/suites/game.js';
import { at } from '../../src/util/lists.js';

/** The share of its questions that a rule answers rightly, for each game. */
export type Shares = number[];

const shareOf = ({ rounds }: Game, answers: readonly (number | undefined)[]): number =>
  rounds.filter(({ gold }, round) => answers[round] === gold).length / rounds.length;

/** The two learned rules, on games of one suite, mode and order. */
export function learnedShares(games: readonly Game[]): { nameless: Shares; informed: Shares | undefined } {
  const { family, spec } = at(games, 0);
  const learned = family.auditing.learn?.(spec);
  const informed = learned?.informed;
  return {
    nameless: games.map((game) => shareOf(game, learned?.answers(game.spec.script) ?? [])),
    informed: informed && games.map((game) => shareOf(game, informed.answers(game.spec.script))),
  };
}

/** Baseline players, which read the text. */
export function playerShares(games: readonly Game[], players: readonly string[]): Shares[] {
  const start = at(games, 0).family.auditing.tracker(undefined);
  const shares = games.map((game) => {
    const tracker = start();
    const rounds = game.texts().map((text) => {
      tracker.read(text);
      const answers = tracker.answers();
      return players.map((player) => answers?.of(player));
    });
    return players.map((_, player) =>
      shareOf(
        game,
        rounds.map((answers) => answers[player]),
      ),
    );
  });
  return players.map((_, player) => shares.map((own) => at(own, player)));
}
