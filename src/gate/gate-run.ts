import { Refusal } from '../comparison/checks.js';
import type { Comparison } from '../comparison/comparison.js';
import { type Criteria, SIDES, type Side } from '../comparison/criteria.js';
import { plural } from '../io/printable.js';
import type { Listed } from '../plugin/gate-wave.js';
import { formatAge } from '../report/comparison-blocks.js';
import type { Play } from '../scoring/play.js';
import type { Margins } from '../statistics/sequential.js';
import type { Game } from '../suites/game.js';
import { store } from '../suites/stored.js';
import { at, sum } from '../util/lists.js';
import { GateResults } from './gate-results.js';
import { Resumption } from './resumption.js';
import type { Schedule } from './schedule.js';
import type { StoredBase } from './stored-base.js';
import type { ViewerColumn } from './viewer-entry.js';
import type { WaveRunner } from './wave-runner.js';
import { type Ending, playWaves } from './waves.js';

interface Setting {
  schedule: Schedule;
  criteria: Criteria & Margins;
  runner: WaveRunner;
  /** Of the sides that are asked. */
  columns: Partial<Record<Side, Listed>>;
  stored: StoredBase | undefined;
  results: string;
  journal: string;
  maxWait: number | undefined;
  keepReplies: boolean;
  say(text: string): void;
}

/** One run of the gate: its waves, its results file and its journal. */
export class GateRun {
  private results: GateResults;
  private readonly resumption: Resumption;

  constructor(private readonly setting: Setting) {
    this.results = new GateResults();
    this.resumption = new Resumption(
      setting.journal,
      sum(setting.schedule.strata.map(({ games }) => games.length)),
    );
  }

  plays(side: Side): Play[] {
    return this.results.plays(side);
  }

  viewerColumns(): ViewerColumn[] {
    return SIDES.map((side) => ({ name: at(this.plays(side), 0).model.name, rows: this.results.rows(side) }));
  }

  async toTheEnd(): Promise<Ending & Pick<NonNullable<Comparison['gate']>, 'resumed'>> {
    const { columns, results, journal, say } = this.setting;
    const live = SIDES.filter((side) => columns[side]);
    const { turns, ageSeconds, others } = this.resumption.earlier(this.identitiesOf(live));
    if (turns > 0)
      say(
        `Resuming: ${plural(turns, 'turn')} of an unfinished gate can be reused, up to ${formatAge(ageSeconds)} old. To start afresh, delete ${journal}.`,
      );
    if (others > 0)
      say(
        `Not reused: ${plural(others, 'turn')} of other providers, or of other settings, code or addresses.`,
      );
    const ending = await this.playAfreshIfNeeded(live).catch(async (error) => {
      await this.results.write(results, 'unfinished');
      throw error;
    });
    await this.results.write(results, ending.early ? 'early' : 'at the bound');
    const reused = sum(live.flatMap((side) => this.plays(side)).map((play) => play.provenance?.resumed ?? 0));
    const age = this.resumption.earlier(this.identitiesOf(live)).ageSeconds;
    this.resumption.end(ending.comparison.outcome === 'inconclusive' ? ending.games : undefined);
    return { ...ending, ...(reused > 0 && { resumed: { turns: reused, ageSeconds: age } }) };
  }

  private identitiesOf(sides: readonly Side[]): string[] {
    return sides.flatMap((side) => this.setting.columns[side]?.identity ?? []);
  }

  /** A refusal may rest on an earlier run's turns, whose cause has since been mended. Those are asked again. */
  private async playAfreshIfNeeded(live: Side[]): Promise<Ending> {
    const { schedule, criteria, results, say } = this.setting;
    for (;;) {
      try {
        return await playWaves({
          schedule,
          criteria,
          live,
          play: (games, sides) => this.play(games, sides, this.results),
          playAside: async (games, sides) => {
            say(
              `Checking the reused turns against ${plural(games.length, 'game')} beyond the bound, which count in no score.`,
            );
            const aside = new GateResults();
            await this.play(games, sides, aside);
            return (side) => aside.plays(side);
          },
          plays: (side) => this.plays(side),
          afterWave: async (line) => {
            say(line);
            await this.results.write(results, 'unfinished');
          },
        });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { sides, served } = error.blames;
        const reusing = sides.filter((side) => this.plays(side).some((play) => play.provenance?.resumed));
        const dropped = await this.resumption.forget(this.identitiesOf(reusing), served);
        if (dropped === 0) throw error;
        say(
          `Starting afresh: ${plural(dropped, 'reused turn')} may not be of the ${reusing.join(' and the ')} model as it is now.`,
        );
        this.results = new GateResults();
      }
    }
  }

  private async play(games: Game[], sides: readonly Side[], into: GateResults): Promise<void> {
    const { runner, columns, stored, journal, maxWait, keepReplies } = this.setting;
    const playing = sides
      .flatMap((side) => {
        const column = columns[side];
        return column ? { side, column, author: this.resumption.authorOf(column.identity) } : [];
      })
      .sort((a, b) => a.column.index - b.column.index);
    const rows = await runner.play({ games: games.map(store), playing, journal, maxWait });
    for (const [index, { side }] of playing.entries()) into.add(side, at(rows, index));
    if (stored && sides.includes('base'))
      into.add(
        'base',
        games.flatMap(({ key }) => stored.get(key) ?? []).map(({ row }) => row),
        { strip: !keepReplies },
      );
  }
}
