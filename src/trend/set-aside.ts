// The runs that say nothing about whether the model has changed.
import { quote } from '../io/input-error.js';
import { oneLine, plural } from '../io/printable.js';
import { countTurns, FEW_CACHED } from '../scoring/provenance.js';
import { at, groupBy, mean } from '../util/lists.js';
import { countShared } from './game-set.js';
import type { Run } from './run.js';
import type { Series } from './series.js';

export const DEFAULT_MAX_ERRORS = 5;
const MOSTLY_UNANSWERED = 0.5;
/** Chance takes a share this many standard errors above its usual value once in 2,000 runs. */
const RARE = 3.3;
/** The runs that give a model's usual share of replies without an answer. */
const RECENT = 30;

const ALL_SHARDS = "Play all of its shards again, or replace the failed shard's file with the new one.";

export interface SetAside {
  reason: 'outage' | 'unfinished' | 'cached' | 'other games';
  /** A clause that follows "because". */
  cause: string;
  remedy: string;
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

function checkErrors({ errored, plays, firstError = '' }: Run, maxErrors: number): SetAside | undefined {
  if (errored < plays && 100 * errored <= maxErrors * plays) return undefined;
  return {
    reason: 'outage',
    cause: `${errored} of its ${plural(plays, 'game')} ended in an error, such as "${oneLine(firstError, 200)}"`,
    remedy: 'Play it again once the provider answers.',
  };
}

function checkFinished({ missing }: Run): SetAside | undefined {
  if (missing === 0) return undefined;
  return {
    reason: 'unfinished',
    cause: `it was interrupted, and lacks ${plural(missing, 'game')}`,
    remedy: 'Play it again, or finish it with "promptfoo eval --resume".',
  };
}

function checkLive({ provenance }: Run): SetAside | undefined {
  if (!provenance || provenance.cached <= FEW_CACHED * countTurns(provenance)) return undefined;
  const gateway = 2 * (provenance.gatewayCached ?? 0) > provenance.cached;
  return {
    reason: 'cached',
    cause: `${percent(provenance.cached / countTurns(provenance))} of its replies came from ${gateway ? "a gateway's" : "promptfoo's"} cache`,
    remedy: gateway
      ? "Turn off the gateway's cache for these requests, and play it again."
      : 'Play it again with "promptfoo eval --no-cache".',
  };
}

/** A model may always leave some questions unanswered. Many more than that are an outage that came as text. */
function checkAnswered(run: Run, earlier: readonly Run[], maxErrors: number): SetAside | undefined {
  const { unansweredShare: share, unanswered, plays } = run;
  if (!unanswered) return undefined;
  const usual = mean(earlier.map(({ unansweredShare }) => unansweredShare));
  const noise = Math.sqrt((usual * (1 - usual) * (1 + 1 / earlier.length)) / plays);
  const risen = share > usual + Math.max(maxErrors / 100, RARE * noise) + 1e-9;
  if (!risen && share <= MOSTLY_UNANSWERED) return undefined;
  const example = unanswered.commonest ? `, such as ${quote(unanswered.commonest.text)}` : '';
  return {
    reason: 'outage',
    cause: `replies without an answer took ${percent(share)} of its games${risen ? `, against ${percent(usual)} before` : ''} (${unanswered.reason}${example})`,
    remedy: `If the provider was down, play it again. Otherwise, ${unanswered.remedy}.`,
  };
}

function describeOtherGames(run: Run, usual: Run): string {
  if (run.setup !== usual.setup) return `it played ${run.setup}, and the other runs played ${usual.setup}`;
  if (run.games.seeds !== usual.games.seeds)
    return `it holds other games: its seed is ${run.games.seeds}, and that of the other runs is ${usual.games.seeds}`;
  const shared = countShared(run.games, usual.games);
  return `it holds other games: it has ${shared} of the other runs' ${plural(usual.games.keys.size, 'game')}, and ${run.games.keys.size - shared} that they lack`;
}

/** Why each run is set aside. The series' games are those that most of its sound runs hold, or in a tie the earlier. */
export function setAside({ runs }: Series, maxErrors: number): Map<Run, SetAside> {
  const faults = new Map<Run, SetAside>();
  const sound: Run[] = [];
  for (const run of runs) {
    const recent = sound.slice(-RECENT).filter(({ games }) => games === run.games);
    const fault =
      checkErrors(run, maxErrors) ??
      checkFinished(run) ??
      checkLive(run) ??
      checkAnswered(run, recent, maxErrors);
    if (fault)
      faults.set(run, run.ids.length > 1 ? { ...fault, remedy: `${fault.remedy} ${ALL_SHARDS}` } : fault);
    else sound.push(run);
  }
  const [usual = [], ...others] = [...groupBy(sound, ({ games }) => games).values()].sort(
    (a, b) => b.length - a.length,
  );
  for (const same of others)
    for (const run of same)
      faults.set(run, {
        reason: 'other games',
        cause: describeOtherGames(run, at(usual, 0)),
        remedy: `Play the same games in every run. To start afresh with these, pass --since ${nameRun(same.find(({ order }) => order > at(usual, -1).order) ?? run)}.`,
      });
  return faults;
}

/** As `--since` takes it. */
export const nameRun = ({ ids, file }: Run): string => ids[0] ?? file;
