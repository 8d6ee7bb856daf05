// Names, before any request, each setting that would change who plays or how, and that games do not follow.
import { isBare } from '../../providers/wrapper.js';
import { InputError, quote } from '../io/input-error.js';
import type { Fields } from '../io/plain-data.js';
import { findIgnoredModel } from '../model/asked-model.js';
import { FORMAT_REMEDY, findUnreadableFormat } from '../model/reply-format.js';
import { hasIgnoredContextSize } from '../model/vendors/ollama.js';
import { isA } from '../model/vendors/vendor.js';
import { warn } from '../promptfoo/exit.js';
import { hasFlag } from '../promptfoo/flags.js';
import { needsSessionId, settingsText } from '../promptfoo/provider-vars.js';
import { redact } from '../promptfoo/secrets.js';
import { nameOf } from '../promptfoo/selectors.js';
import { findNames, findUses } from '../promptfoo/templates.js';
import { isBarred } from '../promptfoo/transform.js';
import type { Provider, TestSuite } from '../promptfoo/types.js';
import { checkPromptLists } from '../promptfoo/v0.121/unread-prompt-lists.js';
import { ignoredModelNote } from '../scoring/remedies.js';
import type { Layout } from './columns.js';
import type { GameVars } from './game-vars.js';
import { otherTests } from './other-tests.js';
import { shortLabel } from './prompt-marks.js';

const named = (provider: Provider): string => quote(redact(nameOf(provider)));

function checkFormat(config: Fields | undefined, describe: (setting: string) => string): void {
  const setting = findUnreadableFormat(config);
  if (setting) warn(`The schema in ${describe(setting)} has no field for a game's answer: ${FORMAT_REMEDY}.`);
}

function checkDefaultTest({ defaultTest = {} }: TestSuite): void {
  const { provider, assert, threshold, assertScoringFunction, options = {}, vars = {} } = defaultTest;
  if (provider)
    warn(
      'defaultTest.provider plays no game: each column is played by its own provider. To play it, list it under "providers".',
    );
  const grading = Object.entries({
    assert: assert?.length,
    threshold,
    assertScoringFunction,
    'options.storeOutputAs': options.storeOutputAs,
  });
  const unused = grading.filter(([, value]) => value).map(([name]) => name);
  if (unused.length > 0)
    warn(`Games are graded by their own rule and "passAt", without defaultTest's ${unused.join(', ')}.`);
  for (const name of ['transform', 'postprocess'].filter((key) => options[key]))
    warn(`defaultTest.options.${name} is not run on the replies in games. A provider's own "transform" is.`);
  checkFormat(options, (setting) => `defaultTest.options.${setting}`);
  if ('game' in vars) warn('defaultTest.vars.game is replaced by each game.');
}

function checkPrompts({ suite, prompts, columns }: Layout, given: TestSuite): void {
  for (const prompt of prompts) {
    const name = quote(shortLabel(prompt));
    if (!columns.some((column) => column.prompt === prompt))
      warn(
        `No game is played under the prompt ${name}: the "prompts" of the providers or of defaultTest leave it out.`,
      );
    if (prompt.function || isBare(prompt)) continue;
    if (findNames(prompt.raw).includes('_conversation'))
      warn(`_conversation is empty in the prompt ${name}: a game's earlier turns follow it by themselves.`);
    for (const [key, value] of Object.entries(suite.defaultTest?.vars ?? {}))
      if (
        Array.isArray(value) &&
        new RegExp(`\\{\\{\\s*${key.replace(/\W/g, '.')}\\s*\\}\\}`).test(prompt.raw)
      )
        warn(
          `The list in defaultTest.vars.${key} goes whole into the prompt ${name}. To compare its items, write a prompt for each.`,
        );
  }
  // promptfoo supplies {{prompt}} to a config that has no prompts.
  const unsent = given.prompts.filter((prompt) => !prompts.includes(prompt) && prompt.raw !== '{{prompt}}');
  const remote = unsent.filter(({ raw }) => /^(?:langfuse|portkey|helicone):\/\//.test(raw));
  // The rest are for the other tests, which a filter may hide.
  const hidden = hasFlag('--filter-metadata', '--filter-pattern') && suite.prompts === given.prompts;
  for (const prompt of hidden || otherTests(suite).length > 0 ? remote : unsent)
    warn(`No game is played under the prompt ${quote(shortLabel(prompt))}: no {{game}} is to be seen in it.`);
}

function checkProvider(provider: Provider, { suite, columns }: Layout, { sample: vars }: GameVars): void {
  if (!columns.some((column) => column.provider === provider)) {
    warn(`${named(provider)} plays no game: its "prompts" name none that holds {{game}}.`);
    return;
  }
  for (const column of columns.filter((own) => own.provider === provider)) {
    const ignored = findIgnoredModel(provider, column.prompt);
    if (ignored) warn(ignoredModelNote(redact(nameOf(provider)), ignored));
  }
  // A transform may take the answer from any field.
  if (!provider.transform) checkFormat(provider.config, (setting) => `the ${setting} of ${named(provider)}`);
  if (hasIgnoredContextSize(provider))
    warn(
      `Ollama does not take the num_ctx of ${named(provider)} on its OpenAI route, and cuts long games short. Use the provider ollama:chat:MODEL, or start the server with OLLAMA_CONTEXT_LENGTH.`,
    );
  if (isBarred(provider.transform))
    warn(`The inline transform of ${named(provider)} is not run in safe mode. Move it to a file.`);
  const settings = settingsText(provider);
  // defaultTest.providers may keep it from the games.
  const fault = suite.defaultTest?.providers ? warn : fail;
  const templated = isA(provider, 'HttpProvider') || isA(provider, 'WebSocketProvider');
  if (templated && !provider.config?.transformRequest && !/\bprompt\b|file:\/\//.test(settings))
    fault(
      `${named(provider)} would not be sent the game: its request lacks {{prompt}}, which holds the conversation.`,
    );
  else if (findUses('game', settings).length > 0)
    warn(
      `In the settings of ${named(provider)}, {{game}} is the game's name. The conversation is {{prompt}}.`,
    );
  // Another extension may set the id before each game.
  const mayBeSet =
    vars.sessionId !== suite.defaultTest?.vars?.sessionId || (suite.extensions?.length ?? 0) > 1;
  if (needsSessionId(provider) && !mayBeSet)
    (vars.sessionId ? fault : warn)(
      `${named(provider)} would play every game in one session. Set defaultTest.options.transformVars to "{ ...vars, sessionId: context.uuid }", or give it a sessionParser.`,
    );
}

function fail(message: string): never {
  throw new InputError(message);
}

/** Warns of what games go without, and throws where a score would be false. */
export function checkSetup(
  layout: Layout,
  given: TestSuite,
  playing: readonly Provider[],
  vars: GameVars,
): void {
  checkDefaultTest(layout.suite);
  checkPrompts(layout, given);
  checkPromptLists(given, layout.prompts);
  for (const provider of playing) checkProvider(provider, layout, vars);
}
