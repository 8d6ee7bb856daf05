// Enough of Nunjucks to tell which vars a template uses. promptfoo does the rendering.
const INERT = /\{#.*?#\}|\{%-?\s*(raw|verbatim)\s*-?%\}.*?\{%-?\s*end\1\s*-?%\}/gs;
const TAGS = /\{\{.*?\}\}|\{%.*?%\}/gs;
const STRINGS = /\\?"[^"]*"|'[^']*'/g;

/** The code in a template's tags, without its strings. */
function codeOf(template: string): string {
  return (template.replace(INERT, '').match(TAGS) ?? []).map((tag) => tag.replace(STRINGS, '""')).join('\n');
}

/** Also gives the names of filters and keywords. */
export function findNames(template: string): string[] {
  return codeOf(template).match(/(?<![\w.])[a-z_]\w*/gi) ?? [];
}

/** For each use of a var as a whole, and not of one of its fields, the filters that it goes through. */
export function findUses(name: string, template: string): string[][] {
  const use = new RegExp(`(?<![\\w.])${name}(?![\\w.[])((?:\\s*\\|\\s*\\w+(?:\\([^)]*\\))?)*)`, 'g');
  return Array.from(codeOf(template).matchAll(use), ([, chain = '']) => chain.match(/(?<=\|\s*)\w+/g) ?? []);
}
