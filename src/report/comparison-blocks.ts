import type { Compared, ComparedMode, ComparedSide, Comparison } from '../comparison/comparison.js';
import { describeShares } from '../comparison/served-models.js';
import { quote } from '../io/input-error.js';
import { capital, plural } from '../io/printable.js';
import { GATEWAY_CACHE_REMEDY } from '../scoring/remedies.js';
import type { Paired } from '../statistics/paired.js';
import { at, groupBy } from '../util/lists.js';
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
import { quoteOf, STOPPED_EARLY } from './notes.js';

type Row = Compared & { name: string; floor?: ComparedMode['floor'] };

const NOT_NEEDED = 'not needed';
const WITHHELD = {
  'one run':
    'Result: INCONCLUSIVE: one run is on both sides. Check that the new run took place, and name its file.',
  cached:
    "Result: INCONCLUSIVE: the new side's cached replies may be those of the base. Run it with --no-cache, or pass --cache here to accept them.",
  'gateway cache': `Result: INCONCLUSIVE: a gateway's cache answered for the new model. ${GATEWAY_CACHE_REMEDY} To accept such replies, pass --cache.`,
  reused:
    'Result: UNDECIDED: no new games could show that the reused turns are of the models as they are now. Run the gate again: it will start afresh.',
};

export function formatAge(seconds: number): string {
  const units = { day: 86_400, hour: 3600, minute: 60 };
  const [unit = 'second', length = 1] = Object.entries(units).find(([, own]) => seconds >= 2 * own) ?? [];
  return plural(Math.round(seconds / length), unit);
}

