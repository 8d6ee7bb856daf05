import { isAbsolute, relative } from 'node:path';
import { isBare } from '../../providers/wrapper.js';
import { fingerprint } from '../io/fingerprint.js';
import type { Fields } from '../io/plain-data.js';
import { oneLine } from '../io/printable.js';
import { configFolders } from '../promptfoo/paths.js';
import { mayStorePrompts } from '../promptfoo/storage.js';
import { findNames } from '../promptfoo/templates.js';
import type { Prompt } from '../promptfoo/types.js';
import type { PromptMark } from '../results/prompt-mark.js';

const LONGEST_LABEL = 40;

/** Without a label of the user's, promptfoo makes one of the file's path and the prompt's text. */
export function shortLabel({ label, raw }: Prompt): string {
  if (label === raw) return mayStorePrompts() ? oneLine(raw, LONGEST_LABEL) : 'prompt';
  const text = label.indexOf(`: ${raw.slice(0, 50)}`);
  const name = text > 0 ? label.slice(0, text).replace(/: .*\.txt$/, '') : label;
  const isPath = isAbsolute(name) || /\.(?:txt|md|j2|jsonl?|ya?ml|[cm]?[jt]s|py|sh)(?::[\w.]+)?$/.test(name);
  return oneLine(isPath ? relative(configFolders()[0] ?? '.', name).replaceAll('\\', '/') : name);
}

const hasConfig = ({ config }: Prompt): boolean => Object.keys(config ?? {}).length > 0;

/**
 * The mark of each prompt but the bare one. `options` and `vars` are those of `defaultTest`: a prefix
 * wraps the game too, and a var may hold the system prompt.
 */
export function markPrompts(
  prompts: readonly Prompt[],
  options: Fields,
  vars: Fields,
): Map<Prompt, PromptMark> {
  const [prefix, suffix] = [String(options.prefix ?? ''), String(options.suffix ?? '')];
  const bare = prefix || suffix ? [] : prompts.filter(isBare);
  const unmarked = bare.length === 1 ? bare[0] : bare.find((prompt) => !hasConfig(prompt));
  const marks = new Map<Prompt, PromptMark>();
  for (const prompt of prompts.filter((other) => other !== unmarked)) {
    const raw = prompt.function ? prompt.raw : prefix + prompt.raw + suffix;
    const name = shortLabel(prompt.label === prompt.raw ? { ...prompt, raw, label: raw } : prompt);
    const used = prompt.function ? [name, vars] : findNames(raw).map((key) => vars[key]);
    const taken = [...marks.values()];
    const text = fingerprint(JSON.stringify([raw, hasConfig(prompt) && prompt.config, used]), 8);
    // The same text under two labels is two columns all the same.
    const id = taken.some((mark) => mark.id === text) ? fingerprint(text + prompt.label, 8) : text;
    marks.set(prompt, { label: name, id });
  }
  const labels = [...marks.values()].map(({ label }) => label);
  for (const mark of marks.values())
    if (labels.indexOf(mark.label) !== labels.lastIndexOf(mark.label)) mark.label += ` ${mark.id}`;
  return marks;
}
