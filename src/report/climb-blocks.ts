import { plural } from '../io/printable.js';
import type { Climb } from '../scoring/climb.js';
import type { ControlContrast } from '../scoring/control.js';
import type { Overall } from '../scoring/overall.js';
import { blamesLoops } from '../scoring/remedies.js';
import type { Scorecard } from '../scoring/scorecard.js';
import { groupBy } from '../util/lists.js';
import { type Block, buildTable, count, points, signedWithInterval, withRoughInterval } from './blocks.js';

export const rungCountOf = (rows: readonly Overall[]): number | undefined =>
  rows.find(({ climb }) => climb)?.climb?.rungs.length;

/** From this share of the rungs, single questions reach a verdict at a lower cost. Below it, climbs skip the long stories. */
const STRONG = 7 / 12;

/** A climb ends at its first miss, so the level of a strong model mostly measures its slips. */
function adviseStrongModel({ level, rungs }: Climb, baseline: boolean): (string | false)[] {
  const top = rungs.length;
  const slips = rungs.every(({ verdict }) => verdict === 'passed') && points(level.value) !== points(top);
  return [
    slips &&
      `Its level is under ${top} because a climb ends at its first miss, so one slip costs all the rungs above it.`,
    !baseline &&
      top > 1 &&
      (slips || level.value >= STRONG * top) &&
      'Single questions ("climb: false") would serve this model better: they ask every rung, and a slip costs only one question.',
  ];
}

/** What a model can do, where it stops, and what qualifies its level. Undefined if its games are no climbs. */
export function climbText({ climb, unanswered, baseline }: Overall): string | undefined {
  if (!climb) return undefined;
  const { sentence, ended, dependsOnPhrasing, byPhrasing } = climb;
  const climbs = plural(ended.top + ended.wrong + ended.unanswered, 'climb');
  const limited = unanswered.some(({ reason, remedy }) => reason === 'cut off' && !blamesLoops(remedy));
  const levels = byPhrasing.flatMap(({ level }) => level?.value ?? []);
  return [
    sentence,
    ended.unanswered > 0 &&
      `${count(ended.unanswered)} of ${climbs} ended without an answer${limited ? ', so more tokens may raise the level' : ''}.`,
    dependsOnPhrasing &&
      `Its level depends on the phrasing, and runs from ${points(Math.min(...levels))} to ${points(Math.max(...levels))}.`,
    ...adviseStrongModel(climb, baseline),
  ]
    .filter(Boolean)
    .join(' ');
}

const CONTRASTS: Record<ControlContrast['verdict'], string> = {
  harder: 'does worse on stories about people than on the same stories about devices',
  easier: 'does better on stories about people than on the same stories about devices',
  'no clear difference':
    'does neither clearly better nor worse on stories about people than on the same stories about devices',
  untested: 'reached too few questions about beliefs to compare people with devices',
};

export function controlBlocks({ controls = [], overall }: Scorecard): Block[] {
  return Array.from(
    groupBy(controls, ({ setup }) => setup),
    ([setup, own]) => ({
      title: `People against devices (the control), on ${setup}`,
      notes: own.map(
        ({ model, games, difference, verdict }) =>
          `${model} ${CONTRASTS[verdict]}. The difference is ${signedWithInterval(difference)} ${overall.some((row) => row.setup === setup && row.ladder) ? `points, over ${plural(games, 'question')}` : `rungs, over ${plural(games, 'game')}`}.`,
      ),
    }),
  );
}

export function rungBlocks({ overall }: Scorecard): Block[] {
  const tables = overall.flatMap(({ model, setup, climb }) => {
    if (!climb) return [];
    const table = buildTable(
      climb.rungs.filter(({ reached }) => reached > 0),
      {
        Rung: ({ rung }) => rung,
        'Games that reached it': ({ reached }) => count(reached),
        'Right, % of those': ({ right }) => withRoughInterval(right),
        'Got past, % of all': ({ past }) => points(past?.value ?? 0),
        Verdict: ({ verdict }) => verdict,
      },
    );
    return { title: `Rungs: ${model} on ${setup}`, table };
  });
  const key =
    'A rung is passed if the whole interval of its share right is above 60%, which is halfway from guessing to 100%. It is failed if the whole interval is below that.';
  return tables.length > 0 ? [...tables, { notes: [key] }] : [];
}
