export { Baseline } from './providers/baseline.js';
export { type Reading, type Reason, readAnswer } from './src/answer/read-answer.js';
export type { NamedSubject, Subject } from './src/answer/subject.js';
export type { Audit } from './src/audit/audit.js';
export type { Comparison } from './src/comparison/comparison.js';
export type {
  LadderLine as LadderGame,
  Line as Game,
  LineRound as Round,
  QuestionLine as LadderQuestion,
} from './src/families/registry.js';
export * from './src/library/index.js';
export type { Plan } from './src/planning/make-plan.js';
export { gradeRetrieval } from './src/plugin/assertion.js';
export { afterAll, beforeEach, hook } from './src/plugin/hook.js';
export { tests } from './src/plugin/tests.js';
export type { Mode } from './src/rules/modes.js';
export type { GameEvent } from './src/rules/types.js';
export type { Scorecard } from './src/scoring/scorecard.js';
export { generateGames } from './src/suites/games.js';
export type { Options } from './src/suites/options.js';
