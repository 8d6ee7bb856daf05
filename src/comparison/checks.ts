// Whether two sides can be judged at all, for `gate` and `compare` alike. Each refusal names a cause and a remedy.
import { InputError, quote } from '../io/input-error.js';
import { oneLine, plural } from '../io/printable.js';
import { MODES, type Mode } from '../rules/modes.js';
import { displayName, missingGames, type Play } from '../scoring/play.js';
import { countTurns, sumProvenance } from '../scoring/provenance.js';
import { ignoredModelNote } from '../scoring/remedies.js';
import { isScored } from '../scoring/sample.js';
import { bySetupAndMode } from '../scoring/scorecard.js';
import { countUnanswered, type Unanswered } from '../scoring/unanswered.js';
import { WAVE_GAMES } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { at, sum } from '../util/lists.js';
import type { Compared, ComparedSide, Comparison } from './comparison.js';
import { type Criteria, floorOf, type Match, SIDES, type Side } from './criteria.js';
import { isOneRun, patchedRun } from './runs.js';
import { countServed, describeShares, findSubstitutes } from './served-models.js';
import { isSilent } from './silent-games.js';

export const FINISH_IT =
  'Finish it with "promptfoo eval --resume", or, for a config in another folder, with the first command again.';
const RETRY_IT = 'Run "promptfoo eval --retry-errors", or the first command again.';
const NEARLY_ALL = 0.9;
const MOSTLY_UNANSWERED = 60;
/** A smaller share of cached replies thins out a drop by little. */
const FEW_CACHED = 0.1;
/** Below this share of silent games, a whole wave of them is no accident. */
const SELDOM_SILENT = 0.25;

export class Refusal extends InputError {
  /** `blames`: the replies that it rests on, as those of some sides, or only those from some served models. */
  constructor(
    cause: string,
    readonly blames: { sides: readonly Side[]; served?: readonly string[] } = { sides: [] },
  ) {
    super(`Cannot compare: ${cause}`);
  }
}

const titleOf = (side: Side, plays: readonly Play[]): string =>
  `${side.toUpperCase()} (${displayName(at(plays, 0).model)})`;

type Replies = Pick<ComparedSide, 'unanswered'>;

const commonest = ({ unanswered }: Replies): Unanswered =>
  unanswered.reduce((most, one) => (one.questions > most.questions ? one : most));

function reasonOf(side: Replies): string {
  const { reason, commonest: reply } = commonest(side);
  return reply ? `${reason}, such as ${quote(reply.text)}` : reason;
}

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
    `too many errors in ${titleOf(side, plays)}: ${excess}. ${remedy} The first error: ${oneLine(remarks.cause ?? error, 400)}`,
  );
}

export function checkFinished(side: Side, plays: readonly Play[]): void {
  if (plays.some((play) => play.gate?.stopped === 'unfinished'))
    throw new Refusal(`${titleOf(side, plays)} is from a gate that was interrupted. Run its command again.`);
  const missing = missingGames(plays);
  if (missing > 0)
    throw new Refusal(
      `${titleOf(side, plays)} was interrupted, and lacks ${plural(missing, 'game')}. ${FINISH_IT}`,
    );
  const patched = patchedRun(plays);
  if (patched)
    throw new Refusal(
      `in ${titleOf(side, plays)}, an older run would stand in for games that ${patched} lost or lacks. Finish that run, or give only one of them.`,
    );
}

/** Each side's replies must be from the model that it asked for. */
export function checkServed(match: Partial<Match>, criteria: Criteria): void {
  const served = { base: match.base && countServed(match.base), new: match.new && countServed(match.new) };
  for (const side of ['new', 'base'] as const) {
    const [plays, own] = [match[side], served[side]];
    const slip = plays?.find(({ remarks }) => remarks.ignoredModel);
    if (slip) throw new Refusal(ignoredModelNote(slip.model.label, slip.remarks.ignoredModel ?? ''));
    const vouched = criteria.served?.[side] ?? [];
    const found = own && findSubstitutes(own, served[side === 'new' ? 'base' : 'new'], vouched);
    if (!plays || !found) continue;
    const asked = own.asked ? ` asked for ${quote(own.asked)}, but` : '';
    const remedy = {
      'the other side':
        ', as the other side was. Check that the server has both models, and goes by the name',
      'not asked for': ". Check the model's name and what the server has loaded, and turn off any fallback",
      mixed: ', which are not one model. Ask for one version, and turn off any fallback',
    }[found.why];
    throw new Refusal(
      `${titleOf(side, plays)}${asked} was answered by ${describeShares(own.turns, found.names)}${remedy}. If that is the model you mean, pass --${side}-served ${JSON.stringify([...vouched, ...found.names].join(','))}.`,
      { sides: [side], served: found.names },
    );
  }
}

/** For a side that the gate asked with the cache off. */
export function checkLive(side: Side, plays: readonly Play[], { cache }: Criteria): void {
  const cached = sumProvenance(plays)?.cached ?? 0;
  if (cached > 0 && !cache)
    throw new Refusal(
      `${titleOf(side, plays)} gave ${plural(cached, 'turn')} from a cache of its own. Turn that off, or pass --cache to accept them.`,
    );
}

