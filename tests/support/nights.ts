// The results files of a scripted player that plays each night, without promptfoo. No model is involved.
import type { Round } from '../../src/families/family.js';
import type { Answer } from '../../src/scoring/play.js';
import type { Game } from '../../src/suites/game.js';
import { store } from '../../src/suites/stored.js';
import { at } from '../../src/util/lists.js';

export type Turn = (round: Round, game: Game, index: number) => Answer | { error: string } | 'time-out';

export const knows: Turn = ({ gold }) => gold;
export const miss = ({ gold, choices }: Round): number => (gold + 1) % choices;

/** Night 0 is 1 January 2026, at 02:00. */
export const nameNight = (night: number): string =>
  `eval-abc-${new Date(Date.UTC(2026, 0, 1, 2) + night * 24 * 3600_000).toISOString().slice(0, 19)}`;

export interface Night {
  label?: string;
  id?: string;
  served?: string;
  column?: number;
  /** Whether the game at that index came from the cache. */
  cached?: (index: number) => boolean;
  /** Whether the rows hold the conversation, as promptfoo's do. */
  messages?: boolean;
}

/** Each question takes 1,000 tokens in, 200 out, and 500 ms. */
export function writeNight(
  games: readonly Game[],
  night: number,
  turn: Turn = knows,
  options: Night = {},
): string {
  const { label = 'prod', id = `openai:chat:${label}`, served = `${label}-v1`, column = 0 } = options;
  const rows = games.map((game, testIdx) => {
    const [answers, right]: [Answer[], boolean[]] = [[], []];
    const batch = { id: at(games, 0).id, games: games.length };
    const row = {
      provider: { id, label },
      testIdx,
      promptIdx: column,
      testCase: { metadata: { beliefHistory: { ...store(game), maxWait: 60, batch } } },
    };
    let error: string | undefined;
    while (!error && !game.isOver(right)) {
      const round = at(game.rounds, answers.length);
      const answer = turn(round, game, testIdx);
      if (answer === 'time-out') return { ...row, score: 0, error: 'Evaluation timed out', failureReason: 2 };
      if (typeof answer === 'object') error = answer.error;
      else {
        answers.push(answer);
        right.push(answer === round.gold);
      }
    }
    const turns = answers.length;
    const cached = options.cached?.(testIdx) ? turns : 0;
    const beliefHistory = {
      format: 1,
      answers,
      repeat: 0,
      run: nameNight(night),
      date: nameNight(night).slice(9, 19),
      outputTokens: 200 * turns,
      questionMs: answers.map(() => 500),
      unansweredReplies: answers.flatMap((answer) =>
        typeof answer === 'string' ? 'The service is busy' : [],
      ),
      provenance: { served: { [served]: turns }, live: turns - cached, cached, resumed: 0 },
    };
    const tokenUsage = { prompt: 1000 * turns, completion: 200 * turns, total: 1200 * turns };
    return {
      ...row,
      score: right.filter(Boolean).length / game.roundCount,
      ...(error && { error, failureReason: 2 }),
      response: { tokenUsage, metadata: { beliefHistory } },
      ...(options.messages && { metadata: { messages: JSON.stringify(game.texts().slice(0, turns)) } }),
    };
  });
  return rows.map((row) => `${JSON.stringify(row)}\n`).join('');
}
