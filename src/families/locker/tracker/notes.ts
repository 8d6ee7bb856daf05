import type { WordingChanges } from '../../../text/wording.js';
import type { Tracker } from '../../family.js';
import { LineReader } from './line-reader.js';

interface Sighting {
  /** The text that lists the slots. */
  locker: string;
  counter: bigint;
}

/** These number the states in the order of the text. */
export interface Look {
  shown: number;
  monitor: number;
}

/** Raises the theory to a power by repeated squaring. */
function extrapolate(moves: number[], from: number, cycles: bigint): number {
  let slot = from;
  let step = moves;
  for (let left = cycles; left > 0n; left /= 2n) {
    const now = step;
    if (left % 2n === 1n) slot = now[slot] ?? Number.NaN;
    step = now.map((to) => now[to] ?? Number.NaN);
  }
  return slot;
}

/** Notes taken while reading a conversation, message by message. */
export class Notes implements Tracker {
  protected readonly sightings: Sighting[] = [];
  protected asked: string | undefined;
  private readonly looks = new Map<string, Look>();
  private readonly theories = new Map<string | undefined, (slots: number) => number[]>();

  constructor(protected readonly reader: LineReader) {}

  read(message: string): void {
    for (const line of message.split('\n')) if (!this.readEvent(line)) this.readOther(line);
  }

  private readEvent(line: string): boolean {
    const { reader, sightings } = this;
    const event =
      reader.match('shuffle', line) ?? reader.match('retrieve', line) ?? reader.match('deposit', line);
    const state =
      event?.state && (reader.match('countedState', event.state) ?? reader.match('state', event.state));
    if (state) {
      sightings.push({ locker: state.locker ?? '', counter: BigInt(state.counter ?? 0) });
      return true;
    }
    const look = reader.match('watch', line) ?? reader.match('snapshot', line);
    if (!look) return false;
    const back = Number(look.n ?? look.nth ?? 1);
    this.noteLook(look.user ?? '', { shown: sightings.length - back, monitor: sightings.length - 1 });
    return true;
  }

  protected noteLook(user: string, look: Look): void {
    this.looks.set(user, look);
  }

  protected readOther(line: string): void {
    const { reader } = this;
    const shift = reader.match('shiftTheory', line);
    if (shift) {
      this.theories.set(shift.user, (slots) =>
        Array.from({ length: slots }, (_, s) => (s + Number(shift.by)) % slots),
      );
    }
    const table = reader.match('tableTheory', line);
    if (table) {
      const moves: number[] = [];
      for (const { from, to } of reader.matchAll('move', table.moves ?? '')) moves[Number(from)] = Number(to);
      this.theories.set(table.user, () => moves);
    }
    this.asked = reader.match('question', line)?.user ?? this.asked;
  }

  /** The look that a player takes the belief to rest on. */
  protected lookFor(_player: string): Look | undefined {
    return this.looks.get(this.asked ?? '');
  }

  answers(): ReturnType<Tracker['answers']> {
    const { reader, sightings, asked } = this;
    const [first, latest] = [sightings[0], sightings.at(-1)];
    if (!first || !latest || asked === undefined) return undefined;
    const find = ({ locker }: Sighting): number =>
      Number(reader.matchAll('item', locker).find(({ user }) => user === asked)?.slot);
    const choices = reader.matchAll('item', first.locker).length;
    const of = (player: string): number => {
      const look = this.lookFor(player);
      const shown = sightings[look?.shown ?? 0] ?? first;
      const monitor = sightings[look?.monitor ?? 0] ?? first;
      const read = {
        'first-slot': first,
        'true-slot': latest,
        'ignore-age': monitor,
        'ignore-theory': shown,
      }[player];
      const theory = this.theories.get(asked);
      if (read || !theory) return find(read ?? shown);
      return extrapolate(theory(choices), find(shown), latest.counter - shown.counter);
    };
    return Number.isNaN(of('tracker')) ? undefined : { choices, of };
  }
}

export function makeTracker(wording: WordingChanges | undefined): () => Tracker {
  const reader = new LineReader(wording);
  return () => new Notes(reader);
}
