import {
  checkErrors,
  checkLive,
  checkServed,
  checkStillAnswers,
  isMute,
  overBudget,
  Refusal,
  whyUnmeasured,
} from '../comparison/checks.js';
import {
  type Compared,
  type ComparedMode,
  type Comparison,
  decideOutcome,
  measure,
} from '../comparison/comparison.js';
import { type Criteria, SIDES, type Side } from '../comparison/criteria.js';
import { differencesByGame, scoresByGame } from '../comparison/differences.js';
import { borneOut, withoutSilent } from '../comparison/silent-games.js';
import { signed } from '../report/blocks.js';
import type { Play } from '../scoring/play.js';
import { isScored } from '../scoring/sample.js';
import { beatsChance, decide, type Margins, type Verdict, WAVE_RETRIES } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { at, groupBy } from '../util/lists.js';
import { hasShifted, needsFreshGames } from './resumption.js';
import type { Schedule, Stratum } from './schedule.js';

/** Early on, one lost game is a large share. Errors end the gate only once they are too many for this many games. */
const GRACE_GAMES = 60;
/** A model whose whole interval is this near to chance is not worth more games. */
const NEAR_CHANCE = 5;

export interface Campaign {
  schedule: Schedule;
  criteria: Criteria & Margins;
  /** The sides that are asked. The other is stored, and has been checked whole. */
  live: readonly Side[];
  /** Adds those games to those sides' plays, in place of any earlier try. */
  play(games: Game[], sides: readonly Side[]): Promise<void>;
  plays(side: Side): Play[];
  /** Plays games that go into no results. */
  playAside(games: Game[], sides: readonly Side[]): Promise<(side: Side) => Play[]>;
  afterWave(line: string): Promise<void>;
}

export interface Ending {
  comparison: Comparison;
  games: number;
  early: boolean;
}

async function playWithRetries({ live, play, plays }: Campaign, games: Game[]): Promise<void> {
  await play(games, SIDES);
  for (let retry = 0; retry < WAVE_RETRIES; retry++) {
    for (const side of live) {
      const failed = new Set(
        plays(side).flatMap((one) => (isScored(one) || one.remarks.lasting ? [] : one.game.key)),
      );
      const again = games.filter(({ key }) => failed.has(key));
      if (again.length > 0) await play(again, [side]);
    }
  }
}

/** The sequential rule's standings: overall, and then in each of those modes. */
function standingsOf(
  match: Record<Side, Play[]>,
  modes: readonly ComparedMode[],
  { schedule, criteria }: Campaign,
): Verdict[] {
  const differences = new Map(
    differencesByGame(match.base, match.new).map(({ game, difference }) => [game.key, difference]),
  );
  const byMode = groupBy(schedule.strata, ({ mode }) => mode);
  const seriesOf = ({ games }: Stratum) => games.flatMap(({ key }) => differences.get(key) ?? []);
  const decision = decide(
    modes.map(({ mode }) => byMode.get(mode)?.map(seriesOf) ?? []),
    criteria,
  );
  return [decision.overall, ...decision.modes];
}

/** `compare`'s figures with the sequential rule's verdicts. */
function judged(match: Record<Side, Play[]>, campaign: Campaign): Comparison {
  const plain = measure([match], campaign.criteria);
  const answered = withoutSilent(match.base, match.new);
  const all = standingsOf(match, plain.modes, campaign);
  const second = answered && standingsOf(answered, plain.modes, campaign);
  for (const [index, { base, paired }] of [...plain.overall, ...plain.modes].entries())
    if (base && paired)
      Object.assign(
        paired,
        { gamesNeeded: undefined, heldByErrors: undefined, heldBySilence: undefined },
        borneOut(at(all, index), isMute(base) ? undefined : second?.[index]),
      );
  return { ...plain, outcome: decideOutcome(plain) };
}

/** The ordinary interval would clear chance sooner or later, if it were looked at often enough. */
function surelyAboveChance(plays: readonly Play[], { strata }: Schedule, chance: number): boolean {
  const scores = scoresByGame(plays.filter(isScored));
  return beatsChance(
    strata.map(({ games }) => games.flatMap(({ key }) => scores.get(key) ?? [])),
    chance,
  );
}

/** Whether more games could still turn a side that is not above chance into a pass or a fail. */
function isHopeless(
  { base, new: next, paired, unmeasured = [] }: Compared,
  settled: boolean,
  atBound: boolean,
): boolean {
  // Where both climbs are cut off, the new one may yet be cut off sooner, and fail.
  if (base && unmeasured.includes('base'))
    return isMute(base) || settled || atBound || (paired?.difference.value ?? 0) > -NEAR_CHANCE;
  if (!unmeasured.includes('new') || !next.score) return false;
  const nearChance = (atBound ? next.score.value : next.score.high) <= next.chance + NEAR_CHANCE;
  return settled ? nearChance || atBound || isMute(next) : nearChance && !base?.aboveChance;
}

