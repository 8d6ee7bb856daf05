import { mkdirSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { checkFloors } from '../comparison/checks.js';
import { isNamed } from '../comparison/matching.js';
import { checkReplaceable } from '../gate/gate-results.js';
import { GateRun } from '../gate/gate-run.js';
import { makeSchedule, type Schedule } from '../gate/schedule.js';
import { columnsFor } from '../gate/sides.js';
import { checkStoredBase, readStoredBase } from '../gate/stored-base.js';
import { addToViewer } from '../gate/viewer-entry.js';
import { checkPassedOn, WaveRunner } from '../gate/wave-runner.js';
import { InputError, messageOf } from '../io/input-error.js';
import { type Parsed, parseOptions, textOption, wholeOption } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { plural, printable } from '../io/printable.js';
import { checkOutput } from '../io/write-file.js';
import { withScratch } from '../promptfoo/command.js';
import { launchFor, pickEnvFlags } from '../promptfoo/config-entries.js';
import { wrapped } from '../report/terminal.js';
import { DEFAULT_MAX_GAMES, MOST_GAMES } from '../statistics/sequential.js';
import { sum } from '../util/lists.js';
import { noteConfigInputs } from './config-inputs.js';
import { CRITERIA_FLAGS, listOutputs, parseChoice, parseCriteria, presentVerdict } from './criteria.js';
import { withoutStaleVerdict } from './stale-verdict.js';

const FLAGS = {
  ...CRITERIA_FLAGS,
  config: textOption,
  base: textOption,
  results: textOption,
  maxGames: wholeOption(1, MOST_GAMES),
};
const EXIT_CODES = { pass: 0, fail: 1, inconclusive: 3 };
const INTERRUPTED = 130;
/** The waves need their database, so this flag of promptfoo's only keeps the gate out of the viewer. */
const NO_WRITE = '--no-write';

type Options = Parsed<typeof FLAGS> & { results: string };

const say = (text: string): void => console.error(wrapped(printable(text)));

function describeBound({ setup, strata }: Schedule, models: number): { perMode: number; text: string } {
  const games = strata.flatMap((stratum) => stratum.games);
  const perMode = Math.round(games.length / new Set(strata.map(({ mode }) => mode)).size);
  const requests = models * sum(games.map(({ roundCount }) => roundCount));
  const who = models > 1 ? 'each of two models' : 'the new model, against the stored base';
  const fewer = games[0]?.canEndEarly ? ' A game ends at its first miss, so most models need far fewer.' : '';
  return {
    perMode,
    text: `Playing ${setup}: at most ${plural(perMode, 'game')} a mode, ${games.length.toLocaleString('en-US')} in all, for ${who}. That is at most ${plural(requests, 'request')}, not counting retries and repeats.${fewer}`,
  };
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
  const { results, maxGames = DEFAULT_MAX_GAMES } = options;
  const [criteria, choice] = [parseCriteria(options), parseChoice(options)];
  const stored = options.base ? await readStoredBase(options.base, choice) : undefined;
  checkReplaceable(results);
  const names = [!stored && options.baseModel, options.newModel].filter((name) => typeof name === 'string');
  const { entries, ...listing } = await runner.inspect(names);
  const columns = columnsFor(listing.columns, choice, stored !== undefined);
  const schedule = makeSchedule(entries, maxGames, stored && ((key) => stored.has(key)));
  checkFloors(
    criteria.floors,
    schedule.strata.map(({ mode }) => mode),
  );
  if (stored) checkStoredBase(stored, schedule, criteria);
  const bound = describeBound(schedule, stored ? 1 : 2);
  say(bound.text);

  mkdirSync(dirname(results), { recursive: true });
  const played = new GateRun({
    schedule,
    criteria,
    runner,
    columns,
    stored,
    results,
    journal: resolve(`${results}.turns`),
    maxWait: entries[0]?.maxWait,
    keepReplies: listing.mayStoreReplies,
    say,
  });
  const { comparison, games, early, resumed } = await played.toTheEnd();
  const summary = {
    games,
    maxGames: bound.perMode,
    stoppedEarly: early,
    results,
    storedBase: options.base,
    resumed,
  };
  // The answer stands, and so does its exit code, whatever else fails now.
  const mention = (error: unknown): void => say(`belief-history: ${messageOf(error)}`);
  const match = { base: played.plays('base'), new: played.plays('new') };
  await presentVerdict(options, { ...comparison, gate: summary }, [match]).catch(mention);
  if (!passedOn.includes(NO_WRITE))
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
      return withoutStaleVerdict(listOutputs(options), () => gate(options, passedOn, runner));
    });
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    say('Stopped. Run the same command to go on; no finished turn is paid for again.');
    return INTERRUPTED;
  }
}
