// The user's own tests, in a config that also has games.
import { isBare } from '../../providers/wrapper.js';
import { dig, type Fields } from '../io/plain-data.js';
import { findNames } from '../promptfoo/templates.js';
import type { Prompt, TestCase, TestSuite } from '../promptfoo/types.js';
import { gameRecordOf } from '../results/records.js';

export function otherTests({ tests = [], scenarios = [] }: TestSuite): TestCase[] {
  const inScenarios = scenarios.flatMap((scenario) =>
    [dig(scenario, 'config'), dig(scenario, 'tests')].flat(),
  );
  return [...tests.filter((test) => !gameRecordOf(test)), ...(inScenarios.filter(Boolean) as TestCase[])];
}

/** Each var that one of them sets, with one of its values. */
export function otherVars(suite: TestSuite): Fields {
  return Object.fromEntries(otherTests(suite).flatMap(({ vars }) => Object.entries(vars ?? {})));
}

/** All prompts but those that are only for games. One that also uses a var of theirs serves both. */
export function otherPrompts(suite: TestSuite, gamePrompts: readonly Prompt[]): Prompt[] {
  const theirs = Object.keys(otherVars(suite));
  const namesOf = ({ raw, function: made }: Prompt): string[] =>
    made ? (raw.match(/\w+/g) ?? []) : findNames(raw);
  function serves(prompt: Prompt): boolean {
    const names = namesOf(prompt);
    // A function that does not name the game takes whatever vars it is given.
    const takesAny = prompt.function && theirs.length > 0 && !names.includes('game');
    return !isBare(prompt) && (takesAny || theirs.some((name) => names.includes(name)));
  }
  return suite.prompts.filter((prompt) => !gamePrompts.includes(prompt) || serves(prompt));
}
