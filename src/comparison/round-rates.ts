// An unanswered question says nothing of a model. These are the scores that it might have had with an answer.
import { type Play, rightAnswers } from '../scoring/play.js';
import { range } from '../util/lists.js';

export const leftUnanswered = ({ answers }: Play): boolean =>
  answers.some((answer) => typeof answer === 'string');

/** In points. `chanceOn` gives the chance of a right answer on a round that has none. */
function fillIn(play: Play, chanceOn: (round: number) => number): number {
  const { game, answers, right } = play;
  if (!leftUnanswered(play)) return (100 * rightAnswers(play)) / game.roundCount;
  let [total, reached] = [0, 1];
  for (const round of range(game.roundCount)) {
    const chance = typeof answers[round] === 'number' ? Number(right[round]) : chanceOn(round);
    total += reached * chance;
    if (game.canEndEarly) reached *= chance;
  }
  return (100 * total) / game.roundCount;
}

/** How often one side has been right so far on each round of one kind of game, where it answered. */
export class RoundRates {
  private readonly right: number[] = [];
  private readonly answered: number[] = [];

  add({ answers, right }: Play): void {
    answers.forEach((answer, round) => {
      this.right[round] = (this.right[round] ?? 0) + Number(right[round]);
      this.answered[round] = (this.answered[round] ?? 0) + Number(typeof answer === 'number');
    });
  }

  /** Its unanswered questions count as right. A climb then goes on at the side's rates, which start at 100%. */
  atBest(play: Play): number {
    return fillIn(play, (round) =>
      round < play.answers.length ? 1 : ((this.right[round] ?? 0) + 1) / ((this.answered[round] ?? 0) + 1),
    );
  }

  /** They count at the side's rates, and a round that it has never answered earns nothing. */
  asUsual(play: Play): number {
    return fillIn(play, (round) => (this.right[round] ?? 0) / (this.answered[round] || 1));
  }
}
