import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../comparison/refusal.js';
import { InputError } from '../io/input-error.js';
import { dig } from '../io/plain-data.js';
import { CapReached } from '../model/budget.js';
import { type Listing, WAVE, type Wave } from '../plugin/gate-wave.js';
import type { Screened, Screening } from '../plugin/wave-screen.js';
import { GRACE_MS } from '../plugin/wind-down.js';
import { describeFailure, type Ran, runPromptfoo } from '../promptfoo/command.js';
import { checkConfig, configArgs, launchFor, PROBE, readEntries } from '../promptfoo/config-entries.js';
import { WARNING } from '../promptfoo/exit.js';
import { privateHome } from '../promptfoo/private-home.js';
import { prepareRowsFile, readRows } from '../promptfoo/v0.121/unwritten-rows.js';
import { findRecord, HOOK_MISSING } from '../results/records.js';
import type { CheckedOptions } from '../suites/options.js';

/** These would change which games are played, or where the rows go. */
const OUR_FLAGS =
  /^(?:-[cotwn]|--(?:config|output|tests|vars|watch|resume|retry-errors|filter-(?!providers|targets|prompts)[\w-]+))(?:=|$)/;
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
  private readonly env: Record<string, string>;
  /** Every eval is given it, or promptfoo would write to the config's `outputPath`. */
  private readonly out: string;
  private readonly warned = new Set<string>();

  constructor(
    private readonly folder: string,
    private readonly config: string | undefined,
    private flags: string[],
    private readonly signal: AbortSignal,
    private readonly say: (text: string) => void,
  ) {
    this.out = join(folder, 'rows.jsonl');
    // The flag does not reach the copy of promptfoo that a provider may import.
    this.env = {
      ...privateHome(folder),
      // With a "redteam" section in the config, promptfoo would ask for an email address.
      PROMPTFOO_DISABLE_REDTEAM_REMOTE_GENERATION: 'true',
      ...(flags.includes('--no-cache') && { PROMPTFOO_CACHE_ENABLED: 'false' }),
    };
  }

  /** The config's entries and columns, from an eval of no tests. `names` are those of the providers that will play. */
  async inspect(names: readonly string[]): Promise<Listing & { entries: CheckedOptions[] }> {
    checkConfig(this.config);
    const [listing, noted] = [join(this.folder, 'listing.json'), join(this.folder, 'entries.jsonl')];
    const wave = { games: [], playing: [], maxWait: undefined, journal: '', listing };
    const look = (): Promise<Ran> => {
      rmSync(noted, { force: true });
      return this.eval(wave, ['--filter-range', '0:0'], { [PROBE]: noted });
    };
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
    const { out } = this;
    const report = join(this.folder, 'screened.json');
    rmSync(report, { force: true });
    const ran = await this.eval({ ...wave, screening: { ...screening, report } }, ['--filter-range', '0:']);
    const screened: Screened | undefined = existsSync(report)
      ? JSON.parse(readFileSync(report, 'utf8'))
      : undefined;
    Object.assign(screening.ledger, screened?.ledger);
    if (screened?.refusal) throw new Refusal(screened.refusal.reason, screened.refusal.blames);
    if (screened?.capReached) throw new CapReached();
    const rows = readRows(out).filter(findRecord);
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

  private readListing(path: string): Listing {
    return JSON.parse(readFileSync(path, 'utf8'));
  }

  /** On Ctrl-C the wave is asked to wind down, and is interrupted only if it does not. */
  private async eval(wave: Omit<Wave, 'pid'>, flags: string[], env = {}): Promise<Ran> {
    const { config, signal } = this;
    signal.throwIfAborted();
    const path = join(this.folder, 'wave.json');
    writeFileSync(path, JSON.stringify({ ...wave, pid: process.pid } satisfies Wave));
    const force = new AbortController();
    function ask(): void {
      rmSync(path, { force: true });
      setTimeout(() => force.abort(), GRACE_MS + 2000).unref();
    }
    signal.addEventListener('abort', ask);
    const ours = ['--filter-metadata', 'gate=wave', '-o', this.out, ...QUIET, ...flags];
    prepareRowsFile(this.out);
    const ran = await runPromptfoo(['eval', ...configArgs(config), ...ours, ...this.flags], {
      ...launchFor(config),
      env: { ...this.env, ...env, [WAVE]: path },
      signal: force.signal,
      onLine: (line) => {
        if (!line.startsWith(WARNING) || this.warned.has(line)) return;
        this.warned.add(line);
        this.say(line);
      },
    }).finally(() => signal.removeEventListener('abort', ask));
    signal.throwIfAborted();
    return ran;
  }
}
