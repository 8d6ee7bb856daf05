// Whether two sides can be judged at all, for `gate` and `compare` alike. Each refusal names a cause and a remedy.
import { quote } from '../io/input-error.js';
import { oneLine, plural } from '../io/printable.js';
import { MODES, type Mode } from '../rules/modes.js';
import { displayName, missingGames, type Play, totalCost } from '../scoring/play.js';
import { countTurns, FEW_CACHED, sumProvenance } from '../scoring/provenance.js';
import { ignoredModelNote } from '../scoring/remedies.js';
import { isScored } from '../scoring/sample.js';
import { bySetupAndMode } from '../scoring/scorecard.js';
import type { Game } from '../suites/game.js';
import { at } from '../util/lists.js';
import type { Comparison } from './comparison.js';
import { type Criteria, type Match, SIDES, type Side } from './criteria.js';
import { nameDifference } from './other-games.js';
import { Refusal } from './refusal.js';
import { isOneRun, patchedRun } from './runs.js';
import { countServed, describeShares, findSubstitutes, type Served } from './served-models.js';
import { listUncheckableLimits } from './spending.js';

export const FINISH_IT =
  'Finish it with "promptfoo eval --resume", or, for a config in another folder, with the first command again.';
const RETRY_IT = 'Run "promptfoo eval --retry-errors", or the first command again.';

export const formatSide = (side: Side, name: string): string => `${side.toUpperCase()} (${name})`;
export const nameSide = (side: Side, plays: readonly Play[]): string =>
  formatSide(side, displayName(at(plays, 0).model));

/**
 * The first mode in which errors took more than their share of its games, or of `least` games if that is more.
 * Each repeat counts, or a game that ends only when the model gets it right would never be lost.
 */
export function overBudget(plays: readonly Play[], maxErrors: number, least = 0): string | undefined {
  for (const [, group] of bySetupAndMode(plays)) {
    const games = group.length;
    const lost = games - group.filter(isScored).length;
    if (lost === games || 100 * lost > maxErrors * Math.max(games, least))
      return `${lost} of ${games} ${at(group, 0).game.mode} games; --max-errors allows ${maxErrors}%`;
  }
  return undefined;
}

export function checkErrors(
  side: Side,
  plays: readonly Play[],
  { maxErrors }: Criteria,
  { least = 0, remedy = RETRY_IT } = {},
): void {
  const excess = overBudget(plays, maxErrors, least);
  if (!excess) return;
  const { error = '', remarks } = plays.find((play) => !isScored(play)) ?? at(plays, 0);
  throw new Refusal(
    `too many errors in ${nameSide(side, plays)}: ${excess}. ${remedy} The first error: ${oneLine(remarks.cause ?? error, 400)}`,
  );
}

export function checkFinished(side: Side, plays: readonly Play[]): void {
  if (plays.some((play) => play.gate?.stopped === 'unfinished'))
    throw new Refusal(`${nameSide(side, plays)} is from a gate that was interrupted. Run its command again.`);
  const missing = missingGames(plays);
  if (missing > 0)
    throw new Refusal(
      `${nameSide(side, plays)} was interrupted, and lacks ${plural(missing, 'game')}. ${FINISH_IT}`,
    );
  const patched = patchedRun(plays);
  if (patched)
    throw new Refusal(
      `in ${nameSide(side, plays)}, an older run would stand in for games that ${patched} lost or lacks. Finish that run, or give only one of them.`,
    );
}

/** Each side's replies must be from the model that it asked for. */
export function checkNames(
  sides: Partial<Record<Side, Served & { title: string }>>,
  { served }: Pick<Criteria, 'served'>,
): void {
  for (const side of ['new', 'base'] as const) {
    const [own, vouched] = [sides[side], served?.[side] ?? []];
    const found = own && findSubstitutes(own, sides[side === 'new' ? 'base' : 'new'], vouched);
    if (!found) continue;
    const asked = own.asked ? ` asked for ${quote(own.asked)}, but` : '';
    const remedy = {
      'the other side':
        ', as the other side was. Check that the server has both models, and goes by the name',
      'not asked for': ". Check the model's name and what the server has loaded, and turn off any fallback",
      mixed: ', which are not one model. Ask for one version, and turn off any fallback',
    }[found.why];
    throw new Refusal(
      `${own.title}${asked} was answered by ${describeShares(own.turns, found.names)}${remedy}. If that is the model you mean, pass --${side}-served ${JSON.stringify([...vouched, ...found.names].join(','))}.`,
      { sides: [side], served: found.names },
    );
  }
}

