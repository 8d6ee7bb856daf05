import { dig } from '../io/plain-data.js';
import type { Play } from '../scoring/play.js';
import { groupBy } from '../util/lists.js';
import { PlayCollector } from './play-collector.js';
import { findRecord } from './records.js';
import { readFile } from './results-file.js';

/** Gets the plays of one model in one eval. */
type UsePlays = (plays: Play[]) => void;

const nameCell = (row: unknown): string => `${dig(row, 'testIdx')} ${dig(row, 'promptIdx')}`;

/** Reads files an eval at a time, since people join a year of them into one. */
export class EvalReader {
  /** The id of the eval that is being read. After an error, it tells where the file broke off. */
  run: string | undefined;
  private collector = new PlayCollector({ keepMessages: false });
  /** The places in promptfoo's table that this eval has filled. */
  private readonly cells = new Set<string>();
  /** A row that timed out names no eval. If its place is filled already, the next row that names one decides. */
  private held: [row: unknown, place: () => string][] = [];

  /** Gives the number of rows, with those of other tests. */
  read(path: string, use: UsePlays): number {
    this.startEval();
    this.held = [];
    let rows = 0;
    readFile(path, (row, place) => {
      rows++;
      if (findRecord(row) !== undefined) this.add(row, place, use);
    });
    if (this.held.length >= this.cells.size) this.endEval(use);
    this.release();
    this.endEval(use);
    return rows;
  }

  private add(row: unknown, place: () => string, use: UsePlays): void {
    const run = dig(row, 'response', 'metadata', 'beliefHistory', 'run');
    this.held.push([row, place]);
    if (typeof run === 'string') {
      if (this.run !== undefined && run !== this.run) this.endEval(use);
      this.run = run;
    } else if (this.run !== undefined && this.cells.has(nameCell(row))) return;
    this.release();
  }

  private release(): void {
    for (const [row, place] of this.held.splice(0)) {
      this.cells.add(nameCell(row));
      this.collector.add(row, place);
    }
  }

  private startEval(): void {
    const { games } = this.collector;
    if (games.size > 0) this.collector = new PlayCollector({ keepMessages: false, knownGames: games });
    this.cells.clear();
    this.run = undefined;
  }

  private endEval(use: UsePlays): void {
    for (const plays of groupBy(this.collector.plays(), ({ model }) => model).values()) use(plays);
    this.startEval();
  }
}
