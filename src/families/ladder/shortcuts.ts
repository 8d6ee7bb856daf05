import type { Mode } from '../../rules/modes.js';
import { at } from '../../util/lists.js';
import { Oracle } from './oracle.js';
import { isOverheard } from './story.js';

export const SHORTCUTS = [
  'first-slot',
  'true-slot',
  'ignore-age',
  'ignore-theory',
  'own-belief',
  'shorter-chain',
  'inner-belief',
  'ignore-overhearing',
] as const;

export type ShortcutAnswers = Partial<Record<(typeof SHORTCUTS)[number], number>>;

/** What each shortcut would answer, where the story has the thing that it leaves out. */
export function answerByShortcuts(oracle: Oracle, mode: Mode): ShortcutAnswers {
  const { story } = oracle;
  const { chain } = story;
  const answers: ShortcutAnswers = { 'first-slot': oracle.findSlot(0), 'true-slot': oracle.findSlot(-1) };
  if (chain.length === 0) return answers;
  const { state, monitor } = at(oracle.pictures(), -1);
  if (mode !== 'zero') answers['ignore-age'] = oracle.findSlot(monitor);
  if (mode === 'infinite') answers['ignore-theory'] = oracle.findSlot(state);
  if (chain.length > 1) answers['own-belief'] = oracle.believed(chain.slice(0, 1));
  if (chain.length > 2) answers['shorter-chain'] = oracle.believed(chain.slice(0, -1));
  if (chain.length > 1) answers['inner-belief'] = oracle.believed(chain.slice(-1));
  if (story.events.some(isOverheard)) answers['ignore-overhearing'] = new Oracle(story, 'ignored').believed();
  return answers;
}
