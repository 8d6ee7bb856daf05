// The functions in this folder run in the browser, from their source text. They can use only what the folder
// exports, and set only text nodes: nothing that a model wrote is parsed as HTML.

type Child = Node | string | false | undefined;

export function element(tag: string, className: string, ...children: Child[]): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  for (const child of children) if (child) made.append(child);
  return made;
}

export function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function fold(className: string, summary: string, ...children: Child[]): HTMLElement {
  return element('details', className, element('summary', '', summary), ...children);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** The class, and the word for a screen reader, of a `Mark`. */
export function outcomeOf(mark: string | undefined): string {
  const outcomes: Record<string, string> = {
    '✓': 'right',
    '✗': 'wrong',
    '?': 'unanswered',
    '!': 'error',
    '·': 'unscored',
  };
  return outcomes[mark ?? ''] ?? 'unasked';
}

export function isMiss(mark: string | undefined): boolean {
  return ['wrong', 'unanswered', 'error'].includes(outcomeOf(mark));
}
