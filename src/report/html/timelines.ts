import { dig, tryJson } from '../../io/plain-data.js';
import { printable } from '../../io/printable.js';
import type { Answer, GameFacts, Play } from '../../scoring/play.js';
import { byModel, displayName } from '../../scoring/scorecard.js';

export interface PageGame {
  name: string;
  /** In the packed form of result rows, which keeps a page of thousands of games small. */
  script: string;
  gold: number[];
}

export interface PagePlay {
  game: number;
  answers: Answer[];
  replies: string[];
  error?: string | undefined;
}

export interface Timelines {
  games: PageGame[];
  models: { name: string; plays: PagePlay[] }[];
}

function pageGameOf(game: GameFacts): PageGame {
  return {
    name: `${game.setup} / ${game.id.slice(game.id.indexOf('/') + 1).replaceAll('/', ' / ')}`,
    script: game.script,
    gold: game.questions.map((question) => question.gold),
  };
}

function repliesOf({ messages }: Play): string[] {
  const parsed = tryJson(messages ?? '[]');
  const turns = Array.isArray(parsed) ? parsed.filter((message) => dig(message, 'role') === 'assistant') : [];
  return turns.map((message) =>
    printable(String(dig(message, 'content')).replaceAll('\r\n', '\n').replaceAll('\t', '  ')),
  );
}

/** What the page needs to draw any game. A game that several models played is stored once. */
export function timelinesOf(plays: readonly Play[]): Timelines {
  const indexes = new Map<GameFacts, number>();
  const order = new Intl.Collator('en', { numeric: true });
  const games = [...new Set(plays.map((play) => play.game))].sort((a, b) => order.compare(a.id, b.id));
  for (const game of games) indexes.set(game, indexes.size);
  const models = byModel(plays).map(([model, own]) => ({
    name: printable(displayName(model)),
    plays: own
      .map((play) => ({
        game: indexes.get(play.game) ?? 0,
        answers: play.answers,
        replies: repliesOf(play),
        error: play.error,
      }))
      .sort((a, b) => a.game - b.game),
  }));
  return { games: games.map(pageGameOf), models };
}
