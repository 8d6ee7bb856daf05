import type { Family } from './family.js';
import { ladder } from './ladder/family.js';
import type { LadderLine, QuestionLine } from './ladder/line.js';
import { singleQuestions } from './ladder/single-questions.js';
import { locker } from './locker/family.js';
import type { Line } from './locker/line.js';
import { nested } from './nested/family.js';

export const FAMILIES: readonly Family[] = [locker, nested, ladder, singleQuestions];

export type { LineRound } from './locker/line.js';
export type { LadderLine, Line, QuestionLine };

/** What `generateGames` gives for a suite's name, and the value of `climb`. */
export type LineOf<Suite, Climb = true> = Suite extends 'ladder' | `ladder@${number}`
  ? Climb extends true
    ? LadderLine
    : Climb extends false
      ? QuestionLine
      : LadderLine | QuestionLine
  : Line;

/** The families' own options, as `generateGames` takes them. */
export interface FamilyOptions {
  users?: number | string;
  shuffles?: number | string;
  looks?: number | string;
  depth?: number | string;
  orders?: number | string | readonly (number | string)[];
  rungs?: number | string | readonly (number | string)[];
  climb?: boolean | string;
}
