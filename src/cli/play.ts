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

function describeResult({ topLevel, roundCount }: Game, right: number): string {
  const result = topLevel ? `climbed ${right} of ${topLevel} rungs` : `got ${right} of ${roundCount} right`;
  return `You ${result}: score ${Math.round((100 * right) / roundCount)}.`;
}

/** Whether each answer was right. Undefined if the person left before the end. */
async function playGame(game: Game, ask: Ask): Promise<boolean[] | undefined> {
  const right: boolean[] = [];
  const reasons: string[] = [];
  say(`Game ${game.id}. Type a slot number, or q to stop.`);
  for (const [round, text] of game.texts().entries()) {
    const { label, choices, newConversation } = at(game.rounds, round);
    if (game.isSingleQuestion) say(`\nA question on the rung "${label}"`);
    else if (game.hasRungs) say(`\nQuestion ${round + 1} of ${game.roundCount}, on the rung "${label}"`);
    say(`\n${askRound(game.header, text, newConversation ? undefined : right.at(-1)).content}`);
    const slot = await ask(choices);
    if (slot === undefined) {
      if (!game.isSingleQuestion) say(`\nStopped after ${round} of ${game.roundCount} questions.`);
      return undefined;
    }
    const verdict = verdictOn(game, round, slot);
    right.push(verdict.right);
    reasons.push(verdict.why);
    if (game.isOver(right)) break;
    // Without feedback, the reason would tell what the game holds back.
    if (game.header.feedback && !verdict.right) say(verdict.why);
  }
  const result = game.isSingleQuestion ? [] : ['', describeResult(game, right.filter(Boolean).length)];
  say(['', ...reasons, ...result, ''].join('\n'));
  return right;
}

/** Single questions are scored together, at the end. Unless `allModes`, only the first mode is played. */
async function playGames(games: Iterable<Game>, allModes: boolean, ask: Ask): Promise<void> {
  const singles: boolean[] = [];
  let firstMode: string | undefined;
  for (const game of games) {
    firstMode ??= game.mode;
    if (!allModes && game.mode !== firstMode) {
      // Single questions come with the modes in turn, and other games mode by mode.
      if (game.isSingleQuestion) continue;
      break;
    }
    const right = await playGame(game, ask);
    if (!right) break;
    if (game.isSingleQuestion) singles.push(...right);
  }
  const right = singles.filter(Boolean).length;
  if (singles.length > 0)
    say(
      `\nYou got ${right} of ${singles.length} right: score ${Math.round((100 * right) / singles.length)}.`,
    );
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
    await playGames(games, options.modes !== undefined, ask);
  } finally {
    terminal.close();
  }
  return 0;
}
