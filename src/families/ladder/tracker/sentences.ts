import { splitTemplate } from '../../../text/template.js';

export type Values = Record<string, string | undefined>;
/** One game's templates, by what they are for. */
export type Templates = Readonly<Record<string, string>>;

const NAME = '[A-Z][a-z]+';
const VALUES: Record<string, string> = {
  thing: '[a-z]+',
  people: `${NAME}(?:(?:, | and )${NAME})*`,
  chain: '.+',
  ...Object.fromEntries(['person', 'a', 'b', 'listener', 'first', 'last'].map((key) => [key, NAME])),
};

/** The lines that tell a story. All else is rules. */
const KINDS = [
  'Talk',
  'Overheard',
  'Move',
  'CountedMove',
  'Look',
  'NewestPhoto',
  'OlderPhoto',
  'Put',
  'Start',
  'CrowdStart',
  'Theory',
  'NowQuestion',
  'FirstQuestion',
  'Question',
  'ChainQuestion',
] as const;

export interface Sentence {
  kind: (typeof KINDS)[number];
  values: Values;
  /** The names of a chain, from the outside in. */
  chain?: string[];
}

function compilePattern(template = ''): string {
  const named = new Set<string>();
  const pieces = splitTemplate(template).map((part, index) => {
    if (index % 2 === 0) return part.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
    if (named.has(part)) return `\\k<${part}>`;
    named.add(part);
    return `(?<${part}>${VALUES[part] ?? '\\d+'})${part === 'nth' ? '(?:st|nd|rd|th)' : ''}`;
  });
  return pieces.join('');
}

/** Reads the lines of a message back into the values that filled one game's templates. */
export function sentenceReader(templates: Templates): (lines: readonly string[]) => Sentence[] {
  const patterns = KINDS.map((kind) => [kind, new RegExp(`^${compilePattern(templates[kind])}$`)] as const);
  const link = new RegExp(`${compilePattern(templates.Link)}(?: |$)`, 'gy');

  function matchSentence(line: string): Sentence | undefined {
    for (const [kind, pattern] of patterns) {
      const values = pattern.exec(line)?.groups;
      if (!values) continue;
      if (kind !== 'ChainQuestion') return { kind, values };
      const links = [...(values.chain ?? '').matchAll(link)];
      if (links.map(([text]) => text).join('') !== values.chain) continue;
      const names = [values.first, ...links.map(({ groups }) => groups?.person), values.last];
      return { kind, values, chain: names.filter((name) => name !== undefined) };
    }
    return undefined;
  }
  return (lines) => lines.flatMap((line) => matchSentence(line) ?? []);
}
