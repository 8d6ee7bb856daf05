import { believedSlot, findSlot, pictures } from '../../rules/oracle.js';
import type { Visit } from '../../rules/reducer.js';
import { at } from '../../util/lists.js';
import { labelled, type Question } from '../locker/question.js';

export const SHORTCUTS = ['first-slot', 'true-slot', 'own-belief', 'shorter-chain', 'inner-belief'];

export function buildQuestion(visit: Visit): Question {
  const { world, user, chain = [] } = visit;
  const minds = pictures(world, chain);
  const prefixes = minds.map(({ state }) => findSlot(world, state, user));
  const shortcuts: Question['shortcuts'] = {};
  if (chain.length > 1) shortcuts['own-belief'] = at(prefixes, 0);
  if (chain.length > 2) shortcuts['shorter-chain'] = at(prefixes, -2);
  if (chain.length > 1) shortcuts['inner-belief'] = believedSlot(world, user, chain.slice(-1));
  const belief = { gold: at(prefixes, -1), updated: at(minds, -1).state > 0, depth: null };
  return Object.assign(labelled(visit, belief, shortcuts), { prefixes });
}