/** What the games so far come to. `unmeasured`: the gate can have no answer. */
function stateOf(
  comparison: Comparison,
  campaign: Campaign,
  atBound: boolean,
): 'answered' | 'unmeasured' | 'open' {
  const row = at(comparison.overall, 0);
  const verdicts = [row, ...comparison.modes].map(({ paired }) => paired?.verdict);
  const settled = verdicts.every((verdict) => verdict === 'no worse');
  // A floor is held against the score itself, so a miss ends the run only when it is clear, or all else is.
  const missed = comparison.modes.some(
    ({ floor, new: { score } }) =>
      floor?.met === false && (settled || atBound || (score?.high ?? 0) < floor.min),
  );
  const failed = missed || verdicts.includes('regressed');
  if ((!failed || (row.base && isMute(row.base) && isMute(row.new))) && isHopeless(row, settled, atBound))
    return 'unmeasured';
  if (!failed && comparison.modes.some(({ unmeasured }) => unmeasured)) return 'unmeasured';
  if (failed || atBound) return 'answered';
  const sure = (): boolean => surelyAboveChance(campaign.plays('new'), campaign.schedule, row.new.chance);
  return comparison.outcome === 'pass' && sure() ? 'answered' : 'open';
}

/** Throws if a side now plays otherwise than in its reused turns. Gives the sides of which that cannot be told. */
async function confirm(match: Record<Side, Play[]>, campaign: Campaign): Promise<Side[]> {
  const { live, schedule, criteria } = campaign;
  const all = { ...match };
  const unconfirmed = (): Side[] => live.filter((side) => needsFreshGames(all[side]));
  for (const games of schedule.spare) {
    const sides = unconfirmed();
    if (sides.length === 0) break;
    const played = await campaign.playAside(games, sides);
    for (const side of sides) all[side] = [...all[side], ...played(side)];
  }
  checkServed(all, criteria);
  const shifted = live.filter((side) => hasShifted(all[side]));
  if (shifted.length > 0)
    throw new Refusal(
      `the ${shifted.join(' and the ')} model now scores otherwise than in the turns that were reused. Delete the .turns file.`,
      { sides: shifted },
    );
  return unconfirmed();
}

function progressOf(games: number, { overall, modes }: Comparison): string {
  const difference = ({ paired }: Compared): string => signed(paired?.difference.value ?? 0);
  return `${games} games: new minus base is ${difference(at(overall, 0))} (${modes.map((row) => `${row.mode} ${difference(row)}`).join(', ')})`;
}

/** Plays waves until the answer is known, or the games run out. Throws a `Refusal` as soon as there can be none. */
export async function playWaves(campaign: Campaign): Promise<Ending> {
  const { schedule, criteria, live } = campaign;
  const length = schedule.strata[0]?.games.length ?? 0;
  for (let from = 0; ; from += schedule.step) {
    const to = Math.min(length, from + schedule.step);
    const [atBound, games] = [to === length, to * schedule.strata.length];
    const wave = schedule.strata.flatMap((stratum) => stratum.games.slice(from, to));
    await playWithRetries(campaign, wave);
    const match = { base: campaign.plays('base'), new: campaign.plays('new') };
    checkServed(match, criteria);
    for (const side of live) {
      checkLive(side, match[side], criteria);
      checkStillAnswers(side, match[side], wave);
      const remedy = 'Mend the cause and run the same command; finished turns are kept.';
      checkErrors(side, match[side], criteria, { least: atBound ? 0 : GRACE_GAMES, remedy });
    }
    const comparison = judged(match, campaign);
    await campaign.afterWave(progressOf(games, comparison));
    if (live.some((side) => overBudget(match[side], criteria.maxErrors))) continue;
    const state = stateOf(comparison, campaign, atBound);
    if (state === 'open' || (!atBound && live.some((side) => needsFreshGames(match[side])))) continue;
    const undecided = state === 'answered' && comparison.outcome === 'inconclusive';
    const unconfirmed = undecided ? [] : await confirm(match, campaign);
    const row = [...comparison.overall, ...comparison.modes].find(({ unmeasured }) => unmeasured);
    const unmeasured = row?.unmeasured ?? [];
    if (row && state === 'unmeasured')
      throw new Refusal(whyUnmeasured(row, unmeasured), {
        sides: unconfirmed.filter((side) => unmeasured.includes(side)),
      });
    const withheld = comparison.outcome === 'pass' && unconfirmed.length > 0;
    return {
      comparison: withheld ? { ...comparison, outcome: 'inconclusive', withheld: 'reused' } : comparison,
      games,
      early: !atBound,
    };
  }
}
