import type { Compared, ComparedMode, ComparedSide, Comparison } from '../comparison/comparison.js';
import { describeShares } from '../comparison/served-models.js';
import { describeLeftUnanswered, findCommonest } from '../comparison/unmeasured.js';
import { quote } from '../io/input-error.js';
import { plural } from '../io/printable.js';
import type { Paired } from '../statistics/paired.js';
import {
  type Block,
  buildTable,
  count,
  dollars,
  points,
  signedWithInterval,
  withInterval,
  withRoughInterval,
} from './blocks.js';
import { writeConclusion } from './conclusion.js';
import { spendingNotes } from './spending-blocks.js';
import { listWords } from './usage-text.js';

type Row = Compared & { name: string; floor?: ComparedMode['floor'] };

export function formatAge(seconds: number): string {
  const units = { day: 86_400, hour: 3600, minute: 60 };
  const [unit = 'second', length = 1] = Object.entries(units).find(([, own]) => seconds >= 2 * own) ?? [];
  return plural(Math.round(seconds / length), unit);
}

/** Who played, and what it took. */
function sideNote(role: string, side: ComparedSide, unit: string): string {
  const { model, provider, prompt, provenance, level, games, tokens, cost } = side;
  const { served = {}, cached = 0, resumed = 0, live = 0 } = provenance ?? {};
  const who = [
    model === provider ? model : `${model}, provider ${provider}`,
    prompt !== null && `prompt ${quote(prompt)}`,
    Object.keys(served).length > 0 && `served as ${describeShares(served)}`,
  ];
  const spent = [
    plural(games, unit),
    tokens > 0 && plural(tokens, 'token'),
    cost !== null && cost > 0 && dollars(cost),
  ];
  const of = (part: number): string => `${count(part)} of its ${count(live + cached + resumed)} replies`;
  return [
    `${role}: ${who.filter(Boolean).join(', ')}.`,
    level && `Level ${withInterval(level)}.`,
    `${spent.filter(Boolean).join(', ')}.`,
    cached > 0 &&
      `${of(cached)} came from ${provenance?.gatewayCached ? 'a gateway' : 'promptfoo'}'s cache, so they do not show the model as it is now.`,
    resumed > 0 && `${of(resumed)} were reused from an unfinished gate.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function verdictText({ verdict, gain }: Paired, { gate }: Comparison): string {
  if (verdict === 'inconclusive' && gate) return 'undecided';
  return gain ? `${verdict}: a gain` : verdict;
}

function needNotes(rows: readonly Row[]): string[] {
  const needs = rows.flatMap(({ name, paired, unit }) => {
    if (paired?.gamesNeeded === undefined) return [];
    return paired.gamesNeeded
      ? `about ${plural(paired.gamesNeeded, unit)} would decide ${name}`
      : `${name} is too near the margin to decide`;
  });
  return needs.length > 0 ? [`If the differences hold, ${listWords(needs)}.`] : [];
}

function floorNote({ name, floor }: Row): string[] {
  const note = `In ${name}, the finished games meet the floor, but not once the lost ones count as 0. Mend the errors, and play those games again.`;
  return floor?.heldByErrors ? [note] : [];
}

function errorNotes(modes: readonly Row[], deciding: readonly Row[]): string[] {
  const lost = modes.flatMap(({ name, leftOut, unit }) =>
    leftOut > 0 ? `${plural(leftOut, unit)} in ${name}` : [],
  );
  const held = deciding.filter(({ paired }) => paired?.heldByErrors).map(({ name }) => name);
  return [
    ...(lost.length > 0 ? [`Left out of the scores for errors: ${lost.join(', ')}.`] : []),
    ...(held.length > 0
      ? [
          `The finished games are no worse (${held.join(', ')}), but not once the lost ones count as 0, or as 100. Mend the errors, and play those games again.`,
        ]
      : []),
  ];
}

/** A token limit can look like a regression. A side that a warning covers is left out. */
function unansweredNotes({ base, new: next }: Compared, warnings: readonly string[]): string[] {
  const sides = Object.entries({ 'The base': base, 'The new model': next }).flatMap(([role, side]) => {
    if (!side?.unanswered.length) return [];
    const left = describeLeftUnanswered(side);
    const covered = warnings.some((warning) => warning.includes(`${side.model}, ${left}`));
    return covered ? [] : { text: `${role} ${left}.`, remedy: findCommonest(side.unanswered).remedy };
  });
  const remedies = [...new Set(sides.map(({ remedy }) => remedy))].join('; ');
  return sides.length > 0
    ? [`${sides.map(({ text }) => text).join(' ')} Those count as wrong. Remedy: ${remedies}.`]
    : [];
}

function buildBlocks(overall: Compared, comparison: Comparison): Block[] {
  const { modes, modeMargin, gate } = comparison;
  const own = modes
    .filter((mode) => mode.setup === overall.setup && mode.new.model === overall.new.model)
    .map((mode) => ({ ...mode, name: mode.mode }));
  const rows: Row[] = [{ ...overall, name: 'overall' }, ...own];
  const deciding = modeMargin === null ? rows.slice(1) : rows;
  const baseRole = gate?.storedBase ? `Base, as stored in ${gate.storedBase}` : 'Base';
  return [
    {
      title: `${overall.new.model}${overall.base ? ` against base ${overall.base.model}` : ''}, on ${overall.setup}`,
      table: buildTable(rows, {
        Mode: ({ name }) => name,
        Verdict: (row) =>
          row.paired &&
          (deciding.includes(row)
            ? verdictText(row.paired, comparison)
            : row.paired.gain
              ? 'a gain'
              : 'not judged'),
        Difference: ({ paired }) => paired && signedWithInterval(paired.difference),
        Base: ({ base }) => base && withRoughInterval(base.score),
        New: (row) => withRoughInterval(row.new.score),
        Floor: ({ floor }) =>
          floor && `${floor.min} ${floor.heldByErrors ? 'open' : floor.met ? 'met' : 'missed'}`,
      }),
      notes: [
        ...(overall.base ? [sideNote(baseRole, overall.base, overall.unit)] : []),
        sideNote('New', overall.new, overall.unit),
        ...(overall.spending && !overall.base?.baseline && !overall.new.baseline
          ? spendingNotes(overall.spending)
          : []),
        ...errorNotes(own, deciding),
        ...own.flatMap(floorNote),
        ...(gate ? [] : needNotes(deciding)),
        ...unansweredNotes(overall, comparison.warnings),
      ],
    },
  ];
}

function gateNotes({ gate }: Comparison): string[] {
  if (!gate) return [];
  const { resumed, results, spent, games } = gate;
  return [
    resumed &&
      `The gate reused ${plural(resumed.turns, 'turn')} of an unfinished run, up to ${formatAge(resumed.ageSeconds)} old. If a model has changed since, run the gate again: it will start afresh.`,
    games > 0 && `${spent ? `This run spent ${dollars(spent)}. ` : ''}The results are in ${results}.`,
  ].filter((note) => typeof note === 'string');
}

/** All but the conclusion. */
export function evidenceBlocks(comparison: Comparison): Block[] {
  const { overall, margin, modeMargin, confidence, warnings } = comparison;
  const margins =
    modeMargin === null
      ? `${plural(margin, 'point')} in each mode`
      : `${plural(margin, 'point')} overall and ${modeMargin} in each mode`;
  const early = comparison.gate?.stoppedEarly
    ? ' The gate stopped early, so the intervals may be too narrow, but its verdicts allow for that.'
    : '';
  const { score, level } = overall[0]?.new ?? {};
  const rung =
    overall.length === 1 && score && level ? ` A rung is ${points(score.high / level.high)} points.` : '';
  const key = `Differences are new minus base, with ${Number(confidence.toFixed(1))}% intervals. The drop to tolerate is ${margins}.${rung}${early}`;
  const notes = [
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...(overall.some(({ paired }) => paired) ? [key] : []),
    ...gateNotes(comparison),
  ];
  return [...overall.flatMap((row) => buildBlocks(row, comparison)), { notes }];
}

export function comparisonBlocks(comparison: Comparison): Block[] {
  return [{ title: writeConclusion(comparison) }, ...evidenceBlocks(comparison)];
}
