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
      `${count(ended.unanswered)} of ${climbs} ended unanswered${limited ? '; more tokens may raise the level' : ''}.`,
    dependsOnPhrasing &&
      `Its level depends on the phrasing: from ${points(Math.min(...levels))} to ${points(Math.max(...levels))}.`,
    ...adviseStrongModel(climb, baseline),
  ]
    .filter(Boolean)
    .join(' ');
}

const CONTRASTS: Record<ControlContrast['verdict'], string> = {
  harder: 'minds are harder than the same look-ups',
  easier: 'minds are easier than the same look-ups',
  'no clear difference': 'minds are not clearly harder or easier than the same look-ups',
  untested:
    'too few games reached a question about a mind to say whether minds are harder than the same look-ups',
};

export function controlBlocks({ controls = [], overall }: Scorecard): Block[] {
  return Array.from(
    groupBy(controls, ({ setup }) => setup),
    ([setup, own]) => ({
      title: `Minds against the control, on ${setup}`,
      notes: own.map(
        ({ model, games, difference, verdict }) =>
          `For ${model}, ${CONTRASTS[verdict]}. Its ${overall.some((row) => row.setup === setup && row.ladder) ? 'score' : 'level'} with minds minus that with devices is ${signedWithInterval(difference)}, paired over ${plural(games, 'game')}.`,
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
    'A rung is passed or failed if the interval of its share right is wholly above or below halfway from guessing to 100. If not, it is unclear.';
  return tables.length > 0 ? [...tables, { notes: [key] }] : [];
}
