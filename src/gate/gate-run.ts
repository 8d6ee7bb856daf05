import { nameSide } from '../comparison/checks.js';
import type { Comparison } from '../comparison/comparison.js';
import { type Criteria, type Plays, SIDES, type Side } from '../comparison/criteria.js';
import type { Judgement, Row } from '../comparison/judge.js';
import { Refusal } from '../comparison/refusal.js';
import { countServed } from '../comparison/served-models.js';
import { plural } from '../io/printable.js';
import { type Ledger, sumLedger } from '../model/budget.js';
import type { Listed } from '../plugin/gate-wave.js';
import type { Screening } from '../plugin/wave-screen.js';
import { dollars, signed } from '../report/blocks.js';
import { formatAge } from '../report/comparison-blocks.js';
import type { Price } from '../scoring/prices.js';
import { isScored } from '../scoring/sample.js';
import type { Game } from '../suites/game.js';
import { store } from '../suites/stored.js';
import { at, sum } from '../util/lists.js';
import { estimateCostToAnswer } from './cost-to-answer.js';
import { GateResults } from './gate-results.js';
import { Resumption } from './resumption.js';
import { countGamesInMode, type Schedule } from './schedule.js';
import type { StoredBase } from './stored-base.js';
import type { ViewerColumn } from './viewer-export.js';
import type { WaveRunner } from './wave-runner.js';
import { type GateResult, type GateRun, playWaves } from './waves.js';

interface Setting {
  schedule: Schedule;
  criteria: Criteria;
  runner: WaveRunner;
  /** Of the sides that are asked. */
  columns: Partial<Record<Side, Listed>>;
  stored: StoredBase | undefined;
  storedPath: string | undefined;
  /** Those that --price gives. */
  prices: Partial<Record<Side, Price>>;
  results: string;
  journal: string;
  maxWait: number | undefined;
  keepReplies: boolean;
  oneAtATime: boolean;
  maxCost: number | undefined;
  say(text: string): void;
}

/** One run of the gate through promptfoo: its waves, its results file and its journal. */
export class PromptfooRun implements GateRun {
  readonly schedule: Schedule;
  readonly criteria: Criteria;
  readonly live: Side[];
  match: Plays = { base: [], new: [] };
  private readonly results: GateResults;
  private readonly resumption: Resumption;
  private readonly ledger: Ledger = {};
  private playedLast: Side | undefined;

  constructor(private readonly setting: Setting) {
    this.results = new GateResults(setting.prices);
    this.schedule = setting.schedule;
    this.criteria = setting.criteria;
    this.live = SIDES.filter((side) => setting.columns[side]);
    this.resumption = new Resumption(setting.journal, this.schedule.length * this.schedule.firsts.length);
  }

  viewerColumns(): ViewerColumn[] {
    return SIDES.map((side) => this.match[side]).map((plays) => ({
      name: at(plays, 0).model.name,
      rows: this.results.listRows(plays),
    }));
  }

  /** The comparison has its `gate` set. */
  async toTheEnd(): Promise<Comparison> {
    const { results, journal, maxCost, storedPath, say } = this.setting;
    const identities = this.listIdentities(this.live);
    const { turns, ageSeconds, others } = this.resumption.earlier(identities);
    if (turns > 0)
      say(
        `Resuming: ${plural(turns, 'turn')} of an unfinished gate can be reused, up to ${formatAge(ageSeconds)} old. To start afresh, delete ${journal}.`,
      );
    if (others > 0)
      say(
        `Not reused: ${plural(others, 'turn')} of other providers, or of other settings, code or addresses.`,
      );
    const result = await this.playAfreshIfNeeded().catch(async (error) => {
      await this.results.write(this.match, results, 'unfinished');
      throw error;
    });
    const { comparison, games, early } = result;
    const capped = comparison.withheld === 'budget';
    await this.results.write(this.match, results, capped ? 'unfinished' : early ? 'early' : 'at the bound');
    const reused = sum(
      this.live.flatMap((side) => this.match[side]).map((play) => play.provenance?.resumed ?? 0),
    );
    const age = this.resumption.earlier(identities).ageSeconds;
    if (!capped) this.resumption.end(comparison.outcome === 'inconclusive' ? games : undefined);
    const gate = {
      games,
      maxGames: countGamesInMode(this.schedule),
      stoppedEarly: early,
      results,
      storedBase: storedPath,
      ...(reused > 0 && { resumed: { turns: reused, ageSeconds: age } }),
      spent: this.sumSpent(),
      maxCost,
      ...(capped && { costToAnswer: estimateCostToAnswer(this, result, this.ledger) }),
    };
    return { ...comparison, gate };
  }

