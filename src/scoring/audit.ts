import { SHORTCUTS, type Shortcut } from '../game/question.js';
import type { Mode } from '../game/types.js';
import { LineReader } from '../players/line-reader.js';
import { Notes } from '../players/notes.js';
import type { Game } from '../suites/game.js';
import { suiteLabel } from '../suites/names.js';
import { wordingWith } from '../text/wording.js';

/** Shares are in percent of the questions. */
export interface Audit {
  suite: string;
  mode: Mode;
  games: number;
  questions: number;
  chance: number;
  shortcuts: Partial<Record<Shortcut, number>>;
  shortcutProof: number;
  kinds: Record<string, number>;
  goldSlots: number[];
  tracker: { agreed: number; firstDisagreement?: string };
}

function emptyAudit(game: Game): Audit {
  return {
    suite: suiteLabel(game),
    mode: game.mode,
    games: 0,
    questions: 0,
    chance: 100 / game.start.length,
    shortcuts: {},
    shortcutProof: 0,
    kinds: { 'true-belief': 0, 'never-looked': 0, updated: 0 },
    goldSlots: game.start.map(() => 0),
    tracker: { agreed: 0 },
  };
}

function count(audit: Audit, game: Game, reader: LineReader): void {
  const notes = new Notes(reader);
  audit.games++;
  for (const [index, { gold, kind, shortcutProof, shortcuts, text }] of game.rounds.entries()) {
    audit.questions++;
    audit.shortcutProof += Number(shortcutProof);
    audit.kinds[kind] = (audit.kinds[kind] ?? 0) + 1;
    audit.goldSlots[gold] = (audit.goldSlots[gold] ?? 0) + 1;
    for (const name of SHORTCUTS) {
      if (name in shortcuts)
        audit.shortcuts[name] = (audit.shortcuts[name] ?? 0) + Number(shortcuts[name] === gold);
    }
    notes.read(text);
    if (notes.facts()?.believed === gold) audit.tracker.agreed++;
    else audit.tracker.firstDisagreement ??= `${game.id}, round ${index + 1}`;
  }
}

function toShares(audit: Audit): Audit {
  const share = (n: number): number => (100 * n) / audit.questions;
  const shares = (counts: Record<string, number>): Record<string, number> =>
    Object.fromEntries(Object.entries(counts).map(([name, n]) => [name, share(n)]));
  return {
    ...audit,
    shortcuts: shares(audit.shortcuts),
    shortcutProof: share(audit.shortcutProof),
    kinds: shares(audit.kinds),
    goldSlots: audit.goldSlots.map(share),
  };
}

/** One audit for each suite and mode among the games, which are read once and not kept. */
export function auditGames(games: Iterable<Game>): Audit[] {
  const audits = new Map<string, Audit>();
  const readers = new Map<string | undefined, LineReader>();
  for (const game of games) {
    const key = `${suiteLabel(game)}/${game.mode}`;
    const wording = JSON.stringify(game.wording);
    const audit = audits.get(key) ?? emptyAudit(game);
    const reader = readers.get(wording) ?? new LineReader(wordingWith(game.wording));
    audits.set(key, audit);
    readers.set(wording, reader);
    count(audit, game, reader);
  }
  return [...audits.values()].map(toShares);
}
