import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../comparison/refusal.js';
import { InputError } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { CapReached } from '../model/budget.js';
import { type Listing, SLOW_REPLY, type Wave } from '../plugin/gate-wave.js';
import type { Screened, Screening } from '../plugin/wave-screen.js';
import { describeFailure, type Ran } from '../promptfoo/command.js';
import { checkConfig, configArgs, launchFor, PROBE, readEntries } from '../promptfoo/config-entries.js';
import { WARNING } from '../promptfoo/exit.js';
import { findRecord, HOOK_MISSING } from '../results/records.js';
import type { CheckedOptions } from '../suites/options.js';
import { at } from '../util/lists.js';
import { makePlace, type Place, WaveProcess } from './wave-process.js';

/** These would change which games are played, or where the rows go. */
const OUR_FLAGS =
  /^(?:-[cotwn]|--(?:config|output|tests|vars|watch|resume|retry-errors|filter-(?!providers|targets|prompts)[\w-]+))(?:=|$)/;
const WHOLE_WAVE = ['--filter-range', '0:'];
const QUIET = ['--no-table', '--no-progress-bar', '--no-share'];

export function checkPassedOn(words: readonly string[]): void {
  const flag = words.find((word) => OUR_FLAGS.test(word));
  if (flag)
    throw new InputError(
      `${flag} cannot go to promptfoo: the gate chooses the config, the games and the output itself.`,
    );
}

/** Matches the providers that those names could mean, be they labels, ids or the names of columns. */
function providerFilter(names: readonly string[]): string {
  return names
    .flatMap((name) => [name, name.replace(/ [#([].*/, '')])
    .map((name) => name.replace(/[^\w:-]/g, '\\$&').replace(/:(?:chat|messages):/, ':(chat:|messages:)?'))
    .join('|');
}

/** Runs `promptfoo eval` for the gate, with its files in `folder`. */
export class WaveRunner {
  private readonly places: Place[];
  private playing: WaveProcess | undefined;
  /** It has been started for the next wave. */
  private standby: WaveProcess | undefined;
  private readonly warned = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly config: string | undefined,
    private flags: string[],
    private readonly signal: AbortSignal,
    private readonly say: (text: string) => void,
  ) {
    this.places = ['first', 'second'].map((name) => makePlace(join(folder, name)));
  }

  /** The config's entries and columns, from an eval of no tests. `names` are those of the providers that will play. */
  async inspect(names: readonly string[]): Promise<Listing & { entries: CheckedOptions[] }> {
    checkConfig(this.config);
    const [listing, noted] = [join(this.folder, 'listing.json'), join(this.folder, 'entries.jsonl')];
    const wave = { games: [], playing: [], maxWait: undefined, journal: '', listing };
    const look = (): Promise<Ran> => {
      rmSync(noted, { force: true });
      return this.start(['--filter-range', '0:0'], { [PROBE]: noted }).play(wave, this.signal);
    };
    this.standby = this.start(WHOLE_WAVE);
    let ran = await look();
    const entries = readEntries(noted, this.config, ran);
    // promptfoo wants a key for every provider of the config, before our hook can drop the others.
    const filtered = this.flags.some((word) => /^--filter-(?:providers|targets)/.test(word));
    if (
      !existsSync(listing) &&
      /Missing required API keys|✗ Missing /.test(ran.output) &&
      !filtered &&
      names.length > 0
    ) {
      await this.close();
      this.flags = [...this.flags, '--filter-providers', providerFilter(names)];
      const narrowed = await look();
      // If the names match nothing, the first complaint is the one that helps.
      if (!existsSync(listing) || this.readListing(listing).columns.length > 0) ran = narrowed;
      else rmSync(listing);
    }
    if (existsSync(listing) && ran.code === 0) return { ...this.readListing(listing), entries };
    throw ran.code === 0
      ? new InputError(HOOK_MISSING)
      : describeFailure('The games could not be played', ran);
  }

  /** The rows of each column that plays. What they spend is added to the ledger of `screening`. */
  async play(wave: Omit<Wave, 'pid'>, screening: Screening): Promise<unknown[][]> {
    const report = join(this.folder, 'screened.json');
    rmSync(report, { force: true });
    this.signal.throwIfAborted();
    this.playing = this.standby ?? this.start(WHOLE_WAVE);
    this.standby = undefined;
    const ran = await this.playing.play({ ...wave, screening: { ...screening, report } }, this.signal);
    this.playing = undefined;
    const screened: Screened | undefined = existsSync(report)
      ? JSON.parse(readFileSync(report, 'utf8'))
      : undefined;
    Object.assign(screening.ledger, screened?.ledger);
    if (screened?.refusal) throw new Refusal(screened.refusal.reason, screened.refusal.blames);
    if (screened?.capReached) throw new CapReached();
    const rows = ran.rows.filter(findRecord);
    if (rows.length === 0) throw describeFailure('The games could not be played', ran);
    const columns = wave.playing.map((_, index) => rows.filter((row) => dig(row, 'promptIdx') === index));
    if (columns.flat().length < rows.length)
      throw new InputError(
        'An extension added a provider or a prompt, so the gate cannot tell its sides apart. List that extension before ours.',
      );
    const gamesIn = (own: unknown[]): number =>
      new Set(own.map((row) => dig(findRecord(row), 'script'))).size;
    const wanted = new Set(wave.games.map(({ script }) => script)).size;
    if (columns.some((own) => own.length < wave.games.length || gamesIn(own) < wanted))
      throw describeFailure('promptfoo stopped before the games were played', ran);
    return columns;
  }

  /** Ends a process that waits for a wave which will not come. */
  async close(): Promise<void> {
    const { standby } = this;
    this.standby = undefined;
    await standby?.cancel();
  }

  private readListing(path: string): Listing {
    return JSON.parse(readFileSync(path, 'utf8'));
  }

  private start(flags: string[], env = {}): WaveProcess {
    const { config, places, playing, standby } = this;
    this.signal.throwIfAborted();
    const place = at(places, (playing ?? standby)?.place === places[0] ? 1 : 0);
    const args = [...configArgs(config), '--filter-metadata', 'gate=wave', ...QUIET, ...flags, ...this.flags];
    return new WaveProcess(place, args, {
      ...launchFor(config),
      env: {
        // With a "redteam" section in the config, promptfoo would ask for an email address.
        PROMPTFOO_DISABLE_REDTEAM_REMOTE_GENERATION: 'true',
        // The flag does not reach the copy of promptfoo that a provider may import.
        ...(this.flags.includes('--no-cache') && { PROMPTFOO_CACHE_ENABLED: 'false' }),
        ...env,
      },
      onLine: (line) => this.hear(line),
    });
  }

  private hear(line: string): void {
    if (line === SLOW_REPLY && !this.signal.aborted) this.standby ??= this.start(WHOLE_WAVE);
    if (!line.startsWith(WARNING) || this.warned.has(line)) return;
    this.warned.add(line);
    this.say(line);
  }
}