  async play(games: Game[], sides: readonly Side[], spare = false): Promise<Plays> {
    const { runner, columns, stored, journal, maxWait, keepReplies, say } = this.setting;
    if (spare)
      say(`Checking the reused turns against ${plural(games.length, 'more game')}, which count in no score.`);
    const playing = sides
      .flatMap((side) => {
        const column = columns[side];
        return column ? { side, column, author: this.resumption.authorOf(column.identity) } : [];
      })
      .sort((a, b) => a.column.index - b.column.index);
    const wave: Plays = { base: [], new: [] };
    if (stored && sides.includes('base')) {
      const own = games.flatMap(({ key }) => stored.get(key) ?? []).map(({ row }) => row);
      wave.base = this.results.read('base', own, { strip: !keepReplies });
    }
    // A server may hold one model at a time. The side that played last goes first, so that it is changed once a wave.
    const inTurn = playing.toSorted(
      (a, b) => Number(b.side === this.playedLast) - Number(a.side === this.playedLast),
    );
    for (const together of this.setting.oneAtATime ? inTurn.map((one) => [one]) : [playing]) {
      const rows = await runner.play(
        { games: games.map(store), playing: together, journal, maxWait },
        this.describeScreening(wave),
      );
      // Both sides of a wave are one run, since they were played at one time.
      const run = this.live.flatMap((side) => wave[side]).find((play) => play.run)?.run;
      for (const [index, { side }] of together.entries())
        wave[side] = this.results.read(side, at(rows, index), { run });
      this.playedLast = at(together, -1).side;
    }
    return wave;
  }

  async afterWave(games: number, { overall, modes }: Judgement): Promise<void> {
    const difference = (row: Row): string =>
      signed((row.new.score?.value ?? 0) - (row.base?.score?.value ?? 0));
    const byMode = modes.map((row) => `${row.mode} ${difference(row)}`).join(', ');
    const { say, maxCost } = this.setting;
    const spent = this.sumSpent();
    const cost = spent
      ? `; ${dollars(spent)}${maxCost === undefined ? '' : ` of ${dollars(maxCost)}`} spent`
      : '';
    say(
      `${plural(games, at(this.schedule.firsts, 0).unit)}: new minus base is ${difference(overall)} (${byMode})${cost}`,
    );
    await this.results.write(this.match, this.setting.results, 'unfinished');
  }

  private sumSpent(): number | null {
    return Object.values(this.ledger).some(({ unpriced }) => unpriced) ? null : sumLedger(this.ledger);
  }

  private describeScreening(wave: Plays): Screening {
    const served: Screening['served'] = {};
    for (const side of SIDES) {
      const plays = [...this.match[side], ...wave[side]];
      if (plays.some(isScored)) served[side] = { ...countServed(plays), title: nameSide(side, plays) };
    }
    const { criteria, prices, maxCost } = this.setting;
    return { criteria, served, prices, maxCost, ledger: this.ledger };
  }

  private listIdentities(sides: readonly Side[]): string[] {
    return sides.flatMap((side) => this.setting.columns[side]?.identity ?? []);
  }

  /** A refusal may rest on an earlier run's turns, whose cause has since been mended. Those are asked again. */
  private async playAfreshIfNeeded(): Promise<GateResult> {
    for (;;) {
      try {
        return await playWaves(this);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        const { sides, served, notices } = error.blames;
        const { resumption, setting } = this;
        const stale = await resumption.forget(this.listIdentities(sides), served);
        const unanswered = notices ? await resumption.forgetNotices(this.listIdentities(['base'])) : 0;
        if (stale + unanswered === 0) throw error;
        setting.say(
          stale > 0
            ? `Starting afresh: ${plural(stale, 'reused turn')} may not be of the ${sides.join(' and the ')} model as it is now.`
            : `Asking again: the base gave no answer in ${plural(unanswered, 'reused turn')}.`,
        );
        this.match = { base: [], new: [] };
      }
    }
  }
}
