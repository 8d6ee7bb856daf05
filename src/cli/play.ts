import { createInterface } from 'node:readline';
import { readAnswer } from '../answer/read-answer.js';
import { parseOptions } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { printable } from '../io/printable.js';
import { wrapped } from '../report/terminal.js';
import { verdictOn } from '../scoring/verdict.js';
import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import { OPTIONS } from '../suites/options.js';
import { askRound } from '../text/conversation.js';
import { at } from '../util/lists.js';

/** Undefined once the person has left. */
type Ask = (slots: number) => Promise<number | undefined>;

const say = (text: string): void => console.log(wrapped(printable(text)));

/** Says whether the game was played to its end. */
async function playGame(game: Game, ask: Ask): Promise<boolean> {
  const verdicts: ReturnType<typeof verdictOn>[] = [];
  say(`Game ${game.id}. Type a slot number, or q to stop.`);
  for (const [round, text] of game.texts().entries()) {
    const { label, choices, newConversation } = at(game.rounds, round);
    if (game.topLevel) say(`\nQuestion ${round + 1} of ${game.rounds.length}, on the rung "${label}"`);
    say(`\n${askRound(game.header, text, newConversation ? undefined : verdicts.at(-1)?.right).content}`);
    const slot = await ask(choices);
    if (slot === undefined) {
      say(`\nStopped after ${round} of ${game.rounds.length} questions.`);
      return false;
    }
    const verdict = verdictOn(game, round, slot);
    verdicts.push(verdict);
    if (game.topLevel && game.isOver(verdicts.map(({ right }) => right))) break;
    // Without feedback, the reason would tell what the game holds back.
    if (game.header.feedback && !verdict.right) say(verdict.why);
  }
  const right = verdicts.filter((verdict) => verdict.right).length;
  say(['', ...verdicts.map((verdict) => verdict.why)].join('\n'));
  const result = game.topLevel
    ? `climbed ${right} of ${game.rounds.length} rungs`
    : `got ${right} of ${verdicts.length} right`;
  say(`\nYou ${result}: score ${Math.round((100 * right) / game.rounds.length)}.\n`);
  return true;
}

export async function run(flags: Fields): Promise<number> {
  const options = parseOptions(OPTIONS, flags);
  const { games } = selectGames({ ...options, games: options.games ?? 1 });
  const terminal = createInterface({ input: process.stdin, output: process.stdout, prompt: 'Your answer: ' });
  const lines = terminal[Symbol.asyncIterator]();
  let closed = false;
  terminal.on('close', () => {
    closed = true;
  });

  const ask: Ask = async (slots) => {
    for (;;) {
      // Piped answers can still be waiting after the input has closed.
      if (!closed) terminal.prompt();
      const line = await lines.next();
      if (line.done || /^\s*(?:q|quit|exit)\s*$/i.test(line.value)) return undefined;
      const { slot } = readAnswer(line.value, slots);
      if (slot !== null) return slot;
      say(`Type one number from 0 to ${slots - 1}.`);
    }
  };

  try {
    let firstMode: string | undefined;
    for (const game of games) {
      firstMode ??= game.mode;
      if ((!options.modes && game.mode !== firstMode) || !(await playGame(game, ask))) break;
    }
  } finally {
    terminal.close();
  }
  return 0;
}
