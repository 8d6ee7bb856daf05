import { parseOptions } from '../io/option-schemas.js';
import type { Game } from '../suites/game.js';
import { type CheckedOptions, OPTIONS } from '../suites/options.js';
import { findKnownSuite } from '../suites/setup.js';
import { at } from '../util/lists.js';

/** The options that ask for games like these, which share a setup. Their number is left at the suite's default. */
export function describeGames(games: readonly Game[]): CheckedOptions {
  const { family, header } = at(games, 0);
  const { feedback, wording, answerOnly, control } = family.presenting.fromStored?.(header) ?? header;
  const { options = [], variant, strata } = findKnownSuite(family, header) ?? {};
  const listAll = (of: (game: Game) => unknown): string => [...new Set(games.map(of))].join();
  return parseOptions(OPTIONS, {
    suite: `${header.suite}@${header.version}`,
    modes: listAll(({ mode }) => mode),
    ...Object.fromEntries(options.map((name) => [name, header.knobs[name]])),
    ...(variant && { [variant.option]: variant.value }),
    ...(strata?.option && { [strata.option]: listAll(({ stratum }) => stratum?.value) }),
    feedback,
    wording,
    answerOnly,
    control,
  });
}
