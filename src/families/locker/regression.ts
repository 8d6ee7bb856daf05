// Multinomial logistic regression on features that are present or absent.
import { at, sum } from '../../util/lists.js';

const EPOCHS = 6;
/** Values beyond this share one feature. */
const VALUES = 128;
const GROUPS = 16;

export const feature = (group: number, value: number): number => group * VALUES + Math.min(value, VALUES - 1);

/** For each choice, the features that point at it. */
export type Choices = readonly (readonly number[])[];

export interface Example {
  choices: Choices;
  right: number;
}

/** By gradient descent with a falling rate. The function it returns gives the odds of each choice. */
export function train(examples: readonly Example[], rate: number): (choices: Choices) => number[] {
  const weights = new Float64Array(GROUPS * VALUES);
  const computeOdds = (choices: Choices): number[] =>
    choices.map((own) => Math.exp(own.reduce((total, index) => total + (weights[index] ?? 0), 0)));
  for (let epoch = 1; epoch <= EPOCHS; epoch++) {
    for (const { choices, right } of examples) {
      const odds = computeOdds(choices);
      const total = sum(odds);
      choices.forEach((own, choice) => {
        const step = (rate / epoch ** 1.5) * (Number(choice === right) - at(odds, choice) / total);
        for (const index of own) weights[index] = (weights[index] ?? 0) + step;
      });
    }
  }
  return computeOdds;
}

export const likeliest = (odds: readonly number[]): number => odds.indexOf(Math.max(...odds));
