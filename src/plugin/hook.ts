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

/** promptfoo's extension: attaches the replay provider to our test cases, and prints the scorecard. */
export async function hook(name: string, context: HookContext): Promise<HookContext | undefined> {
  const { suite, test, result, results } = context;
  if (name === 'beforeAll' && suite) {
    replay = new ReplayProvider(suite.providers);
    return { suite: prepareSuite(suite, replay) };
  }
  // A Python extension hands test cases back as JSON, which loses the provider.
  if (name === 'beforeEach' && test && gameRecordOf(test) && !(test.provider instanceof ReplayProvider)) {
    return { test: attach(test, replay) };
  }
  // promptfoo has copied the conversation into the row's metadata, where the viewer reads it.
  if (name === 'afterEach' && result?.response && gameRecordOf(test)) {
    return { result: { ...result, response: { metadata: { messages: undefined } } } };
  }
  if (name === 'afterAll' && results) await printScorecard(results);
  return undefined;
}
