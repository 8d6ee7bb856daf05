import { wholeOption } from '../../io/option-schemas.js';
import { z } from '../../io/zod.js';
import type { FamilyOption, GameParameters } from '../family.js';

export const MAX_USERS = 50;

const count = z.number().int().min(0);
export const PARAMETERS = z.object({
  users: count,
  shuffles: count.optional(),
  looks: count.optional(),
  depth: count.optional(),
});
export type LockerParameters = z.infer<typeof PARAMETERS>;

const wholeParameter = (name: string, min: number, max: number, help: string): [string, FamilyOption] => [
  name,
  { schema: wholeOption(min, max), flag: `--${name} <n>`, help },
];

export const OPTIONS = Object.fromEntries([
  wholeParameter(
    'users',
    2,
    MAX_USERS,
    `the number of users, 2 to ${MAX_USERS}; each has one slot and one question`,
  ),
  wholeParameter('shuffles', 1, 20, 'the number of malfunctions before each question, give or take one'),
  wholeParameter('looks', 1, 20, 'the most looks that one user takes'),
  wholeParameter('depth', 1, 100, 'how many states back a snapshot may go'),
]);

/** A game has about users x (shuffles + 2) states. */
export function estimateSize(parameters: GameParameters, order = 0): { bytes: number; work: number } {
  const { users, shuffles = 2 } = PARAMETERS.parse(parameters);
  return {
    bytes: 10_000 + 6000 * order + 20 * users * users * (shuffles + 2),
    work: users * Math.max(1, (users / 10) ** 2) * Math.max(1, (order / 8) ** 2),
  };
}
