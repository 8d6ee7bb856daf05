// `gate` and `plan` start the user's own promptfoo. These are the plugin's ends of their two channels.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Baseline } from '../../providers/baseline.js';
import type { Run } from '../../providers/replay.js';
import type { Side } from '../comparison/criteria.js';
import { InputError } from '../io/input-error.js';
import { findIgnoredModel } from '../model/asked-model.js';
import { findConfiguredPrice } from '../model/configured-price.js';
import { type Author, Journal } from '../model/journal.js';
import { PROBE } from '../promptfoo/config-entries.js';
import { isOneAtATime, readEvalOption } from '../promptfoo/eval-options.js';
import { redact } from '../promptfoo/secrets.js';
import { nameOf } from '../promptfoo/selectors.js';
import { mayStoreReplies } from '../promptfoo/storage.js';
import type { Provider } from '../promptfoo/types.js';
import type { PromptMark } from '../results/prompt-mark.js';
import type { StoredGame } from '../suites/stored.js';
import { at } from '../util/lists.js';
import type { Column } from './columns.js';
import { fingerprintProvider } from './provider-identity.js';
import { type Screening, WaveScreen } from './wave-screen.js';
import { isAlive, windDown } from './wind-down.js';

/** Names a file that holds a `Wave`. The gate deletes it to stop the wave. */
export const WAVE = 'BELIEF_HISTORY_WAVE';

/** A line on standard error. The wave will take long enough to start the next one's process meanwhile. */
export const SLOW_REPLY = 'belief-history note: a reply was slow';
const SLOW_MS = 500;

/** A column of the config, as the gate's own process knows it. */
export interface Listed {
  /** Its place in the list, which is that of promptfoo's table. */
  index: number;
  id: string;
  /** The provider's label or id, and its number among those that share both. */
  label: string;
  twin: number;
  baseline: boolean;
  wrapper: PromptMark | undefined;
  promptLabel: string;
  ignoredModel: string | undefined;
  identity: string;
}

export interface Listing {
  columns: Listed[];
  mayStoreReplies: boolean;
  /** promptfoo sends one request at a time. */
  oneAtATime: boolean;
  /** How often it plays each game. */
  repeat: number;
  /** The config lets promptfoo keep its evals for the viewer. */
  mayWrite: boolean;
}

export interface Wave {
  /** These replace the config's games. */
  games: StoredGame[];
  maxWait: number | undefined;
  /** In the order of the config. */
  playing: { side: Side; column: Listed; author: Author }[];
  /** If set, the wave is screened, and a `Screened` is written to `report`. */
  screening?: Screening & { report: string };
  journal: string;
  /** If set, the hook writes a `Listing` here. */
  listing?: string;
  pid: number;
}

/** True if the options were only to be noted. */
export function probe(entry: { options: unknown } | { error: string }): boolean {
  const path = process.env[PROBE];
  if (path) appendFileSync(path, `${JSON.stringify(entry)}\n`);
  return Boolean(path);
}

let wave: Wave | undefined;

/** While this file exists, the wave is not yet known. It holds the gate's process id. */
export const waitingMark = (wavePath: string): string => `${wavePath}.waiting`;

/** A config may call `tests()` itself, which gives no promise, so this blocks. */
function waitForWave(path: string): void {
  const mark = waitingMark(path);
  let gate: number;
  try {
    gate = Number(readFileSync(mark, 'utf8'));
  } catch {
    return;
  }
  while (existsSync(mark) && isAlive(gate)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
}

export function gateWave(): Wave | undefined {
  const path = process.env[WAVE];
  if (!path || wave) return wave;
  waitForWave(path);
  // The gate has ended.
  if (!existsSync(path)) process.exit(1);
  wave = JSON.parse(readFileSync(path, 'utf8'));
  return wave;
}

function listed({ provider, prompt, wrapper }: Column, index: number, all: readonly Column[]): Listed {
  const twins = [...new Set(all.map((column) => column.provider))].filter(
    (other) => other.id() === provider.id() && other.label === provider.label,
  );
  const twin = twins.indexOf(provider) + 1;
  return {
    index,
    id: redact(provider.id()),
    label: redact(nameOf(provider)),
    twin,
    baseline: provider instanceof Baseline,
    wrapper,
    promptLabel: prompt.label,
    ignoredModel: findIgnoredModel(provider, prompt),
    identity: `${fingerprintProvider(provider)}-${twin}`,
  };
}

const authors = new Map<Provider, Author>();

/** The columns that play this wave. */
export function keepToWave(all: readonly Column[], { playing, listing }: Wave): Column[] {
  if (listing) {
    if (readEvalOption('generateSuggestions') === true)
      throw new InputError(
        'With "generateSuggestions", promptfoo would ask for new prompts in every wave of the gate. Remove it from the config.',
      );
    const found: Listing = {
      columns: all.map(listed),
      mayStoreReplies: mayStoreReplies(),
      oneAtATime: isOneAtATime(),
      repeat: Number(readEvalOption('repeat', '--repeat')) || 1,
      mayWrite: readEvalOption('write') !== false,
    };
    writeFileSync(listing, JSON.stringify(found));
  }
  return playing.map(({ column: { index, label, wrapper }, author }) => {
    const column = all[index];
    const name = column && redact(nameOf(column.provider));
    if (!column || name !== label || column.wrapper?.id !== wrapper?.id)
      throw new InputError('The config changed while the gate ran. Run the same command again.');
    authors.set(column.provider, author);
    return column;
  });
}

export function openJournals({ journal, pid, playing }: Wave): (model: Provider) => Journal {
  const guard = windDown(() => isAlive(pid) && existsSync(process.env[WAVE] ?? ''));
  return (model) => new Journal(journal, model, authors.get(model) ?? at(playing, 0).author, guard);
}

/** `columns` are those that play, in their order. */
export function openMeters({ playing, screening }: Wave, columns: readonly Column[]): Run['meterFor'] {
  if (!screening) return undefined;
  const screen = new WaveScreen(screening);
  // One request at a time means a local model, whose latency a starting process would disturb.
  let mayStartNext = !isOneAtATime();
  process.once('exit', () => {
    // A gate that was stopped has removed its folder.
    if (existsSync(dirname(screening.report)))
      writeFileSync(screening.report, JSON.stringify(screen.report()));
  });
  return (model, mark) => {
    const own = columns.filter(({ provider }) => provider === model);
    const column = own.find(({ wrapper }) => wrapper?.id === mark?.id) ?? at(own, 0);
    const { side, column: listed } = at(playing, columns.indexOf(column));
    const meter = screen.meterFor({ ...listed, side, price: findConfiguredPrice(model, column) });
    return {
      ...meter,
      see(reply, asked) {
        meter.see(reply, asked);
        if (!mayStartNext || reply.resumedFrom !== undefined || (reply.ms ?? 0) < SLOW_MS) return;
        mayStartNext = false;
        console.error(SLOW_REPLY);
      },
    };
  };
}
