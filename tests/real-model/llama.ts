import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { llamaServer } from './llama-cpp.js';

const LOAD_SECONDS = 120;

/** Ends the server when our end of its input closes, which happens however this process dies. */
const WATCHDOG = 'exec 3<&0; (read -r _ <&3; kill -9 $$) >/dev/null 2>&1 & exec "$@"';

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** A real llama-server on loopback. It keeps its port when it is stopped and started again. */
export class Llama {
  log = '';
  private child: ChildProcess | undefined;

  private constructor(
    private readonly command: string[],
    private weights: string,
    readonly url: string,
  ) {}

  /** `weights` is the path of a GGUF file. */
  static async start(weights: string, flags: string[]): Promise<Llama> {
    const [program, port] = [await llamaServer(), await freePort()];
    const command = [program, '--host', '127.0.0.1', '--port', String(port), ...flags];
    const llama = new Llama(command, weights, `http://127.0.0.1:${port}`);
    await llama.start();
    return llama;
  }

  /** Restarts with other weights, and all else the same. */
  async swap(weights: string): Promise<void> {
    await this.kill();
    this.weights = weights;
    await this.start();
  }

  async start(): Promise<void> {
    const child = spawn('sh', ['-c', WATCHDOG, 'sh', ...this.command, '-m', this.weights], {
      stdio: ['pipe', 'ignore', 'pipe'],
    });
    this.child = child;
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.log += text;
    });
    for (let tries = 0; tries < LOAD_SECONDS * 10 && child.exitCode === null; tries++) {
      if ((await fetch(`${this.url}/health`).catch(() => undefined))?.ok) return;
      await setTimeout(100);
    }
    await this.kill();
    throw new Error(`llama-server did not start:\n${this.log.slice(-2000)}`);
  }

  async kill(): Promise<void> {
    const { child } = this;
    if (!child || child.exitCode !== null || child.signalCode !== null) return;
    child.kill('SIGKILL');
    await once(child, 'exit');
  }
}
