// The real `gate`, through real promptfoo, against a scripted server.
import { setTimeout } from 'node:timers/promises';
import type { Block } from '../src/report/blocks.js';
import { Random } from '../src/util/random.js';
import { goldOf, serve } from '../tests/support/server.js';
import { providerFor } from '../tests/support/vendors.js';
import { games, type Workspace } from '../tests/support/workspace.js';
import { measure } from './measure.js';

const REPLY_SECONDS = 2;
const WORKERS = 12;
const GATE = ['gate', '--base-model', 'old', '--new-model', 'new'];

function configure(project: Workspace, url: string, options: object): void {
  project.configure({
    providers: ['old', 'new'].map((model) => providerFor('chat', url, model)),
    tests: [games(options)],
  });
}

/** The whole command, with its entry for the viewer, against the time that its requests must take. */
export async function gateWaiting(project: Workspace): Promise<Block> {
  const rows: string[][] = [];
  for (const [name, slips] of Object.entries({ 'Equal, 2% slips': 0.02, 'The new one slips 15%': 0.15 })) {
    const server = await serve((request) => {
      const slipped = new Random(JSON.stringify(request.body)).chance(request.model === 'new' ? slips : 0.02);
      return setTimeout(1000 * REPLY_SECONDS, {
        text: `Answer: ${((goldOf(request) ?? 0) + Number(slipped)) % 5}`,
      });
    });
    configure(project, server.url, { suite: 'ladder', climb: false });
    const started = performance.now();
    const { code } = await project.cli(...GATE, '--', '-j', String(WORKERS));
    const seconds = (performance.now() - started) / 1000;
    server.close();
    const waiting = (server.requests.length * REPLY_SECONDS) / WORKERS;
    rows.push([
      name,
      String(code),
      String(server.requests.length),
      ...[waiting, seconds].map((time) => `${time.toFixed(0)} s`),
      (seconds / waiting).toFixed(2),
    ]);
  }
  return { table: { head: ['Models', 'Exit code', 'Requests', 'Waiting', 'The gate', 'Ratio'], rows } };
}

/** The new model is always wrong, so the gate ends after one wave. */
export async function gateStart(project: Workspace): Promise<Block> {
  const rows: string[][] = [];
  for (const bound of [[], ['--max-games', '20000']]) {
    const server = await serve((request) => ({
      text: `Answer: ${((goldOf(request) ?? 0) + Number(request.model === 'new')) % 5}`,
    }));
    configure(project, server.url, { suite: 'ladder' });
    const started = performance.now();
    // The gate's own process is the last to end, so the peak is its own.
    const { megabytes } = await measure(project, async () => {
      const finished = await project.cli(...GATE, ...bound, '--', '--no-write');
      return { ...finished, code: finished.code === 1 ? 0 : 2 };
    });
    server.close();
    const seconds = ((server.requests[0]?.time ?? Number.NaN) - started) / 1000;
    rows.push([bound[1] ?? 'default', `${seconds.toFixed(1)} s`, `${megabytes.toFixed(0)} MB`]);
  }
  return {
    table: { head: ['--max-games, on climbs', 'First request after', 'Peak memory of the gate'], rows },
  };
}
