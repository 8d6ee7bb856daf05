import { setTimeout } from 'node:timers/promises';
import { at } from '../src/game/lists.js';
import type { Block } from '../src/report/blocks.js';
import { serve } from '../tests/support/server.js';
import { providerFor } from '../tests/support/vendors.js';
import { games, type Workspace } from '../tests/support/workspace.js';
import { measure } from './measure.js';

const LATENCY_MS = 200;

export async function waiting(project: Workspace): Promise<Block> {
  const server = await serve(() => setTimeout(LATENCY_MS, { text: 'Answer: 0' }));
  project.configure({ providers: [providerFor('chat', server.url)], tests: [games({ passAt: 0 })] });
  const rows: string[][] = [];
  let fastest = 0;
  for (const workers of [12, 1]) {
    const { seconds } = await measure(project, () => project.eval('--no-cache', '-j', String(workers)));
    const requests = server.requests.splice(0);
    const waited = (at(requests, -1).time - at(requests, 0).time + LATENCY_MS) / 1000;
    const least = (requests.length * LATENCY_MS) / workers / 1000;
    fastest ||= waited;
    const times = [least, waited, seconds].map((time) => `${time.toFixed(1)} s`);
    rows.push([
      `-j ${workers}`,
      String(requests.length),
      ...times,
      (waited / least).toFixed(3),
      (waited / fastest).toFixed(1),
    ]);
  }
  server.close();
  return {
    table: {
      head: [
        'Run',
        'Requests',
        'Least possible',
        'Waiting',
        'Whole command',
        'Waiting / least',
        'Waiting / -j 12',
      ],
      rows,
    },
  };
}
