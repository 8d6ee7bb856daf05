import { FAILSAFE_SCHEMA, load, YAMLException } from 'js-yaml';
import { InputError, messageOf } from '../io/input-error.js';
import { packageFile } from '../io/package-file.js';
import { MB, readText } from '../io/text-file.js';

export interface TemplateShape {
  /** Placeholders; "a|b" asks for either. */
  needs: readonly string[];
  may?: readonly string[];
  multiline?: boolean;
  /** Another family's template, which this one stands in for. */
  replaces?: string;
}

/** The templates that differ from the built-in ones. */
export type WordingChanges = Readonly<Record<string, string | undefined>>;

export function parseYaml(path: string, text: string): unknown {
  try {
    return load(text, { schema: FAILSAFE_SCHEMA });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw new InputError(`${path}: ${messageOf(error)}`);
    throw new InputError(`${path}:${(error.mark?.line ?? 0) + 1}: not valid YAML: ${error.reason}.`);
  }
}

let builtIn: WordingChanges | undefined;

export function wordingWith<Key extends string>(changes?: WordingChanges): Readonly<Record<Key, string>> {
  if (!builtIn) {
    const path = packageFile('datasets/wording/en-1.yaml');
    builtIn = parseYaml(path, readText(path, MB)) as WordingChanges;
  }
  return (changes ? { ...builtIn, ...changes } : builtIn) as Record<Key, string>;
}

/** The templates that change something, in the order on which fingerprints rest; undefined if none does. */
export function listChanges(templates: WordingChanges): WordingChanges | undefined {
  const changed = Object.entries(wordingWith(templates)).filter(([key, text]) => text !== wordingWith()[key]);
  return changed.length > 0 ? Object.fromEntries(changed) : undefined;
}
