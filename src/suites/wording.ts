// Checks a user's own templates against those of every family.
import { FAMILIES } from '../families/registry.js';
import { InputError, quote, unknownName } from '../io/input-error.js';
import { isFields } from '../io/plain-data.js';
import { lineAt, MB, readText } from '../io/text-file.js';
import { listPlaceholders } from '../text/template.js';
import {
  listChanges,
  parseYaml,
  type TemplateShape,
  type WordingChanges,
  wordingWith,
} from '../text/wording.js';
import type { CheckedOptions } from './options.js';

const SHAPES = new Map(FAMILIES.flatMap(({ presenting }) => Object.entries(presenting.templates)));

function findFault({ needs, may = [], multiline }: TemplateShape, template: unknown): string | undefined {
  if (typeof template !== 'string' || !template.trim()) {
    return `must be text, got ${quote(template)}. Put quotes around a template that starts with "{"`;
  }
  if (!multiline && template.trim().includes('\n')) return 'must be one line';
  const used = listPlaceholders(template);
  const allowed = [...needs.flatMap((need) => need.split('|')), ...may];
  const stray = used.find((name) => !allowed.includes(name));
  if (stray)
    return `cannot use {${stray}}. Allowed: ${allowed.map((name) => `{${name}}`).join(', ') || 'none'}`;
  const missing = needs.find((need) => !need.split('|').some((name) => used.includes(name)));
  return (
    missing &&
    `must contain {${missing.replace('|', '} or {')}}, or the answers would not follow from the text`
  );
}

function checkTemplates(value: unknown, placeOf: (key?: string) => string): WordingChanges {
  if (!isFields(value)) throw new InputError(`${placeOf()}: expected lines of the form "key: template".`);
  const stray = Object.keys(value).find((key) => !SHAPES.has(key));
  if (stray !== undefined)
    throw new InputError(`${placeOf(stray)}: ${unknownName('template', stray, [...SHAPES.keys()])}`);
  const templates: Record<string, string> = {};
  for (const [key, shape] of [...SHAPES].filter(([name]) => name in value)) {
    const fault = findFault(shape, value[key]);
    if (fault) throw new InputError(`${placeOf(key)}: "${key}" ${fault}.`);
    templates[key] = String(value[key]).trim();
  }
  return templates;
}

/** Checks a user's templates and keeps those that change something; undefined if none does. */
export function checkWording(value: unknown, placeOf: (key?: string) => string): WordingChanges | undefined {
  const changes = listChanges(checkTemplates(value, placeOf));
  const wording = wordingWith(changes);
  // No game has both a template and one that replaces it.
  const roleOf = (key: string): string => SHAPES.get(key)?.replaces ?? key;
  for (const key of Object.keys(changes ?? {})) {
    const twin = Object.keys(wordingWith()).find(
      (other) => roleOf(other) !== roleOf(key) && wording[other] === wording[key],
    );
    if (twin && SHAPES.get(key)?.needs.length)
      throw new InputError(
        `${placeOf(key)}: "${key}" and "${twin}" read the same; a model must tell them apart.`,
      );
  }
  return changes;
}

export function readWording(path: string): WordingChanges | undefined {
  const text = readText(path, MB);
  return checkWording(parseYaml(path, text), (key) => {
    const offset = key === undefined ? 0 : `\n${text}`.indexOf(`\n${key}:`);
    return `${path}:${lineAt(text, offset)}`;
  });
}

/** The value of the option `wording`: a path, or the templates. */
export function loadWording(wording: CheckedOptions['wording']): WordingChanges | undefined {
  if (typeof wording === 'string') return readWording(wording);
  return wording && checkWording(wording, () => 'Option "wording"');
}
