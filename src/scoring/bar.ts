import type { Bar } from '../families/family.js';
import type { Game } from '../suites/game.js';
import { at, groupBy, mean } from '../util/lists.js';
import { isRight } from './verdict.js';

/** What each named shortcut scores on the questions that it applies to, best first. */
export function shortcutScores(games: readonly Game[]): { name: string; score: number }[] {
  // A shortcut applies to some rungs only, so its score does not compare with one over all of them.
  if (!games[0] || games[0].hasRungs) return [];
  const rounds = games.flatMap((game) => game.rounds);
  return games[0].family.auditing.shortcuts
    .flatMap((name) => {
      const open = rounds.filter(({ shortcuts }) => shortcuts[name] !== undefined);
      const right = open.filter((round) => isRight(round, round.shortcuts[name]));
      return open.length > 0 ? { name, score: (100 * right.length) / open.length } : [];
    })
    .sort((a, b) => b.score - a.score);
}

function averageBars(bars: readonly (Bar | undefined)[]): Bar | undefined {
  if (bars.length === 0 || !bars.every((bar) => bar !== undefined)) return undefined;
  return {
    rule: [...new Set(bars.map(({ rule }) => rule))].join('; '),
    score: mean(bars.map(({ score }) => score)),
  };
}

/**
 * The best score that we know of without tracking beliefs, for games of one setup: in each mode the suite's
 * measured rule, or a named shortcut if that does better on these games; then the mean over modes.
 */
export function findBar(games: readonly Game[]): Bar | undefined {
  const modes = Array.from(groupBy(games, ({ mode }) => mode).values(), (own) => {
    const measured = averageBars(own.map((game) => game.bar));
    const [best] = shortcutScores(own);
    return best && best.score > (measured?.score ?? at(own, 0).chance)
      ? { rule: `the shortcut ${best.name}`, score: best.score }
      : measured;
  });
  return averageBars(modes);
}