/** Who played, and what it took. */
function sideNote(role: string, side: ComparedSide): string {
  const { model, provider, prompt, provenance, level, games, tokens, cost } = side;
  const { served = {}, cached = 0, resumed = 0, live = 0 } = provenance ?? {};
  const who = [
    model === provider ? model : `${model}, provider ${provider}`,
    prompt !== null && `prompt ${quote(prompt)}`,
    Object.keys(served).length > 0 && `served as ${describeShares(served)}`,
  ];
  const spent = [
    plural(games, 'game'),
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
  if (verdict === 'inconclusive' && gate?.stoppedEarly) return NOT_NEEDED;
  return gain ? `${verdict}: a gain` : verdict;
}

function needNote({ name, paired }: Row): string[] {
  if (paired?.verdict !== 'inconclusive' || paired.gamesNeeded === undefined) return [];
  const need = paired.gamesNeeded
    ? `about ${count(paired.gamesNeeded)} games would decide`
    : 'too near the margin to decide';
  return [
    `In ${name}, ${need} (one game's difference has a standard deviation of ${points(paired.spread)}).`,
  ];
}

function floorNote({ name, floor }: Row): string[] {
  const note = `In ${name}, the finished games meet the floor, but not once the lost ones count as 0. Mend the errors, and play those games again.`;
  return floor?.heldByErrors ? [note] : [];
}

function errorNotes(modes: readonly Row[], deciding: readonly Row[]): string[] {
  const lost = modes.flatMap(({ name, leftOut }) =>
    leftOut > 0 ? `${plural(leftOut, 'game')} in ${name}` : [],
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

/** Cut-off replies can look like a regression, so each reason is counted on both sides. */
function unansweredNotes({ base, new: next }: Compared): string[] {
  const all = [...(base?.unanswered ?? []), ...next.unanswered];
  return Array.from(
    groupBy(all, ({ reason }) => reason),
    ([reason, own]) => {
      const of = (side: ComparedSide): string =>
        count(side.unanswered.find((one) => one.reason === reason)?.questions ?? 0);
      return `Unanswered (${reason}), and scored 0: ${of(next)} of the new model's questions${base ? `, ${of(base)} of the base's` : ''}.${quoteOf(at(own, -1))}`;
    },
  );
}

/** Each once, however many reasons, sides and models share it. */
function remedyNotes({ overall, warnings }: Comparison): string[] {
  const all = overall.flatMap(({ base, new: next }) => [...(base?.unanswered ?? []), ...next.unanswered]);
  return [...groupBy(all, ({ remedy }) => remedy)]
    .filter(([remedy]) => !warnings.some((warning) => warning.includes(remedy)))
    .map(
      ([remedy, own]) => `Remedy (${[...new Set(own.map(({ reason }) => reason))].join('; ')}): ${remedy}.`,
    );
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
      notes: [...(overall.base ? [sideNote(baseRole, overall.base)] : []), sideNote('New', overall.new)],
    },
    {
      table: buildTable(rows, {
        Mode: ({ name }) => name,
        Verdict: (row) =>
          row.paired &&
          (deciding.includes(row) ? verdictText(row.paired, comparison) : row.paired.gain && 'a gain'),
        Difference: ({ paired }) => paired && signedWithInterval(paired.difference),
        Base: ({ base }) => base && withRoughInterval(base.score),
        New: (row) => withRoughInterval(row.new.score),
        Floor: ({ floor }) =>
          floor && `${floor.min} ${floor.heldByErrors ? 'open' : floor.met ? 'met' : 'missed'}`,
      }),
      notes: [
        ...(overall.paired
          ? [`Games: ${own.map(({ name, paired }) => `${count(paired?.games ?? 0)} in ${name}`).join(', ')}.`]
          : []),
        ...errorNotes(own, deciding),
        ...own.flatMap(floorNote),
        ...(gate ? [] : deciding.flatMap(needNote)),
        ...unansweredNotes(overall),
      ],
    },
  ];
}

export function writeConclusion({ outcome, overall, modes, modeMargin, gate, withheld }: Comparison): string {
  const where = (test: (row: Compared & Partial<ComparedMode>) => boolean): string => {
    const names = [...new Set(modes.filter(test).map(({ mode }) => mode))].join(', ');
    return [modeMargin !== null && overall.some(test) && 'overall', names && `in ${names}`]
      .filter(Boolean)
      .join(' and ');
  };
  if (outcome === 'pass' && overall.every(({ base }) => !base))
    return 'Result: PASS. Only floors were checked, against no base.';
  if (outcome === 'pass')
    return `Result: PASS.${overall.every(({ paired }) => paired?.gain) ? ' The new model is better, by more than chance explains.' : ''}`;
  if (outcome === 'inconclusive') {
    if (withheld) return WITHHELD[withheld];
    const open = where(({ paired, floor }) => paired?.verdict === 'inconclusive' || !!floor?.heldByErrors);
    if (gate)
      return `Result: UNDECIDED ${open}, at the bound. More games may decide: raise --max-games, and with --base, store a longer run.`;
    const unmeasured = [...overall, ...modes].flatMap(
      (row) => row.unmeasured?.flatMap((side) => row[side]?.model ?? []) ?? [],
    );
    const chance = unmeasured.length > 0 ? `: not measured (${[...new Set(unmeasured)].join(', ')})` : '';
    return `Result: INCONCLUSIVE${open && ` ${open}`}${chance}.`;
  }
  const regressed = where(({ paired }) => paired?.verdict === 'regressed');
  const missed = where(({ floor }) => floor?.met === false);
  return `Result: FAIL: ${[regressed && `regressed ${regressed}`, missed && `floor missed ${missed}`].filter(Boolean).join('; ')}.`;
}

function gateNotes({ gate, overall, modes }: Comparison): string[] {
  if (!gate) return [];
  const { stoppedEarly, resumed, results } = gate;
  const open = [...overall, ...modes].some(({ paired }) => paired?.verdict === 'inconclusive');
  return [
    stoppedEarly && `${STOPPED_EARLY} The verdicts allow for that.`,
    stoppedEarly &&
      open &&
      `"${capital(NOT_NEEDED)}": the gate had its answer without that row, so it played no more games to judge it.`,
    resumed &&
      `The gate reused ${plural(resumed.turns, 'turn')} of an unfinished run, up to ${formatAge(resumed.ageSeconds)} old. If a model has changed since, run the gate again: it will start afresh.`,
    `The results are in ${results}.`,
  ].filter((note) => typeof note === 'string');
}

/** All but the conclusion. */
export function evidenceBlocks(comparison: Comparison): Block[] {
  const { overall, margin, modeMargin, confidence, warnings } = comparison;
  const margins =
    modeMargin === null
      ? `${plural(margin, 'point')} in each mode`
      : `${plural(margin, 'point')} overall and ${modeMargin} in each mode`;
  const wider = confidence > 95 ? ' (wider than 95%, because several rows are judged at once)' : '';
  const { score, level } = at(overall, 0).new;
  const rung =
    overall.length === 1 && score && level ? ` A rung is ${points(score.high / level.high)} points.` : '';
  const key = `Differences are new minus base, paired by game, with ${Number(confidence.toFixed(1))}% intervals${wider}. The margin, or drop to tolerate, is ${margins}.${rung}`;
  const notes = [
    ...warnings.map((warning) => `Warning: ${warning}`),
    ...remedyNotes(comparison),
    ...(overall.some(({ paired }) => paired) ? [key] : []),
    ...gateNotes(comparison),
  ];
  return [...overall.flatMap((row) => buildBlocks(row, comparison)), { notes }];
}

export function comparisonBlocks(comparison: Comparison): Block[] {
  return [{ title: writeConclusion(comparison) }, ...evidenceBlocks(comparison)];
}
