import type { CallContext } from '../src/promptfoo/types.js';
import type { GameRecord } from '../src/results/records.js';

/** What the model's provider may see: neither the game's events nor its gold answers. */
export function withoutAnswers(context: CallContext, { wording }: GameRecord): CallContext {
  const { originalProvider: _, test, prompt, ...rest } = context;
  const { beliefHistory: _game, ...metadata } = test?.metadata ?? {};
  const {
    disableDefaultAsserts,
    disableVarExpansion,
    disableConversationVar,
    transform,
    transformVars,
    storeOutputAs,
    ...config
  } = prompt?.config ?? {};
  return {
    ...rest,
    prompt: prompt && { ...prompt, config },
    test: {
      description: test?.description,
      vars: test?.vars,
      metadata: { ...metadata, ...(wording && { wording }) },
    },
  };
}