/** For a side that the gate asked: a whole wave without an answer, after waves with them, is an outage and no score. */
export function checkStillAnswers(side: Side, plays: readonly Play[], wave: readonly Game[]): void {
  const keys = new Set(wave.map(({ key }) => key));
  const scored = plays.filter(isScored);
  const now = scored.filter(({ game }) => keys.has(game.key));
  const before = scored.filter(({ game }) => !keys.has(game.key));
  if (now.length < WAVE_GAMES || !now.every(isSilent)) return;
  if (before.filter(isSilent).length >= SELDOM_SILENT * before.length) return;
  throw new Refusal(
    `${titleOf(side, plays)} has stopped answering: its last ${now.length} games have no answer (${reasonOf({ unanswered: countUnanswered(now) })}). Mend the cause and run the same command.`,
    { sides: [side] },
  );
}

/** Why a match can show no change, though it may be compared. A baseline's rule cannot change. */
export function withheldFor(match: Match, { cache }: Criteria): Comparison['withheld'] {
  const [before, after] = [match.base?.[0], at(match.new, 0)];
  if (!before || after.model.baseline) return undefined;
  if (isOneRun(match)) return 'one run';
  // Two columns of one run differ in their settings. In separate runs, the cache may hold the base's own replies.
  const twice =
    before.run !== after.run &&
    before.model.id === after.model.id &&
    before.model.prompt?.id === after.model.prompt?.id;
  const provenance = sumProvenance(match.new);
  return twice && !cache && provenance && provenance.cached > FEW_CACHED * countTurns(provenance)
    ? 'cached'
    : undefined;
}

function checkSameGames(base: readonly Play[], next: readonly Play[]): void {
  const only = (plays: readonly Play[], others: readonly Play[]): Play['game'][] => {
    const keys = new Set(others.map((play) => play.game.key));
    return [...new Set(plays.map((play) => play.game))].filter((game) => !keys.has(game.key));
  };
  const [onlyBase, onlyNew] = [only(base, next), only(next, base)];
  const [first] = onlyBase;
  const retold = onlyNew.find((game) => game.id === first?.id && game.setup.label !== first.setup.label);
  if (retold)
    throw new Refusal(
      `the runs use other wording or feedback, or one is answer-only: ${first?.setup.label} in BASE, ${retold.setup.label} in NEW. Use the same options for both.`,
    );
  const lists = Object.entries({ BASE: onlyBase, NEW: onlyNew })
    .filter(([, games]) => games.length > 0)
    .map(([side, games]) => `${plural(games.length, 'game')} only in ${side}, such as ${at(games, 0).id}`);
  if (lists.length > 0)
    throw new Refusal(
      `the runs hold other games: ${lists.join('; ')}. Use the same options and shards for both.`,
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

/** Its score says nothing of it: it is not above chance, and most of its replies held no answer. */
export const isMute = ({ aboveChance, unanswered, replies }: ComparedSide, share = 0.5): boolean =>
  !aboveChance && sum(unanswered.map(({ questions }) => questions)) > share * replies;

/** Both climbs mostly end unanswered, so the levels are those of a token limit or an outage. */
const bothCapped = (row: Pick<Compared, Side>): boolean =>
  SIDES.every((side) => (row[side]?.endedUnanswered ?? 0) > MOSTLY_UNANSWERED);

/**
 * The sides that rule out a pass, whatever the difference. A weak base may be replaced, but anything is no worse
 * than one that does not answer, so then only a floor in each of the row's modes can give a pass.
 */
export function unmeasuredOf(
  row: Pick<Compared, Side>,
  modes: readonly Mode[],
  { floors }: Criteria,
): Side[] {
  const noFloor = modes.some((mode) => floorOf(mode, floors) === undefined);
  if (noFloor && bothCapped(row)) return [...SIDES];
  const hollow = row.base && isMute(row.base) && (isMute(row.new) || noFloor);
  return [...(hollow ? (['base'] as const) : []), ...(row.new.aboveChance ? [] : (['new'] as const))];
}

/** One mode may be beyond both models, so there it takes a base that next to never answers. */
export function unmeasuredInMode(row: Pick<Compared, Side>, mode: Mode, criteria: Criteria): Side[] {
  if (!row.base || !isMute(row.base, NEARLY_ALL)) return [];
  const sides = unmeasuredOf(row, [mode], criteria);
  return sides.includes('base') ? sides : [];
}

/** Cause and remedy, for the sides that `unmeasuredOf` gave. */
export function whyUnmeasured(row: Pick<Compared, Side> & { mode?: Mode }, sides: readonly Side[]): string {
  const own = sides.flatMap((side) => row[side] ?? []);
  if (row.new.aboveChance && bothCapped(row)) {
    const { reason, remedy } = commonest(row.new);
    return `most climbs of both sides end unanswered (${reasonOf(row.new)}), so "no worse" would show nothing${reason === 'cut off' ? ' but the token limit' : ''}. Remedy: ${remedy}; or give --min, so that a floor decides in each mode.`;
  }
  const silent = (side: ComparedSide): boolean => isMute(side) || bothCapped(row);
  const causes = own.map((side) =>
    silent(side)
      ? `${side.model} left most questions unanswered (${reasonOf(side)})`
      : `${side.model} is not above chance (it scores ${side.score?.value.toFixed(1)}, and guessing ${side.chance.toFixed(1)})`,
  );
  const remedies = own.map((side) =>
    silent(side)
      ? commonest(side).remedy
      : `check that the whole text reaches the model${side.level ? '; if it does, the model is too weak for these rungs' : ', or use easier games, such as suite ladder'}`,
  );
  const floor = sides.includes('new') ? [] : ['or give --min, so that a floor decides in each mode'];
  return `${causes.join(', and ')}, so "no worse" would show nothing${row.mode ? ` in ${row.mode}` : ''}. Remedy: ${[...new Set(remedies), ...floor].join('; ')}.`;
}
