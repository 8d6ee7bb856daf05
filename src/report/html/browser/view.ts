/** All that the reader has chosen. The address holds it, and the page shows nothing else. */
export interface View {
  /** The id of a heading. */
  section?: string | undefined;
  // The filters. Each has a menu of the same id.
  suite?: string | undefined;
  mode?: string | undefined;
  rung?: string | undefined;
  order?: string | undefined;
  model?: string | undefined;
  outcome?: string | undefined;
  mistake?: string | undefined;
  /** How many games the list shows. */
  rows?: string | undefined;
  game?: string | undefined;
  /** From 1. Without it, a game opens on its first miss. */
  round?: string | undefined;
  /** The model whose mark was clicked, and which of its repeats, from 1. */
  follow?: string | undefined;
  play?: string | undefined;
}

/** Reads `#model=a&outcome=wrong`, which is at the list of games, or `#tables&model=a`. */
export function parseView(hash: string): View {
  const entries = Array.from(new URLSearchParams(hash.slice(1)), ([key, value]) =>
    value ? [key, value] : ['section', key],
  );
  return entries.length > 0 ? { section: 'games', ...Object.fromEntries(entries) } : {};
}

export function formatView({ section = 'games', ...rest }: View): string {
  const entries = Object.entries(rest).flatMap(([key, value]) => (value ? [[key, value]] : []));
  // A game's id stays readable.
  const query = String(new URLSearchParams(entries)).replace(/%(?:2C|2F|3A|3D|40)/g, decodeURIComponent);
  return `#${[section === 'games' && query ? '' : section, query].filter(Boolean).join('&')}`;
}

/** The same list, with no game open. */
export function withoutGame(view: View): View {
  return { ...view, section: 'games', game: undefined, round: undefined, follow: undefined, play: undefined };
}
