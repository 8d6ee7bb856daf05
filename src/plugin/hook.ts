import { ReplayProvider } from '../../providers/replay.js';
import { InputError, messageOf } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { printable } from '../io/printable.js';
import { flushCache } from '../promptfoo/cache-file.js';
import { isOn, readSettings } from '../promptfoo/config.js';
import { atEnd, failAtEnd, passAtEnd, stopWith } from '../promptfoo/exit.js';
import { narrowed } from '../promptfoo/extensions.js';
import { isReplay } from '../promptfoo/flags.js';
import { extendNoCache } from '../promptfoo/other-caches.js';
import type { HookContext, TestCase, TestSuite } from '../promptfoo/types.js';
import { surviveClosingLog } from '../promptfoo/v0.121/closing-log.js';
import { distinctPrompts } from '../promptfoo/v0.121/repeated-prompts.js';
import { gameRecordOf } from '../results/records.js';
import { attach } from './attach.js';
import { keptTo, layOutColumns } from './columns.js';
import { collectGameVars } from './game-vars.js';
import { gateWave, keepToWave, openJournals, openMeters, type Wave } from './gate-wave.js';
import { explainMisses } from './junit-misses.js';
import { prepareSuite } from './prepare-suite.js';
import { checkSetup } from './setup-checks.js';
import { buildWaveCases } from './tests.js';

const STRIP = 'PROMPTFOO_STRIP_METADATA';

let replay = new ReplayProvider({ providers: [] });

/** A Python extension hands test cases back as JSON, which loses the provider. This puts it back. */
export function beforeEach({ test }: HookContext): HookContext | undefined {
  const detached = test && gameRecordOf(test) && !(test.provider instanceof ReplayProvider);
  return detached ? { test: attach(test, replay) } : undefined;
}

/** With `failOn: error`, a miss fails its game, but not the process. */
function settleExitCode(rows: unknown[], whole: boolean): void {
  const lenient = (row: unknown): boolean =>
    gameRecordOf(dig(row, 'testCase') as TestCase)?.failOn === 'error';
  if (!rows.some(lenient)) return;
  if (!whole) failAtEnd();
  else if (rows.every((row) => lenient(row) || dig(row, 'success'))) passAtEnd();
}

export async function afterAll({ results = [], config }: HookContext): Promise<undefined> {
  await flushCache();
  if (gateWave()) return;
  try {
    const { buildClosing } = await import('./closing-scorecard.js');
    const file = [dig(config, 'outputPath')].flat().find((path) => /^[\w./-]+\.jsonl?$/.test(String(path)));
    const closing = buildClosing(results, String(file ?? 'latest'));
    if (!closing) return;
    atEnd(() => process.stdout.write(`\n${closing.text}`));
    settleExitCode(results, closing.whole);
    surviveClosingLog();
    explainMisses(results, [dig(config, 'outputPath')].flat().map(String));
  } catch (error) {
    // An error thrown from here would lose the -o file.
    console.error(printable(`belief-history: no scorecard: ${messageOf(error)}`));
  }
}

/** A wave plays its games and no other test, whatever the config's filters. Of two copies, the first plays. */
function keepToGames({ tests = [] }: TestSuite, wave: Wave): Partial<TestSuite> {
  return { tests: [...tests.filter(gameRecordOf), ...buildWaveCases(wave)] };
}

async function beforeAll(given: TestSuite): Promise<TestSuite> {
  const wave = gateWave();
  if (!wave && !given.tests?.some(gameRecordOf)) return given;
  await readSettings([...given.providers, given]);
  extendNoCache();
  if (isOn(STRIP))
    throw new InputError(
      `${STRIP} removes the games and answers from the results, so nothing could be scored. Unset it.`,
    );
  const suite = {
    ...given,
    prompts: distinctPrompts(given, isReplay()),
    ...(wave && keepToGames(given, wave)),
  };
  const vars = await collectGameVars(suite);
  const whole = await layOutColumns(suite, vars.sample);
  const layout = wave ? keptTo(whole, keepToWave(whole.columns, wave)) : whole;
  checkSetup(whole, suite, layout.suite.providers, vars);
  // A hook cannot return providers.
  given.providers = layout.suite.providers;
  replay = new ReplayProvider({
    providers: given.providers,
    journalOf: wave && openJournals(wave),
    meterFor: wave && openMeters(wave, layout.columns),
    makeVars: vars.make,
  });
  const prepared = prepareSuite(layout, replay, vars.make);
  // promptfoo 0.126 restores prompts with all their fields, and refuses to go on if a hook changes the list.
  return isReplay() && given.prompts.every((prompt) => 'template' in prompt)
    ? { ...prepared, prompts: given.prompts }
    : prepared;
}

/** promptfoo's extension: attaches the replay provider to our test cases, and prints the scorecard. */
export async function hook(step: string, context: HookContext): Promise<HookContext | undefined> {
  if (step === 'beforeEach') return beforeEach(context);
  if (step === 'afterAll') return afterAll(context);
  const { suite } = context;
  if (step !== 'beforeAll' || !suite) return undefined;
  const prepared = await beforeAll(suite).catch(stopWith);
  // Nor can it return extensions. The list is replaced, not changed: --resume reads the config's own.
  suite.extensions &&= narrowed(suite.extensions);
  return { suite: prepared };
}
