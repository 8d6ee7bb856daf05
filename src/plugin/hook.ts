import { ReplayProvider } from '../../providers/replay.js';
import { messageOf } from '../io/input-error.js';
import { printable } from '../io/printable.js';
import { attach } from './attach.js';
import { atEnd, surviveClosingLog } from './invocation.js';
import { prepareSuite } from './prepare-suite.js';
import type { HookContext } from './promptfoo.js';
import { gameRecordOf } from './records.js';

const OWN_ENTRY = /dist[\\/]index\.js:hook$/;

let replay = new ReplayProvider([]);

/** A Python extension hands test cases back as JSON, which loses the provider. This puts it back. */
export function beforeEach({ test }: HookContext): HookContext | undefined {
  const detached = test && gameRecordOf(test) && !(test.provider instanceof ReplayProvider);
  return detached ? { test: attach(test, replay) } : undefined;
}

export async function afterAll({ results = [] }: HookContext): Promise<undefined> {
  try {
    const { scorecardOfRows } = await import('./closing-scorecard.js');
    const text = scorecardOfRows(results);
    if (!text) return;
    atEnd(() => process.stdout.write(`\n${text}`));
    surviveClosingLog();
  } catch (error) {
    // An error thrown from here would lose the -o file.
    console.error(printable(`belief-history: no scorecard: ${messageOf(error)}`));
  }
}

/**
 * promptfoo imports an extension named `hook` again before and after every test, but one named after
 * a step only for that step. So ours gives way to those it needs, after all other extensions.
 */
function narrowed(extensions: string[]): string[] {
  const own = extensions.filter((extension) => OWN_ENTRY.test(extension));
  const others = extensions.filter((extension) => !own.includes(extension));
  const [entry, ...lookalikes] = new Set(own);
  if (!entry || lookalikes.length > 0) return extensions;
  const steps = others.length > 0 ? ['beforeEach', 'afterAll'] : ['afterAll'];
  return [...others, ...steps.map((step) => entry.replace(/hook$/, step))];
}

/** promptfoo's extension: attaches the replay provider to our test cases, and prints the scorecard. */
export async function hook(step: string, context: HookContext): Promise<HookContext | undefined> {
  if (step === 'beforeEach') return beforeEach(context);
  if (step === 'afterAll') return afterAll(context);
  const { suite } = context;
  if (step !== 'beforeAll' || !suite) return undefined;
  replay = new ReplayProvider(suite.providers);
  // A hook cannot return extensions. The list is replaced, not changed: --resume reads the config's own.
  suite.extensions &&= narrowed(suite.extensions);
  return { suite: prepareSuite(suite, replay) };
}
