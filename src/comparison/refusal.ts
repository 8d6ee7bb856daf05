import { InputError } from '../io/input-error.js';
import type { Side } from './criteria.js';

/** Two sides cannot be judged. The message names the cause and a remedy. */
export class Refusal extends InputError {
  /** `blames`: the replies that it rests on, as those of some sides, or only those from some served models. */
  constructor(
    readonly reason: string,
    readonly blames: { sides: readonly Side[]; served?: readonly string[] } = { sides: [] },
  ) {
    super(`Cannot compare: ${reason}`);
  }
}
