import { randomUUID } from 'node:crypto';
import type { MakeVars } from '../../providers/sessions.js';
import { InputError, messageOf } from '../io/input-error.js';
import { type Fields, isFields } from '../io/plain-data.js';
import { warn } from '../promptfoo/exit.js';
import { settingsText } from '../promptfoo/provider-vars.js';
import { loadVarsTransform } from '../promptfoo/transform.js';
import type { TestSuite } from '../promptfoo/types.js';
import { SAMPLE } from './game-prompts.js';

const NAME = 'defaultTest.options.transformVars';

export interface GameVars {
  /** Undefined if games have no `transformVars`. */
  make?: MakeVars;
  /** The vars of a game whose text is the sample. */
  sample: Fields;
}

/** Tries `transformVars` on a game, since it may have been written for the user's other tests. */
export async function collectGameVars({ defaultTest, providers }: TestSuite): Promise<GameVars> {
  const source = defaultTest?.options?.transformVars;
  const base = { ...defaultTest?.vars, game: SAMPLE };
  if (!source) return { sample: base };
  try {
    const transform = await loadVarsTransform(source);
    const make: MakeVars = async (game, uuid) => {
      const made = await transform(structuredClone({ ...base, game }), uuid);
      if (!isFields(made)) throw new Error(`${NAME} returned no object.`);
      return made;
    };
    const made = await make(SAMPLE, randomUUID());
    if ('game' in made && made.game !== SAMPLE)
      warn(`${NAME} cannot change "game". To add text, write a prompt around {{game}}.`);
    return { make, sample: { ...base, ...made, game: SAMPLE } };
  } catch (error) {
    const fault = `${NAME} fails on a game, whose vars are "game" and those of defaultTest: ${messageOf(error)}`;
    const sessions =
      /uuid|session/i.test(String(source)) ||
      providers.some((provider) =>
        /\{\{\s*\w*(?:session|conversation|thread|chat)_?id/i.test(settingsText(provider)),
      );
    if (sessions)
      throw new InputError(
        `${fault}. Games would share one session, so let it run without the other tests' vars.`,
      );
    warn(`${fault}. Games are played without it.`);
    return { sample: base };
  }
}
