import type { Stratum } from '../families/family.js';
import type { Game } from '../suites/game.js';

/** The rung or order of one question. A climb goes up a rung each round, from the lowest of its `rungs`. */
export function findStratum({ stratum, topLevel, setup }: Game, round: number): Stratum | undefined {
  if (stratum || topLevel === undefined) return stratum;
  return { facet: 'rung', value: Number.parseInt(String(setup.knobs.rungs ?? 1), 10) + round };
}
