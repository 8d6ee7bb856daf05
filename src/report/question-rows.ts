// One row for each question that was asked.
import type { Round, Stratum } from '../families/family.js';
import { listPatterns } from '../scoring/error-patterns.js';
import { type Answer, displayName, type Play } from '../scoring/play.js';
import { listQuestionUsage, type QuestionUsage } from '../scoring/question-usage.js';
import { findStratum } from '../scoring/round-stratum.js';
import { isScored } from '../scoring/sample.js';
import { byModel } from '../scoring/scorecard.js';
import { at, range } from '../util/lists.js';
import { type Cell, toCsv } from './csv.js';
import { listTurns } from './html/turns.js';

interface Question {
  play: Play;
  index: number;
  round: Round;
  stratum: Stratum | undefined;
  /** Undefined for the question at which the provider failed. */
  answer: Answer | undefined;
  usage: QuestionUsage | undefined;
  reply: string | undefined;
}

const order = new Intl.Collator('en', { numeric: true }).compare;
const inOrder = (a: Play, b: Play): number =>
  order(`${a.date} ${a.run?.slice(-8)} ${a.run}`, `${b.date} ${b.run?.slice(-8)} ${b.run}`) ||
  order(a.game.name, b.game.name) ||
  a.repeat - b.repeat;

const listTries = (play: Play): Play[] => [
  play,
  ...(play.failedTries ?? []).map((failed) => ({ ...failed, price: play.price })),
];

function* listQuestions(plays: readonly Play[]): Generator<Question> {
  for (const play of byModel(plays).flatMap(([, own]) => own.flatMap(listTries).sort(inOrder))) {
    const { game, answers } = play;
    const asked = Math.min(game.roundCount, answers.length + Number(!isScored(play)));
    const usage = listQuestionUsage(play);
    const { turns } = listTurns(play, game.rounds.slice(0, asked), () => game.texts());
    for (const index of range(asked))
      yield {
        play,
        index,
        round: at(game.rounds, index),
        stratum: findStratum(game, index),
        answer: answers[index],
        usage: usage[index],
        reply: turns[index]?.reply,
      };
  }
}

function listMistakes({ play, index, answer }: Question): string[] {
  if (typeof answer !== 'number' || play.right[index]) return [];
  return listPatterns(play.game.family)
    .filter((pattern) => pattern.appliesTo(play.game) && pattern.leadsTo(play, index, answer))
    .map(({ name }) => name);
}

const COLUMNS: Record<string, (question: Question) => Cell> = {
  model: ({ play }) => displayName(play.model),
  provider: ({ play }) => play.model.id,
  served: ({ play }) => Object.keys(play.provenance?.served ?? {}).join('; '),
  run: ({ play }) => play.run,
  date: ({ play }) => play.date,
  suite: ({ play }) => play.game.setup.suite,
  setup: ({ play }) => play.game.setup.label,
  mode: ({ play }) => play.game.mode,
  game: ({ play }) => play.game.id,
  repeat: ({ play }) => play.repeat + 1,
  round: ({ index }) => index + 1,
  rung: ({ stratum }) => (stratum?.facet === 'rung' ? stratum.value : null),
  order: ({ stratum }) => (stratum?.facet === 'order' ? stratum.value : null),
  question: ({ round }) => round.label,
  kind: ({ round }) => round.kind,
  gold: ({ round }) => round.gold,
  answer: ({ answer }) => (typeof answer === 'number' ? answer : null),
  // A game that errored is never scored, not even its finished turns.
  right: ({ play, index }) => (isScored(play) ? Number(play.right[index]) : null),
  unanswered: ({ answer }) => (typeof answer === 'number' ? null : (answer ?? 'error')),
  mistakes: (question) => listMistakes(question).join('; '),
  input_tokens: ({ usage }) => usage?.inputTokens,
  output_tokens: ({ usage }) => usage?.outputTokens,
  cost: ({ usage }) => usage?.cost,
  latency_ms: ({ usage }) => usage?.ms,
  error: ({ play }) => play.error,
  reply: ({ reply }) => reply,
};

export const writeQuestionRows = (plays: readonly Play[]): Iterable<string> =>
  toCsv(listQuestions(plays), COLUMNS);
