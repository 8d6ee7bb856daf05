// The rows that promptfoo stores for scripted players, without promptfoo. No model is involved.
import { store } from '../../src/suites/stored.ts';

/**
 * `turn(round, index, game)` gives a slot, a reason for no answer, or `{ error }`.
 * `wrap` makes a conversation's first message from the game's text, and `aside` stands in each reply and its reasoning.
 */
export function writeRows(games, label, turn, options = {}) {
  const { column = 0, wrap = String, aside = '', gate, played } = options;
  const rows = games.map((game) => {
    const [answers, right, messages, texts] = [[], [], [], game.texts()];
    let error;
    while (!game.isOver(right)) {
      const index = answers.length;
      const round = game.rounds[index];
      const answer = turn(round, index, game);
      messages.push({
        role: 'user',
        content: index === 0 || round.newConversation ? wrap(texts[index]) : texts[index],
      });
      error = answer.error;
      if (error) break;
      messages.push({
        role: 'assistant',
        content: typeof answer === 'number' ? `${aside}\nAnswer: ${answer}` : 'Let me see',
      });
      answers.push(answer);
      right.push(answer === round.gold);
    }
    const record = {
      format: 1,
      answers,
      repeat: 0,
      run: `eval-r${column}-2026-01-02T03:04:05`,
      date: '2026-01-02',
      ...played,
    };
    return {
      provider: { id: `openai:chat:stand-in-${column}`, label, config: { apiKey: 'kept-out-of-reports' } },
      promptIdx: column,
      score: right.filter(Boolean).length / game.roundCount,
      ...(error && { error, failureReason: 2 }),
      testCase: { metadata: { beliefHistory: { ...store(game), maxWait: 60, gate } } },
      response: { metadata: { beliefHistory: record } },
      metadata: {
        messages: JSON.stringify(messages),
        reasoning: aside
          ? JSON.stringify(answers.map((_, index) => `Round ${index + 1}. ${aside}`))
          : undefined,
      },
    };
  });
  return rows.map((row) => `${JSON.stringify(row)}\n`).join('');
}
