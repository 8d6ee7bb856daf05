// On the page of a comparison: which model faces which, and who is behind in each game.
import { type Model, type Play, rightAnswers } from '../../scoring/play.js';
import { isScored } from '../../scoring/sample.js';
import { mean } from '../../util/lists.js';

export interface Pairing {
  side: 'base' | 'new';
  rival: Model;
}

/**
 * A verdict's plays come pair by pair, with a base in column 0 and its new model in column 1. Without a verdict,
 * the results of one gate still name their two sides.
 */
export function pairModels(plays: readonly Play[], judged: boolean): Map<Model, Pairing> {
  const models = [...new Set(plays.map(({ model }) => model))];
  const [bases, news] = ['base', 'new'].map((side, column) =>
    models.filter((model) => (judged ? model.column === column : model.side === side)),
  ) as [Model[], Model[]];
  const pairings = new Map<Model, Pairing>();
  if (bases.length !== news.length || (!judged && bases.length > 1)) return pairings;
  for (const [index, base] of bases.entries()) {
    const next = news[index] as Model;
    pairings.set(base, { side: 'base', rival: next }).set(next, { side: 'new', rival: base });
  }
  return pairings;
}

/** Of one game's plays. As in the verdict, an unanswered question scores 0, and a game with an error is left out. */
export function isBehind(plays: readonly Play[], model: Model, rival: Model): boolean {
  const score = (player: Model): number =>
    mean(plays.filter((play) => play.model === player && isScored(play)).map(rightAnswers));
  return score(model) < score(rival);
}
