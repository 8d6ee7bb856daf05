import { isBare } from '../../providers/wrapper.js';
import { InputError, quote } from '../io/input-error.js';
import type { Fields } from '../io/plain-data.js';
import { warn } from '../promptfoo/exit.js';
import { nameOf, promptListOf, selects } from '../promptfoo/selectors.js';
import type { Prompt, Provider, TestSuite } from '../promptfoo/types.js';
import type { PromptMark } from '../results/prompt-mark.js';
import { BARE_PROMPT } from '../scoring/play.js';
import { isGamePrompt } from './game-prompts.js';
import { otherVars } from './other-tests.js';
import { markPrompts, shortLabel } from './prompt-marks.js';

/** One provider under one prompt. */
export interface Column {
  provider: Provider;
  prompt: Prompt;
  /** Absent for bare `{{game}}`. */
  wrapper?: PromptMark | undefined;
}

export interface Layout {
  /** The suite, with `{{game}}` added if no prompt holds it. */
  suite: TestSuite;
  /** The prompts that hold the game, whether or not a provider plays under them. */
  prompts: Prompt[];
  columns: Column[];
}

const BARE: Prompt = { raw: BARE_PROMPT, label: BARE_PROMPT };

async function findGamePrompts(suite: TestSuite, sampleVars: Fields): Promise<Prompt[]> {
  const theirs = otherVars(suite);
  if ('game' in theirs) {
    warn(
      'Other tests set a var named "game", so prompts that wrap it are left to them. Rename it to play games under those.',
    );
    return suite.prompts.filter(isBare);
  }
  const prompts: Prompt[] = [];
  for (const prompt of suite.prompts) {
    // With the other tests' vars, a function of theirs does not fail and fill the log.
    const vars = prompt.function ? { ...theirs, ...sampleVars } : sampleVars;
    if (await isGamePrompt(prompt, suite, vars)) prompts.push(prompt);
  }
  return prompts;
}

/** A test case can name its prompts only by label, and a row is traced to its prompt by label. */
function checkLabels(prompts: readonly Prompt[], suite: TestSuite): void {
  for (const prompt of prompts) {
    const rival = suite.prompts.find(
      (other) =>
        other !== prompt &&
        (prompts.includes(other) ? other.label === prompt.label : selects([prompt.label], other)),
    );
    if (rival)
      throw new InputError(
        `promptfoo cannot tell the prompts ${quote(shortLabel(prompt))} and ${quote(shortLabel(rival))} apart. Give each a label of its own, of which neither starts the other.`,
      );
  }
}

/** If no provider's list has the one prompt for games, the lists are about the other tests, and all play. */
function withBare(suite: TestSuite, prompt: Prompt): TestSuite {
  const lists = suite.providers.map((provider) => [nameOf(provider), promptListOf(provider, suite)] as const);
  const known = suite.prompts.includes(prompt);
  if (known && lists.some(([, list]) => selects(list, prompt))) return suite;
  const longer = lists.flatMap(([name, list]) => (list ? [[name, [...list, prompt.label]]] : []));
  return {
    ...suite,
    prompts: known ? suite.prompts : [...suite.prompts, prompt],
    providerPromptMap: { ...suite.providerPromptMap, ...Object.fromEntries(longer) },
  };
}

/** Who plays our games under which prompt. `sampleVars` are the vars of a game whose text is the sample. */
export async function layOutColumns(given: TestSuite, sampleVars: Fields): Promise<Layout> {
  const found = await findGamePrompts(given, sampleVars);
  const [first = BARE, ...more] = found;
  const prompts = [first, ...more];
  const suite = more.length === 0 && isBare(first) ? withBare(given, first) : given;
  checkLabels(prompts, suite);
  const { prompts: defaults, options = {}, vars = {} } = suite.defaultTest ?? {};
  const marks = markPrompts(prompts, options, vars);
  // A default that names no prompt for games is about the other tests.
  const chosen = prompts.filter((prompt) => selects(defaults, prompt));
  const columns = suite.providers.flatMap((provider) => {
    const list = suite === given ? promptListOf(provider, suite) : undefined;
    return (chosen.length > 0 ? chosen : prompts)
      .filter((prompt) => selects(list, prompt))
      .map((prompt) => ({ provider, prompt, wrapper: marks.get(prompt) }));
  });
  if (columns.length === 0 && suite.providers.length > 0)
    throw new InputError(
      `No provider's "prompts" names a prompt that holds {{game}}: ${prompts.map((prompt) => quote(shortLabel(prompt))).join(', ')}. Add one by its label.`,
    );
  return { suite, prompts, columns };
}

/** Cuts the suite to these columns. Labels match by their start, so each prompt gets an id that cannot. */
export function keptTo({ suite, prompts }: Layout, columns: readonly Column[]): Layout {
  const kept = prompts.filter((prompt) => columns.some((column) => column.prompt === prompt));
  const copies = new Map(kept.map((prompt, index) => [prompt, { ...prompt, id: `belief-history-${index}` }]));
  const own = columns.map((column) => ({
    ...column,
    prompt: copies.get(column.prompt) as Prompt & { id: string },
  }));
  const providers = [...new Set(columns.map(({ provider }) => provider))];
  const lists = providers.map((provider) => [
    nameOf(provider),
    own.filter((column) => column.provider === provider).map(({ prompt }) => prompt.id),
  ]);
  return {
    suite: {
      ...suite,
      providers,
      prompts: [...copies.values()],
      providerPromptMap: Object.fromEntries(lists),
      defaultTest: { ...suite.defaultTest, providers: undefined },
      scenarios: [],
    },
    prompts: [...copies.values()],
    columns: own,
  };
}
