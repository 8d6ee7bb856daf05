import { readFileSync } from 'node:fs';
import { isBare, isChat, wrapOf } from '../../providers/wrapper.js';
import { InputError, messageOf, quote } from '../io/input-error.js';
import { type Fields, isFields, tryJson } from '../io/plain-data.js';
import { warn } from '../promptfoo/exit.js';
import { besideConfig } from '../promptfoo/paths.js';
import { findNames, findUses } from '../promptfoo/templates.js';
import type { Prompt, TestSuite } from '../promptfoo/types.js';
import { checkNotLost } from '../promptfoo/v0.121/lost-functions.js';
import { shortLabel } from './prompt-marks.js';

/** Stands in for a game. It has what a filter or a function might change: lines, case, quotes, digits and length. */
export const SAMPLE = `User 1 looks at the "locker" & leaves.\n\n${"Slot 2: user 3's item, <SLOT>.\n".repeat(200)}Answer: 4?`;
/** These quote or indent the text for JSON or YAML, or leave it as it is. */
const HARMLESS_FILTERS = ['safe', 'string', 'trim', 'dump', 'indent', 'default', 'd'];

const withoutLayout = (text: string): string => text.replace(/\\n|\\|\s/g, '');
const holdsSample = (value: unknown): boolean =>
  withoutLayout(typeof value === 'string' ? value : String(JSON.stringify(value))).includes(
    withoutLayout(SAMPLE),
  );
const mentionsGame = ({ raw }: Prompt): boolean => /\bgame\b/.test(raw);

function changesGame(prompt: Prompt, how: string): InputError {
  return new InputError(
    `The prompt ${quote(shortLabel(prompt))} changes the game's text ${how}, so the right answers might no longer follow from it. Pass it on whole; the "wording" option changes its words.`,
  );
}

/** A var's text, as promptfoo will load it. */
export function textOfVar(value: unknown): unknown {
  const path = /^file:\/\/(.+\.(?:txt|md|j2|json|ya?ml))$/.exec(typeof value === 'string' ? value : '')?.[1];
  try {
    return path ? readFileSync(besideConfig(path), 'utf8') : value;
  } catch {
    return value;
  }
}

/** Whether a template takes the game, itself or through another var. */
function takesGame(template: string, prompt: Prompt, suite: TestSuite, vars: Fields): boolean {
  const used = findNames(template).filter((name) => Object.hasOwn(vars, name));
  const texts = [
    template,
    ...used.map((name) => textOfVar(vars[name])).filter((text) => typeof text === 'string'),
  ];
  const carriers = used.filter((name) => holdsSample(vars[name]));
  const uses = texts.flatMap((text) => ['game', ...carriers].flatMap((name) => findUses(name, text)));
  for (const name of uses.flat()) {
    const own = suite.nunjucksFilters?.[name];
    if (!(own ? keepsSample(own) : HARMLESS_FILTERS.includes(name)))
      throw changesGame(prompt, `with the filter "${name}"`);
  }
  return uses.length > 0;
}

function keepsSample(filter: (text: string) => unknown): boolean {
  try {
    return holdsSample(filter(SAMPLE));
  } catch {
    // It needs its arguments. The rendered prompt is checked before each game.
    return true;
  }
}

/** Finds a chat that cannot be played now, where it can be read without rendering. */
function checkChat(template: string, prompt: Prompt): void {
  const chat = tryJson(template);
  if (!chat || !isChat(template)) return;
  const named = JSON.stringify(chat).replaceAll(JSON.stringify(SAMPLE).slice(1, -1), '{{}}');
  wrapOf(named.replace(/\{\{.*?\}\}/g, 'GAME'), 'GAME', shortLabel(prompt));
}

/** What a prompt function gives for the sample, as promptfoo would go on to render it. */
async function outputOf(prompt: Prompt, suite: TestSuite, vars: Fields): Promise<string> {
  const result = await prompt.function?.({ vars: { ...vars }, provider: suite.providers[0] });
  const output = isFields(result) && 'prompt' in result ? result.prompt : result;
  return typeof output === 'string' ? output : JSON.stringify(tryJson(JSON.stringify(output)));
}

async function functionTakesGame(prompt: Prompt, suite: TestSuite, vars: Fields): Promise<boolean> {
  let output: string;
  try {
    output = await outputOf(prompt, suite, vars);
  } catch (error) {
    if (!mentionsGame(prompt)) return false;
    const fault = `The prompt ${quote(shortLabel(prompt))} fails on a game: ${messageOf(error)}`;
    // The functions of one Python file share its text, so the mention may be another's.
    if (suite.prompts.filter(({ raw }) => raw === prompt.raw).length < 2) throw new InputError(fault);
    warn(`${fault} No game is played under it.`);
    return false;
  }
  if (holdsSample(tryJson(output) ?? output) || takesGame(output, prompt, suite, vars)) {
    if (output.includes(JSON.stringify(SAMPLE).slice(1, -1))) checkChat(output, prompt);
    return true;
  }
  if (/user 1 looks|user 3's item|answer: 4\?/i.test(output)) throw changesGame(prompt, 'in its function');
  return false;
}

/**
 * Whether games are played under a prompt. `vars` are those of a game whose text is the sample.
 * Throws for a prompt that is meant for games, but could not send them whole.
 */
export async function isGamePrompt(prompt: Prompt, suite: TestSuite, vars: Fields): Promise<boolean> {
  if (prompt.function) return functionTakesGame(prompt, suite, vars);
  checkNotLost(prompt);
  const name = quote(shortLabel(prompt));
  if (prompt.raw.includes('{"[object Object]":null}'))
    throw new InputError(`The prompt ${name} has a {{ }} that YAML reads as a map. Put it in quotes.`);
  if (!isBare(prompt) && !takesGame(prompt.raw, prompt, suite, vars)) return false;
  const { prefix, suffix } = suite.defaultTest?.options ?? {};
  if ((prefix || suffix) && isChat(prompt.raw))
    throw new InputError(
      `A prefix or suffix would go outside the messages of the prompt ${name}. Move it from defaultTest.options into a message.`,
    );
  checkChat(prompt.raw, prompt);
  return true;
}
