import { ReplayProvider } from '../../providers/replay.js';
import { messageOf } from '../io/input-error.js';
import { printable } from '../io/printable.js';
import { attach } from './attach.js';
import { atEnd } from './invocation.js';
import { prepareSuite } from './prepare-suite.js';
import type { HookContext } from './promptfoo.js';
import { gameRecordOf } from './records.js';

let replay = new ReplayProvider([]);

async function printScorecard(rows: unknown[]): Promise<void> {
  try {
    const { scorecardOfRows } = await import('./closing-scorecard.js');
    const text = scorecardOfRows(rows);
    if (text) atEnd(() => process.stdout.write(`\n${text}`));
  } catch (error) {
    // An error thrown from afterAll would lose the -o file.
    console.error(printable(`belief-history: no scorecard: ${messageOf(error)}`));
  }
}

/** A Python extension hands test cases back as JSON, which loses the provider. This puts it back. */
export function beforeEach({ test }: HookContext): HookContext | undefined {
  const detached = test && gameRecordOf(test) && !(test.provider instanceof ReplayProvider);
  return detached ? { test: attach(test, replay) } : undefined;
}

/** A hook cannot return extensions, so this adds to the list itself. */
function runLastBeforeEach(extensions: string[]): void {
  const own = extensions.slice(0, -1).find((extension) => /dist[\\/]index\.js:hook$/.test(extension));
  const again = own?.replace(/hook$/, 'beforeEach');
  if (again && extensions.at(-1) !== again) extensions.push(again);
}

/** promptfoo's extension: attaches the replay provider to our test cases, and prints the scorecard. */
export async function hook(name: string, context: HookContext): Promise<HookContext | undefined> {
  const { suite, test, result, results } = context;
  if (name === 'beforeAll' && suite) {
    replay = new ReplayProvider(suite.providers);
    runLastBeforeEach(suite.extensions ?? []);
    return { suite: prepareSuite(suite, replay) };
  }
  if (name === 'beforeEach') return beforeEach(context);
  // promptfoo has copied the conversation into the row's metadata, where the viewer reads it.
  if (name === 'afterEach' && result?.response && gameRecordOf(test)) {
    return { result: { ...result, response: { metadata: { messages: undefined } } } };
  }
  if (name === 'afterAll' && results) await printScorecard(results);
  return undefined;
}
