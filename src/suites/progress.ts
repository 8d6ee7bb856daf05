import type { Game } from './game.js';
import type { Selection } from './games.js';

const QUIET_MS = 500;
const REDRAW_MS = 200;

export interface Progress {
  tick(): void;
  end(): void;
}

/** A counter on standard error, shown only on a terminal and only once work has taken a while. */
export function progress(noun: string, total?: number): Progress {
  let done = 0;
  let shown = false;
  let due = process.stderr.isTTY ? Date.now() + QUIET_MS : Infinity;
  return {
    tick() {
      done++;
      if (due === Infinity || Date.now() < due) return;
      due = Date.now() + REDRAW_MS;
      shown = true;
      process.stderr.write(
        `\r${done.toLocaleString('en-US')}${total ? ` of ${total.toLocaleString('en-US')}` : ''} ${noun}`,
      );
    },
    end() {
      if (shown) process.stderr.write('\r\x1b[K');
    },
  };
}

export function* gamesWithProgress(selection: Selection): Generator<Game> {
  const counter = progress('games', selection.size?.games);
  try {
    for (const game of selection.games) {
      counter.tick();
      yield game;
    }
  } finally {
    counter.end();
  }
}
