import type { ReplayProvider } from '../../providers/replay.js';
import { dig } from '../io/plain-data.js';
import { ASSERTION, gradeGame, gradeRetrieval } from './assertion.js';
import type { AssertionContext, GradingResult, TestCase } from './promptfoo.js';

/** Spares promptfoo from resolving the package for each assertion, and is stored as the reference to it. */
const loadedAssertion = Object.assign(
  (output: unknown, context: AssertionContext): GradingResult => gradeRetrieval(output, context),
  { toJSON: () => ASSERTION, toString: () => ASSERTION },
);

function showCell(output: unknown, context: unknown): unknown {
  return dig(context, 'metadata', 'cell') ?? output;
}

/** Gives one of our test cases its replay provider, and shields it from `defaultTest`. */
export function attach({ providerOutput: _, ...test }: TestCase, provider: ReplayProvider): TestCase {
  return {
    ...test,
    provider,
    assert: test.assert?.map((assertion) =>
      assertion.value === ASSERTION ? { ...assertion, value: loadedAssertion } : assertion,
    ),
    assertScoringFunction: gradeGame,
    options: {
      ...test.options,
      transform: showCell,
      transformVars: (vars: unknown) => vars,
      storeOutputAs: undefined,
    },
  };
}
