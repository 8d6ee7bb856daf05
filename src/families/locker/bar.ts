// The best rule that we know that never works out what the user saw: it does not read who looked.
import type { Mode } from '../../rules/modes.js';
import type { Bar, GameParameters } from '../family.js';
import { IGNORES_WHO, WITH_THEORY } from './learned-rule.js';

/** `scores` are from `npm run bench shortcuts`, and hold only at the parameters that it plays. */
export function measuredBar(
  defaults: GameParameters,
  scores: Partial<Record<Mode, number>>,
): (mode: Mode, parameters: GameParameters) => Bar | undefined {
  return (mode, parameters) => {
    const score = scores[mode];
    const isDefault = Object.entries(defaults).every(([name, value]) => parameters[name] === value);
    if (score === undefined || !isDefault) return undefined;
    return { rule: mode === 'infinite' ? WITH_THEORY : IGNORES_WHO, score };
  };
}
