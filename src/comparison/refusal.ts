import { InputError } from '../io/input-error.js';
import type { Side } from './criteria.js';

/** The replies that a refusal rests on. */
export interface Blames {
  /** All replies of these sides, or with `served` only those from such models. */
  sides: readonly Side[];
  served?: readonly string[];
  /** Also the base's replies that hold no answer, and may be a server's notices. */
  notices?: boolean;
}

/** Two sides cannot be judged. The message names the cause and a remedy. */
export class Refusal extends InputError {
  constructor(
    readonly reason: string,
    readonly blames: Blames = { sides: [] },
  ) {
    super(`Cannot compare: ${reason}`);
  }
}
