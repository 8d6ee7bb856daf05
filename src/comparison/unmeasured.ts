// Says why a side was not measured, and what to do about it.
import { quote } from '../io/input-error.js';
import { plural } from '../io/printable.js';
import type { Unanswered } from '../scoring/unanswered.js';
import { sum } from '../util/lists.js';
import type { Compared, ComparedMode, ComparedSide } from './comparison.js';
import { isUnanswered } from './judge.js';

export const findCommonest = (all: readonly Unanswered[]): Unanswered =>
  all.reduce((most, one) => (one.questions > most.questions ? one : most));

/** The commonest reason, with a reply that shows it. */
export function describeUnanswered(all: readonly Unanswered[]): string {
  const { reason, commonest, questions } = findCommonest(all);
  const share = all.length > 1 ? `in ${questions.toLocaleString('en-US')} of them: ` : '';
  if (reason === 'cut off') return `${share}cut off at the token limit`;
  return `${share}${reason}${commonest ? `, such as ${quote(commonest.text)}` : ''}`;
}

export function describeLeftUnanswered({ unanswered, replies }: ComparedSide): string {
  const questions = sum(unanswered.map((one) => one.questions));
  return `left ${questions.toLocaleString('en-US')} of its ${plural(replies, 'question')} unanswered (${describeUnanswered(unanswered)})`;
}

export const explainHeld = (base: ComparedSide): string =>
  `the base, ${base.model}, ${describeLeftUnanswered(base)}. Had it answered them, the new model might be worse. Remedy: ${findCommonest(base.unanswered).remedy}.`;

const ROLES = { base: 'the base', new: 'the new model' };

/** For an overall row that has unmeasured sides, and its modes. */
export function explainUnmeasured(
  overall: Pick<Compared, 'setup' | 'base' | 'new' | 'unmeasured'>,
  modes: readonly Pick<ComparedMode, 'mode' | 'unmeasured'>[],
): string {
  const lacking = modes.filter(({ unmeasured }) => unmeasured?.length);
  const found = (overall.unmeasured ?? []).flatMap((role) => {
    const side = overall[role];
    if (!side) return [];
    const who = `${ROLES[role]}, ${side.model},`;
    if (isUnanswered(side) || lacking.some((row) => row.unmeasured?.includes(role)))
      return {
        cause: `${who} ${describeLeftUnanswered(side)}`,
        remedy: findCommonest(side.unanswered).remedy,
      };
    return {
      cause: `${who} is not above chance (it scores ${side.score?.value.toFixed(1)}, and guessing ${side.chance.toFixed(1)})`,
      remedy: `check that the whole text reaches the model${overall.setup.startsWith('ladder') ? '; if it does, the model is too weak for these rungs' : ', or use easier games, such as suite ladder'}`,
    };
  });
  const remedies = new Set(found.map(({ remedy }) => remedy));
  if (overall.new.aboveChance) remedies.add('or give --min, so that a floor decides in each mode');
  const partly = lacking.length > 0 && lacking.length < modes.length;
  const where = partly ? ` in ${lacking.map(({ mode }) => mode).join(' and ')}` : '';
  return `${found.map(({ cause }) => cause).join(', and ')}, so a pass would mean nothing${where}. Remedy: ${[...remedies].join('; ')}.`;
}
