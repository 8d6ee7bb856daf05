// Gates SmolLM2 360M against 135M, and sets the gate's latency ratio beside the servers' own timings.
import { dig } from '../src/io/plain-data.js';
import { at, sum } from '../src/util/lists.js';
import { Llama } from '../tests/real-model/llama.js';
import { games, type Workspace } from '../tests/support/workspace.js';
import { smolLm } from './real-runs.js';

const sumTimings = ({ log }: Llama): number =>
  sum(Array.from(log.matchAll(/total time = +([\d.]+) ms/g), ([, ms]) => Number(ms)));

export async function compareLatency(project: Workspace): Promise<void> {
  const models = [smolLm('smollm2-135m'), smolLm('smollm2-360m')];
  const servers: Llama[] = [];
  try {
    for (const { weights, alias } of models)
      servers.push(
        await Llama.start(await weights(), ['-c', '2048', '-np', '1', '-t', '1', '--alias', alias]),
      );
    project.configure({
      providers: models.map(({ alias, label, settings }, index) => ({
        id: `openai:chat:${alias}`,
        label,
        config: { apiBaseUrl: `${at(servers, index).url}/v1`, apiKey: 'none', temperature: 0, ...settings },
      })),
      tests: [games({ suite: 'ladder', climb: false, answerOnly: true, modes: 'zero', rungs: '1-4' })],
    });
    const { stdout, output } = await project.cli(
      ...[
        'gate',
        '--base-model',
        'smollm2-135m',
        '--new-model',
        'smollm2-360m',
        '--max-games',
        '36',
        '--json',
      ],
      ...['--', '-j', '1', '--no-write'],
    );
    if (!stdout) throw new Error(output);
    console.log('By the gate:', dig(JSON.parse(stdout), 'overall', 0, 'spending', 'latency'));
    console.log('By the servers:', sumTimings(at(servers, 1)) / sumTimings(at(servers, 0)));
  } finally {
    for (const server of servers) await server.kill();
  }
}
