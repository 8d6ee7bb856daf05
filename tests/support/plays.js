// Plays of scripted players, without promptfoo. No model is involved.
import { sum } from '../../src/util/lists.ts';

/** `answer(round, answersSoFar, game)` gives each answer. */
export function playsOf(
  games,
  answer,
  { name = 'scripted', run = 'run', column = 0, baseline = false, remarks = {} } = {},
) {
  const model = { key: name, id: name, label: name, name, baseline, column };
  return games.map((game) => {
    const answers = [];
    for (const round of game.rounds) {
      answers.push(answer(round, answers, game));
      if (game.isOver(answers.map((given, index) => given === game.rounds[index].gold))) break;
    }
    const right = answers.map((given, round) => given === game.rounds[round].gold);
    return {
      model,
      game,
      answers,
      right,
      run,
      remarks,
      repeat: 0,
      tokens: 0,
      requests: answers.length,
      cost: null,
    };
  });
}

/** `usage(question, game)` gives each reply's `input` and `output` tokens, and its `ms`. */
export function withUsage(plays, usage) {
  return plays.map((play) => {
    const replies = play.answers.map((_, question) => usage(question, play.game));
    const [inputs, outputs, times] = ['input', 'output', 'ms'].map((name) =>
      replies.map((reply) => reply[name] ?? null),
    );
    const billed = { input: sum(inputs), output: sum(outputs) };
    const remarks = {
      ...play.remarks,
      outputTokens: billed.output,
      questionInputTokens: inputs,
      questionOutputTokens: outputs,
      questionMs: times,
    };
    return { ...play, remarks, billed, tokens: billed.input + billed.output };
  });
}
