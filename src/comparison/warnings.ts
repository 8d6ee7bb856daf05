import { quote } from '../io/input-error.js';
import { capital } from '../io/printable.js';
import { findBar } from '../scoring/bar.js';
import type { Play } from '../scoring/play.js';
import { listMergedRuns } from '../scoring/repeats.js';
import { isScored } from '../scoring/sample.js';
import { aliasOf, isSameName } from '../scoring/served-names.js';
import { groupBy } from '../util/lists.js';
import type { Compared, ComparedMode } from './comparison.js';
import { type Criteria, floorOf, type Match } from './criteria.js';
import { isOneRun } from './runs.js';
import { countServed } from './served-models.js';
import { explainHeld, explainUnmeasured } from './unmeasured.js';

function merged(plays: readonly Play[] = []): string | false {
  const runs = listMergedRuns(plays);
  return (
    runs.length > 1 &&
    `${plays[0]?.model.name} is the average of ${runs.length} runs of the same games: ${runs.join(', ')}. If the model changed between them, give only the last.`
  );
}

function alike({ base = [], new: next }: Match): string | false {
  const keyOf = ({ game, repeat }: Play): string => `${repeat} ${game.key}`;
  const before = new Map(base.filter(isScored).map((play) => [keyOf(play), play.answers.join()]));
  const paired = next.filter((play) => isScored(play) && before.has(keyOf(play)));
  if (
    !paired.some(({ right }) => right.includes(true)) ||
    paired.some((play) => before.get(keyOf(play)) !== play.answers.join())
  )
    return false;
  return paired.every(({ right }) => right.every(Boolean))
    ? 'Both sides answered every question correctly, so these games cannot tell them apart. Compare their cost and latency, or try harder games.'
    : 'Both sides gave the same answer to every question, mistakes included. They may be one model: check that the change reaches the server.';
}

/**
 * Sides that asked for one model by its name are plainly meant to differ in their settings or prompts, which needs
 * no word. A name like `local` does not say so: one server may have been meant to hold other weights.
 */
function oneModel({ base, new: next }: Match): string | false {
  if (!base) return false;
  const [before, after] = [countServed(base), countServed(next)];
  const [old, own] = [base[0]?.model, next[0]?.model];
  const askedAlike = after.asked ? before.asked === after.asked : old?.id === own?.id;
  const name = Object.keys(after.turns).find((served) =>
    Object.keys(before.turns).some((other) => isSameName(served, other)),
  );
  if (name === undefined) return false;
  const named = !after.asked || aliasOf(after.asked, name) !== undefined;
  const meant = askedAlike && (named || old?.prompt?.id !== own?.prompt?.id);
  return !meant && `The server names ${quote(name)} for both sides, so this may compare only their settings.`;
}

interface Rows {
  match: Match;
  overall: Compared;
  modes: readonly ComparedMode[];
}

function unmeasured({ overall, modes }: Rows): string | false {
  if ([overall, ...modes].some(({ paired }) => paired?.verdict === 'regressed')) return false;
  if (overall.unmeasured) return capital(explainUnmeasured(overall, modes));
  if (overall.base && [overall, ...modes].some(({ paired }) => paired?.heldBySilence))
    return capital(explainHeld(overall.base));
  return (
    overall.base?.aboveChance === false &&
    modes.some(({ floor }) => !floor) &&
    `The base, ${overall.base.model}, is not above chance, so any model that answers is no worse. Set a floor with --min.`
  );
}

/** Such a floor can be met without tracking any belief. */
function lowFloors({ new: next }: Match, floors: Criteria['floors']): string | false {
  const low = [...groupBy(next, ({ game }) => game.mode)].flatMap(([mode, plays]) => {
    const min = floorOf(mode, floors);
    const bar = min ? findBar([...new Set(plays.map(({ game }) => game))]) : undefined;
    return min && bar && min <= bar.score ? `${bar.score.toFixed(0)} in ${mode}` : [];
  });
  return (
    low.length > 0 &&
    `A shortcut meets the floor: a rule that tracks no beliefs scores ${low.join(', ')}. Raise --min.`
  );
}

export function listWarnings({ margin, modeMargin, floors }: Criteria, rows: readonly Rows[]): string[] {
  const matches = rows.map(({ match }) => match);
  const tiny = [margin, modeMargin ?? 0].filter((points) => points > 0 && points < 1);
  const warnings = [
    ...rows.map(unmeasured),
    ...matches.flatMap((match) => [merged(match.base), merged(match.new)]),
    ...matches.map((match) => lowFloors(match, floors)),
    ...matches.flatMap((match) =>
      isOneRun(match)
        ? 'The same run of the same model is on both sides, so this shows nothing about a change.'
        : [oneModel(match), alike(match)],
    ),
    matches.some((match) => match.new[0]?.gate?.stopped === 'early') &&
      "The gate stopped this run early, so these intervals may be too narrow. Trust the gate's own verdict over this one.",
    ...tiny.map(
      (points) =>
        `Margins are in points out of 100, and ${points} is very strict. Did you mean ${Number((100 * points).toFixed(2))}?`,
    ),
  ];
  return [...new Set(warnings.filter((warning) => warning !== false))];
}
