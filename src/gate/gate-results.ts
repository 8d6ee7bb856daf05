import { existsSync } from 'node:fs';
import { type Plays, SIDES, type Side } from '../comparison/criteria.js';
import { readStart } from '../io/file-start.js';
import { InputError } from '../io/input-error.js';
import { dig, type Fields } from '../io/plain-data.js';
import { write } from '../io/write-file.js';
import { redactRow } from '../promptfoo/secrets.js';
import { PlayCollector } from '../results/play-collector.js';
import { findRecord } from '../results/records.js';
import type { GateMark, Play } from '../scoring/play.js';
import { type Price, withPrice } from '../scoring/prices.js';

const recordOf = (row: unknown): Fields => findRecord(row) as Fields;

/** Only an earlier gate's results are replaced. */
export function checkReplaceable(path: string): void {
  if (!existsSync(path)) return;
  const head = readStart(path);
  if (head.trim() && !head.startsWith('{"gate":'))
    throw new InputError(
      `${path} exists, and is not the results of a gate. Name another file with --results.`,
    );
}

function withoutReplies(row: Fields): Fields {
  const metadata = (of: unknown): Fields => ({
    ...(dig(of, 'metadata') as Fields),
    messages: undefined,
    reasoning: undefined,
  });
  const response = {
    ...(row.response as Fields),
    output: '[output stripped]',
    metadata: metadata(row.response),
  };
  return { ...row, response, metadata: metadata(row) };
}

/** Turns the waves' rows into plays, and keeps each play's row, without secrets. */
export class GateResults {
  private readonly collector = new PlayCollector({ keepMessages: true });
  private readonly rows = new WeakMap<Play, Fields>();

  constructor(private readonly prices: Partial<Record<Side, Price>>) {}

  /** `strip`: a stored run's rows may hold replies that must not be kept. `run`: they count as part of that run. */
  read(
    side: Side,
    rows: readonly unknown[],
    { strip, run }: { strip?: boolean; run?: string | undefined },
  ): Play[] {
    const plays = rows.flatMap((given) => {
      const row = redactRow(strip ? withoutReplies(given as Fields) : (given as Fields));
      // A wave is no whole run, so its batch would say nothing true.
      Object.assign(recordOf(row), { batch: undefined, gate: { side, stopped: 'at the bound' } });
      const played = dig(row, 'response', 'metadata', 'beliefHistory');
      if (run && played) Object.assign(played, { run });
      const play = this.collector.add(row, () => `a row of the ${side} model`);
      if (!play) return [];
      this.rows.set(Object.assign(play, withPrice(play, this.prices[side])), row);
      return play;
    });
    // This names the models.
    this.collector.plays();
    return plays;
  }

  listRows(plays: readonly Play[]): Fields[] {
    return plays.map((play) => this.rows.get(play)).filter((row) => row !== undefined);
  }

  async write(match: Plays, path: string, stopped: GateMark['stopped']): Promise<void> {
    const lines = SIDES.flatMap((side) =>
      this.listRows(match[side]).map((row) => {
        recordOf(row).gate = { side, stopped };
        return `${JSON.stringify(Object.assign({ gate: side }, row, { gate: side }))}\n`;
      }),
    );
    if (lines.length > 0) await write(lines, path);
  }
}