export function checkServed(match: Partial<Match>, criteria: Criteria): void {
  const sides: Parameters<typeof checkNames>[0] = {};
  for (const side of SIDES) {
    const plays = match[side];
    if (!plays) continue;
    const slip = plays.find(({ remarks }) => remarks.ignoredModel);
    if (slip) throw new Refusal(ignoredModelNote(slip.model.label, slip.remarks.ignoredModel ?? ''));
    sides[side] = { ...countServed(plays), title: nameSide(side, plays) };
  }
  checkNames(sides, criteria);
}

/** Why a match can show no change, though it may be compared. A baseline's rule cannot change. */
export function withheldFor(match: Match, { cache }: Criteria): Comparison['withheld'] {
  const [before, after] = [match.base?.[0], at(match.new, 0)];
  const provenance = sumProvenance(match.new);
  const tooMany = (turns = 0): boolean =>
    !cache && !!provenance && turns > FEW_CACHED * countTurns(provenance);
  if (tooMany(provenance?.gatewayCached)) return 'gateway cache';
  if (!before || after.model.baseline) return undefined;
  if (isOneRun(match)) return 'one run';
  // Two columns of one run differ in their settings. In separate runs, the cache may hold the base's own replies.
  const twice =
    before.run !== after.run &&
    before.model.id === after.model.id &&
    before.model.prompt?.id === after.model.prompt?.id;
  return twice && tooMany(provenance?.cached) ? 'cached' : undefined;
}

function checkSameGames(base: readonly Play[], next: readonly Play[]): void {
  const only = (plays: readonly Play[], others: readonly Play[]): Game[] => {
    const keys = new Set(others.map((play) => play.game.key));
    return [...new Set(plays.map((play) => play.game))].filter((game) => !keys.has(game.key));
  };
  const [onlyBase, onlyNew] = [only(base, next), only(next, base)];
  const [one, other] = [onlyBase[0], onlyNew[0]];
  const difference = one && other && nameDifference([one, other], ['BASE', 'NEW']);
  if (difference) throw new Refusal(`${difference}. Use the same options for both runs.`);
  const lists = Object.entries({ BASE: onlyBase, NEW: onlyNew })
    .filter(([, games]) => games.length > 0)
    .map(([side, games]) => `${plural(games.length, 'game')} only in ${side}, such as ${at(games, 0).id}`);
  if (lists.length > 0)
    throw new Refusal(
      `the runs hold different games: ${lists.join('; ')}. Use the same options and shards for both.`,
    );
}

/** As far as one side's plays show that more games will not give a limit its figure. */
export function checkFigures(side: Side, plays: readonly Play[], criteria: Criteria): void {
  const [cause] = listUncheckableLimits(plays, criteria);
  if (cause) throw new Refusal(cause);
  if (
    side === 'base' &&
    criteria.maxCostRatio !== undefined &&
    plays.some(isScored) &&
    totalCost(plays) === 0
  )
    throw new Refusal(
      '--max-cost-ratio cannot be checked, because the base costs nothing. Use --max-token-ratio.',
    );
}

export function checkFloors(floors: Criteria['floors'], played: readonly Mode[]): void {
  const unplayed = MODES.find((mode) => mode in floors && !played.includes(mode));
  if (unplayed)
    throw new Refusal(
      `--min sets a floor for ${unplayed}, but there is no ${unplayed} game. Play that mode, or drop the floor.`,
    );
}

/** All that two finished runs must meet. */
export function checkMatch(match: Match, criteria: Criteria): void {
  for (const side of SIDES) {
    const plays = match[side];
    if (!plays) continue;
    checkFinished(side, plays);
    checkErrors(side, plays, criteria);
  }
  if (match.base) checkSameGames(match.base, match.new);
  checkServed(match, criteria);
}
