import { fingerprint } from '../../io/fingerprint.js';
import type { Mode } from '../../rules/modes.js';
import { reliedState } from '../../rules/oracle.js';
import { apply, begin, retrievalOf } from '../../rules/reducer.js';
import type { GameEvent, Script } from '../../rules/types.js';
import { at, range, swap } from '../../util/lists.js';
import type { Suite } from '../family.js';
import { measuredBar } from './bar.js';
import { type PaperStream, paperStream } from './paper-stream.js';
import { estimateSize, PARAMETERS } from './parameters.js';

/** The order of draws is that of the authors' engine, and fixes the games. */
function drawGame(mode: Mode, users: number, stream: PaperStream): Script {
  const start = range(users);
  for (let i = users - 1; i > 0; i--) swap(start, i, stream.below(i + 1));
  const remaining = range(users);
  const events: GameEvent[] = [];
  let world = begin({ mode, start });

  function emit(event: GameEvent): void {
    events.push(event);
    world = apply(world, event);
  }

  function malfunction(): void {
    if (!stream.coin()) return;
    const locker = [...at(world.states, -1).locker];
    for (let i = users - 1; i > 0; i--) swap(locker, i, stream.below(i));
    emit({ type: 'shuffle', locker });
  }

  function visit(): void {
    const position = stream.below(remaining.length);
    const user = at(remaining, position);
    if (stream.below(2) === 0) {
      remaining.splice(position, 1);
      emit(retrievalOf(world, user));
    } else if (stream.coin()) {
      const open = world.states.length - reliedState(world, user);
      emit(
        mode === 'zero'
          ? { type: 'watch', user }
          : { type: 'snapshot', user, nthToLast: open - stream.below(open) },
      );
    }
  }

  for (let visiting = false; ; visiting = visiting !== stream.coin()) {
    if (visiting) visit();
    else malfunction();
    if (remaining.length === 0) return { mode, start, events };
  }
}

/** The stream takes a 64-bit number; any other seed is hashed to one. */
function numericSeed(seed: string): bigint {
  return /^(0|[1-9]\d{0,18})$/.test(seed) ? BigInt(seed) : BigInt(`0x${fingerprint(seed, 16)}`);
}

const DEFAULTS = { users: 5 };

export const paper: Suite<Script> = {
  name: 'paper',
  version: 1,
  modes: ['zero', 'finite'],
  defaults: DEFAULTS,
  options: ['users'],
  games: 60,
  harder: 'suite nested',
  bar: measuredBar(DEFAULTS, { zero: 80.4, finite: 82.8 }),
  size: estimateSize,
  scripts(mode, parameters, seed) {
    const { users } = PARAMETERS.parse(parameters);
    const stream = paperStream(numericSeed(seed));
    let drawn = 0;
    return (index) => {
      // Games follow one another on the stream, so skipped ones are drawn too.
      for (; drawn < index; drawn++) drawGame(mode, users, stream);
      drawn++;
      return drawGame(mode, users, stream);
    };
  },
};
