import { resolve } from 'node:path';
import { checkFloors } from '../comparison/checks.js';
import { isNamed } from '../comparison/matching.js';
import { CRITERIA_OPTIONS, parseChoice, parseCriteria } from '../comparison/options.js';
import { checkReplaceable } from '../gate/gate-results.js';
import { PromptfooRun } from '../gate/gate-run.js';
import { withLock } from '../gate/lock.js';
import { countGamesInMode, makeSchedule, type Schedule } from '../gate/schedule.js';
import { columnsFor, priceSides } from '../gate/sides.js';
import { checkStoredBase, readStoredBase } from '../gate/stored-base.js';
import { addToViewer } from '../gate/viewer-entry.js';
import { checkPassedOn, WaveRunner } from '../gate/wave-runner.js';
import { InputError, messageOf } from '../io/input-error.js';
import {
  option,
  type Parsed,
  parseNumber,
  parseOptions,
  textOption,
  wholeOption,
} from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { plural, printable } from '../io/printable.js';
import { checkOutput } from '../io/write-file.js';
import { withScratch } from '../promptfoo/command.js';
import { launchFor, pickEnvFlags } from '../promptfoo/config-entries.js';
import { redact } from '../promptfoo/secrets.js';
import { wrapped } from '../report/terminal.js';
import { MOST_GAMES } from '../statistics/sequential.js';
import { at } from '../util/lists.js';
import { noteConfigInputs } from './config-inputs.js';
import { listOutputs, OUTPUTS } from './output.js';
import { withoutStaleVerdict } from './stale-verdict.js';
import { presentVerdict } from './verdict.js';

const FLAGS = {
  ...CRITERIA_OPTIONS,
  ...OUTPUTS,
  config: textOption,
  base: textOption,
  results: textOption,
  maxGames: wholeOption(1, MOST_GAMES),
  maxCost: option(
    'an amount in dollars above 0, such as 5',
    (value) => parseNumber(String(value).replace(/^\$/, ''), 0, 1e9) || undefined,
  ),
};
const EXIT_CODES = { pass: 0, fail: 1, inconclusive: 3 };
const INTERRUPTED = 130;
/** The waves need their database, so this flag of promptfoo's only keeps the gate out of the viewer. */
const NO_WRITE = '--no-write';

type Options = Parsed<typeof FLAGS> & { results: string };

const say = (text: string): void => console.error(wrapped(printable(text)));

function describeBound(schedule: Schedule, models: number, repeat: number): string {
  const { firsts, length } = schedule;
  const { setup, roundCount, canEndEarly, unit } = at(firsts, 0);
  const requests = plural(models * repeat * length * firsts.length * roundCount, 'request');
  return `Playing ${setup.label} with ${models > 1 ? 'both models' : 'the new model'}: at most ${plural(countGamesInMode(schedule), unit)} a mode, or ${requests} in all. The gate stops as soon as it has an answer${canEndEarly ? ', and a game ends at its first miss' : ''}.`;
}

/** All that can be refused from the command line alone. */
function parseGateOptions(flags: Fields, passedOn: string[]): Options {
  const given = parseOptions(FLAGS, flags);
  // Only results are ever JSON Lines.
  const [rows, ...more] = new Set(
    [given.results ?? [], given.out?.filter((path) => path.endsWith('.jsonl')) ?? []].flat(),
  );
  if (more.length > 0)
    throw new InputError('Only the results are JSON Lines. Name one .jsonl file, with --results.');
  const options = {
    ...given,
    out: given.out?.filter((path) => !path.endsWith('.jsonl')),
    results: rows ?? 'gate-results.jsonl',
  };
  if (!isNamed('new', options) || !(isNamed('base', options) || options.base))
    throw new InputError(
      'The gate needs --new-model, and --base-model or --base FILE. Name a model by its label or id. For two prompts, use --base-prompt and --new-prompt.',
    );
  checkPassedOn(passedOn);
  for (const { out } of listOutputs(options)) checkOutput(out);
  checkOutput(options.results, '--results');
  checkOutput(`${options.results}.turns`, 'The journal of --results');
  noteConfigInputs(options.config, passedOn);
  return options;
}

async function gate(options: Options, passedOn: string[], runner: WaveRunner): Promise<number> {
  const { results, maxGames } = options;
  const [criteria, choice] = [parseCriteria(options), parseChoice(options, redact)];
  const stored = options.base ? await readStoredBase(options.base, choice, options.price) : undefined;
  checkReplaceable(results);
  const names = [!stored && options.baseModel, options.newModel].filter((name) => typeof name === 'string');
  const { entries, ...listing } = await runner.inspect(names);
  const columns = columnsFor(listing.columns, choice, stored !== undefined);
  const storedPlays = stored && Array.from(stored.values(), (own) => at(own, 0).play);
  const prices = priceSides(listing.columns, columns, storedPlays?.[0]?.model, options.price);
  const schedule = makeSchedule(
    entries,
    maxGames,
    storedPlays?.map(({ game }) => game),
  );
  checkFloors(
    criteria.floors,
    schedule.firsts.map(({ mode }) => mode),
  );
  if (stored) checkStoredBase(stored, schedule, criteria);
  say(describeBound(schedule, stored ? 1 : 2, listing.repeat));

  const played = new PromptfooRun({
    schedule,
    criteria,
    runner,
    columns,
    stored,
    storedPath: options.base,
    prices,
    maxCost: options.maxCost,
    results,
    journal: resolve(`${results}.turns`),
    maxWait: entries[0]?.maxWait,
    keepReplies: listing.mayStoreReplies,
    oneAtATime: listing.oneAtATime,
    say,
  });
  const comparison = await played.toTheEnd();
  await runner.close();
  // The answer stands, and so does its exit code, whatever else fails now.
  const mention = (error: unknown): void => say(`belief-history: ${messageOf(error)}`);
  await presentVerdict(options, comparison, [played.match]).catch(mention);
  if (listing.mayWrite && comparison.withheld !== 'budget' && !passedOn.includes(NO_WRITE))
    await addToViewer(played.viewerColumns(), pickEnvFlags(passedOn), launchFor(options.config)).catch(
      mention,
    );
  return EXIT_CODES[comparison.outcome];
}

export async function run(flags: Fields, passedOn: string[]): Promise<number> {
  const options = parseGateOptions(flags, passedOn);
  // New weights may stand behind an old name, and then the cache would answer for a model that is gone.
  const promptfooFlags = [
    ...(options.cache ? [] : ['--no-cache']),
    ...passedOn.filter((word) => word !== NO_WRITE),
  ];
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  try {
    return await withScratch((folder) => {
      const runner = new WaveRunner(folder, options.config, promptfooFlags, stop.signal, say);
      return withoutStaleVerdict(listOutputs(options), () =>
        withLock(options.results, () => gate(options, passedOn, runner)),
      ).finally(() => runner.close());
    });
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    say('Stopped. Run the same command to go on; no finished turn is paid for again.');
    return INTERRUPTED;
  }
}
