import { InputError } from '../src/io/input-error.js';
import type { Fields } from '../src/io/plain-data.js';
import type { ModelClient } from '../src/model/client.js';
import type { ChatMessage } from '../src/model/prompt.js';
import { needsSessionId } from '../src/promptfoo/provider-vars.js';
import type { CallContext } from '../src/promptfoo/types.js';
import type { GameRecord } from '../src/results/records.js';
import { Baseline } from './baseline.js';
import { deriveUuid, freshVars, type MakeVars, withFreshVars } from './sessions.js';
import { withoutAnswers } from './without-answers.js';
import { isBare, unwrapped, wrapOf } from './wrapper.js';

/** One row of promptfoo's table: a game, for one column and repeat. */
export interface Row {
  client: ModelClient;
  record: GameRecord;
  context: CallContext;
  /** The column's prompt, with the game's name as `{{game}}`. */
  rendered: string;
  /** How messages name that prompt. */
  promptLabel: string;
  makeVars: MakeVars | undefined;
}

export interface Conversation {
  messages: ChatMessage[];
  context: CallContext;
}

/** All but promptfoo's own vars, which change with every eval. */
export const userVars = ({ vars = {} }: CallContext): Fields =>
  Object.fromEntries(Object.entries(vars).filter(([name]) => !name.startsWith('__')));

/** Starts a conversation with the round's text, in the column's prompt and in a session of its own. */
export async function startConversation(
  row: Row,
  round: number,
  text: string,
  oneOfMany: boolean,
): Promise<Conversation> {
  const { client, record, context: given } = row;
  const context = withoutAnswers(given, record);
  // A baseline reads the game's sentences and follows no instruction.
  if (client.model instanceof Baseline) return { context, messages: unwrapped(text) };
  const { prompt, test, repeatIndex, vars = {} } = given;
  const testVars = test?.vars ?? {};
  const seed = client.journal?.seed;
  const place = [prompt?.label, prompt?.raw, context.prompt?.config, vars.game, repeatIndex, round];
  const fresh = await freshVars(row.makeVars, testVars, deriveUuid(seed && JSON.stringify([seed, place])));
  if (
    oneOfMany &&
    vars.sessionId &&
    !('sessionId' in fresh) &&
    (!client.vendor || needsSessionId(client.model))
  )
    throw new InputError(
      'Each round of this game is a new conversation, but "sessionId" is set once for the game. Make it from context.uuid in defaultTest.options.transformVars.',
    );
  const wrap =
    !prompt || isBare(prompt)
      ? unwrapped
      : wrapOf(withFreshVars(row.rendered, testVars, fresh), String(vars.game), row.promptLabel);
  return {
    context: {
      ...context,
      vars: { ...vars, ...fresh },
      test: { ...context.test, vars: { ...testVars, ...fresh } },
    },
    messages: wrap(text),
  };
}
