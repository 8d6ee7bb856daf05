import type { Round } from '../families/family.js';
import { capital } from '../io/printable.js';
import type { Game } from '../suites/game.js';
import { at } from '../util/lists.js';
import type { Answer } from './play.js';
import { type Advice, remedyFor } from './remedies.js';

export const isRight = ({ gold }: Round, answer: Answer | undefined): boolean => answer === gold;

export const isShortcutProof = (round: Round): boolean =>
  !Object.values(round.shortcuts).some((answer) => isRight(round, answer));

/** Whether each answer is right. */
export const grade = ({ rounds }: Game, answers: readonly Answer[]): boolean[] =>
  answers.map((answer, round) => round < rounds.length && isRight(at(rounds, round), answer));

export function verdictOn(
  game: Game,
  round: number,
  answer: Answer,
  advice?: Advice,
): { right: boolean; why: string } {
  const { answer: due, steps } = game.explain(round);
  if (isRight(at(game.rounds, round), answer)) return { right: true, why: `Right: ${due}.` };
  const why =
    typeof answer === 'string'
      ? `Unanswered (${answer}). ${capital(due)}. Remedy: ${remedyFor(game, answer, advice)}.`
      : `Wrong: ${due}, not ${answer}, because ${steps.join('; ')}.`;
  return { right: false, why };
}

/** How a game ended in which that many answers were right. Undefined if it has no levels. */
export function describeLevel({ topLevel, rounds }: Game, level: number): string | undefined {
  if (!topLevel) return undefined;
  const end = level < topLevel ? `ended at ${at(rounds, level).label}` : 'climbed every rung';
  return `Level ${level} of ${topLevel}: ${end}`;
}

function describeAnswer(round: Round, answer: Answer): string {
  if (typeof answer === 'string') return `? Unanswered (${answer}). The right answer is ${round.gold}.`;
  return `${isRight(round, answer) ? '✓' : '✗'} Answered ${answer}. The right answer is ${round.gold}.`;
}

/** A game at a glance, for promptfoo's table. It holds none of the model's text. */
export function describeCell(game: Game, answers: readonly Answer[]): string {
  if (game.isSingleQuestion) return describeAnswer(at(game.rounds, 0), at(answers, 0));
  const lines = answers.map((answer, index) => {
    const round = at(game.rounds, index);
    if (isRight(round, answer)) return `✓ ${round.label}: answered ${answer}`;
    const given =
      typeof answer === 'string'
        ? `? ${round.label}: unanswered (${answer})`
        : `✗ ${round.label}: answered ${answer}`;
    return `${given}; the right answer is ${round.gold}`;
  });
  const level = describeLevel(game, grade(game, answers).filter(Boolean).length);
  // Two spaces keep the line breaks where the viewer renders Markdown.
  return (level ? [level, ...lines] : lines).join('  \n');
}
