// The headline of a verdict: the result, and its cause.
import type { Compared, ComparedMode, Comparison } from '../comparison/comparison.js';
import { describeLeftUnanswered } from '../comparison/unmeasured.js';
import { plural } from '../io/printable.js';
import { GATEWAY_CACHE_REMEDY } from '../scoring/remedies.js';
import { dollars } from './blocks.js';
import { describeMissedLimits } from './spending-blocks.js';
import { listWords } from './usage-text.js';

type Row = Compared & Partial<ComparedMode>;

const WITHHELD = {
  'one run': 'INCONCLUSIVE: one run is on both sides. Check that the new run took place, and name its file.',
  cached:
    "INCONCLUSIVE: the new side's cached replies may be those of the base. Run it with --no-cache, or pass --cache here to accept them.",
  'gateway cache': `INCONCLUSIVE: a gateway's cache answered for the new model. ${GATEWAY_CACHE_REMEDY} To accept such replies, pass --cache.`,
  reused:
    'UNDECIDED: the gate reused earlier turns, and had no new games to show that the models are still the same. Run it again, and it will start afresh.',
};

/** "overall and in zero, finite" */
function nameRows(
  { overall, modes, modeMargin }: Comparison,
  test: (row: Row) => boolean | undefined,
): string {
  const names = [...new Set(modes.filter(test).map(({ mode }) => mode))].join(', ');
  return [modeMargin !== null && overall.some(test) && 'overall', names && `in ${names}`]
    .filter(Boolean)
    .join(' and ');
}

const hasRegressed = ({ paired }: Row): boolean => paired?.verdict === 'regressed';
const missesFloor = ({ floor }: Row): boolean => floor?.met === false;

/** Whether questions without an answer make up half of what a failing row lacks. */
function failsUnanswered(row: Row): boolean {
  const { base, new: next, paired, floor } = row;
  if (hasRegressed(row))
    return 2 * (next.unansweredPoints - (base?.unansweredPoints ?? 0)) >= -(paired?.difference.value ?? 0);
  return missesFloor(row) && 2 * next.unansweredPoints >= (floor?.min ?? 0) - (next.score?.value ?? 0);
}

function describeFail(comparison: Comparison): string {
  const { overall, modes } = comparison;
  const [regressed, missed] = [nameRows(comparison, hasRegressed), nameRows(comparison, missesFloor)];
  const overLimit = overall.flatMap(({ spending }) => (spending ? describeMissedLimits(spending) : []));
  const causes = [regressed && `regressed ${regressed}`, missed && `floor missed ${missed}`, ...overLimit];
  const row = [...overall, ...modes].find(failsUnanswered);
  const unanswered = row ? ` The new model ${describeLeftUnanswered(row.new)}.` : '';
  return `FAIL: ${causes.filter(Boolean).join('; ')}.${unanswered}`;
}

function describePass({ overall }: Comparison): string {
  if (overall.every(({ base }) => !base)) return 'PASS. Only floors were checked, against no base.';
  if (overall.some(({ floorDecides }) => floorDecides))
    return 'PASS. The base left too many questions unanswered, so the floors decided in its place.';
  return `PASS.${overall.every(({ paired }) => paired?.gain) ? ' The new model is better, by more than chance explains.' : ''}`;
}

function describeCap({ gate, overall: [first] }: Comparison): string {
  const { spent, maxCost, games = 0, costToAnswer } = gate ?? {};
  const played = first ? `on ${plural(games, first.unit)}` : 'before its first wave of games had ended';
  const more = costToAnswer
    ? ` An answer would cost roughly ${dollars(Number(costToAnswer.toPrecision(2)))} more.`
    : '';
  return `UNDECIDED at --max-cost ${maxCost}. The gate spent ${dollars(spent ?? 0)} ${played}.${more} Run the same command with a higher cap, and it goes on without paying for any reply twice.`;
}

function describeOpen(comparison: Comparison): string {
  const { overall, gate, withheld } = comparison;
  if (withheld === 'budget') return describeCap(comparison);
  if (withheld) return WITHHELD[withheld];
  const open = nameRows(
    comparison,
    ({ paired, floor }) => paired?.verdict === 'inconclusive' || floor?.heldByErrors,
  );
  if (gate)
    return `UNDECIDED${open && ` ${open}`}. The gate has played all the games that it may. To go on, ${gate.storedBase ? 'store a longer run of the base, and ' : ''}raise --max-games.`;
  const unmeasured = overall.flatMap(
    (row) => row.unmeasured?.flatMap((side) => row[side]?.model ?? []) ?? [],
  );
  if (unmeasured.length === 0) return `INCONCLUSIVE ${open}.`;
  const names = [...new Set(unmeasured)];
  return `INCONCLUSIVE: ${listWords(names)} ${names.length > 1 ? 'were' : 'was'} not measured.`;
}

const DESCRIPTIONS = { pass: describePass, fail: describeFail, inconclusive: describeOpen };

export const writeConclusion = (comparison: Comparison): string =>
  `Result: ${DESCRIPTIONS[comparison.outcome](comparison)}`;
