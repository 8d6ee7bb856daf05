import { splitTemplate } from '../../../text/template.js';
import { type WordingChanges, wordingWith } from '../../../text/wording.js';

type Found = Record<string, string | undefined>;

const LONG_VALUES = ['state', 'locker', 'moves', 'chain'];

function compilePattern(template: string): string {
  const named = new Set<string>();
  const pieces = splitTemplate(template).map((part, index) => {
    if (index % 2 === 0) return part.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
    if (named.has(part)) return `\\k<${part}>`;
    named.add(part);
    if (part === 'nth') return '(?<nth>\\d+)(?:st|nd|rd|th)';
    return `(?<${part}>${LONG_VALUES.includes(part) ? '.+' : '\\d+'})`;
  });
  return pieces.join('');
}

/** Reads sentences back into the values that filled their templates. */
export class LineReader {
  private readonly whole = new Map<string, RegExp>();
  private readonly repeated = new Map<string, RegExp>();

  private readonly wording: WordingChanges;

  constructor(changes: WordingChanges | undefined) {
    this.wording = wordingWith(changes);
  }

  match(key: string, line: string): Found | undefined {
    if (!this.whole.has(key)) this.whole.set(key, new RegExp(`^${compilePattern(this.wording[key] ?? '')}$`));
    return this.whole.get(key)?.exec(line)?.groups;
  }

  matchAll(key: string, text: string): Found[] {
    const pattern =
      this.repeated.get(key) ??
      new RegExp(`(?<=^| )${compilePattern(this.wording[key] ?? '')}(?=$|[ ,])`, 'g');
    this.repeated.set(key, pattern);
    return [...text.matchAll(pattern)].map((match) => match.groups ?? {});
  }
}
