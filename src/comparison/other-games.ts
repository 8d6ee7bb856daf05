// Names the option in which two runs' games differ.
import type { Game } from '../suites/game.js';

function listOptions({ header, setup, topLevel, family }: Game): Record<string, unknown> {
  const { feedback, wording, control = false } = family.presenting.fromStored?.(header) ?? header;
  return {
    suite: `${header.suite}@${header.version}`,
    climb: topLevel !== undefined,
    ...header.knobs,
    answerOnly: setup.answerOnly,
    control,
    feedback,
    wording: wording ? (/wording=(\w+)/.exec(setup.label)?.[1] ?? 'changed') : 'built in',
    seed: header.seed,
  };
}

/** A clause about a game of each run, or undefined if the same options make both. */
export function nameDifference(
  games: readonly [Game, Game],
  [one, other]: readonly [string, string],
): string | undefined {
  const [first, second] = [listOptions(games[0]), listOptions(games[1])];
  const names = Object.keys({ ...first, ...second }).filter((name) => first[name] !== second[name]);
  if (names[0] === 'climb') {
    const kind = ({ climb }: typeof first): string => (climb ? 'climbs' : 'single questions (climb: false)');
    return `${one} holds ${kind(first)}, and ${other} holds ${kind(second)}`;
  }
  const clauses = (names[0] === 'suite' ? ['suite'] : names).map(
    (name) =>
      `"${name}" is ${first[name] ?? 'not set'} in ${one} and ${second[name] ?? 'not set'} in ${other}`,
  );
  return clauses.length > 0 ? `the option ${clauses.join(', and ')}` : undefined;
}
