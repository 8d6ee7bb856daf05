import { promptListOf, selects } from '../selectors.js';
import type { Prompt, TestSuite } from '../types.js';

/** The prompts of each provider in turn. One that no list names was added by the hook, for all. */
function findRuns(prompts: readonly Prompt[], suite: TestSuite): Prompt[][] {
  const lists = suite.providers.map((provider) => promptListOf(provider, suite));
  const distinct = [...new Set(prompts)];
  const rest = [...prompts];
  const isListed = (prompt: Prompt): boolean => lists.some((list) => selects(list, prompt));
  const runs = lists.map((list) =>
    rest.splice(0, distinct.filter((prompt) => selects(list, prompt) || !isListed(prompt)).length),
  );
  return [...runs, rest];
}

/**
 * On --resume and --retry-errors, promptfoo 0.121 restores one prompt for each column. It finds a row's
 * column by its place, so each prompt is kept once, in an order that leaves every provider's as it was.
 */
export function distinctPrompts(suite: TestSuite, restored: boolean): Prompt[] {
  const keys = suite.prompts.map(({ raw, label, config }) => JSON.stringify([raw, label, config]));
  const prompts = keys.map((key) => suite.prompts[keys.indexOf(key)] as Prompt);
  const left = new Set(prompts);
  const runs = restored ? findRuns(prompts, suite) : [];
  const waits = (prompt: Prompt): boolean =>
    runs.some((run) => run.filter((other) => left.has(other)).indexOf(prompt) > 0);
  return [...left].flatMap(() => {
    const next = [...left].find((prompt) => !waits(prompt)) ?? ([...left][0] as Prompt);
    left.delete(next);
    return next;
  });
}
