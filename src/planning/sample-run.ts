// What a small run shows of a model: the tokens of each reply, and how its provider counts and prices them.
import type { Mode } from '../rules/modes.js';
import type { Play } from '../scoring/play.js';
import type { Price } from '../scoring/prices.js';
import { listQuestionUsage } from '../scoring/question-usage.js';
import { isScored } from '../scoring/sample.js';
import { at, mean, sum } from '../util/lists.js';
import { listRequests, type Request } from './requests.js';

export interface SampledReply extends Request {
  game: string;
  mode: Mode;
  right: boolean;
  isCutOff: boolean;
  /** As the provider counted them. Hidden reasoning is output. */
  input: number;
  output: number;
  cost: number | null;
}

export interface SampleRun {
  replies: SampledReply[];
  /** The provider's tokens for each that we count in the narration. */
  tokenRatio: number;
  /** What an earlier reply adds to a request. Hidden reasoning is not sent again. */
  carriedTokens: number;
  price: Price | undefined;
}

/** Older results hold only a game's totals, which are then shared out among its questions. */
function listReplies(play: Play): SampledReply[] {
  const { game, answers, right, remarks, billed } = play;
  const requests = listRequests(game).slice(0, answers.length);
  const wholeOutput = remarks.outputTokens ?? billed?.output;
  const evenOutput = wholeOutput === undefined ? undefined : wholeOutput / answers.length;
  const guesses = requests.map(({ tokens, earlierReplies }) => tokens + earlierReplies * (evenOutput ?? 0));
  const scale = billed ? billed.input / sum(guesses) : 1;
  return listQuestionUsage(play).flatMap(({ inputTokens, outputTokens, cost }, index) => {
    const output = outputTokens ?? evenOutput;
    if (output === undefined) return [];
    return {
      ...at(requests, index),
      game: game.key,
      mode: game.mode,
      right: at(right, index),
      isCutOff: answers[index] === 'cut off',
      input: inputTokens ?? scale * at(guesses, index),
      output,
      cost:
        cost ?? (billed && play.cost !== null && !remarks.questionCost ? play.cost / answers.length : null),
    };
  });
}

/** The slope of the provider's count on ours, so that a wrapping prompt's tokens stay out of it. */
function fitTokenRatio(openings: readonly SampledReply[]): number {
  const centre = mean(openings.map(({ tokens }) => tokens));
  const squares = sum(openings.map(({ tokens }) => (tokens - centre) ** 2));
  const varied = squares > openings.length * (centre / 4) ** 2;
  return varied ? sum(openings.map(({ tokens, input }) => (tokens - centre) * input)) / squares : 1;
}

/** The price behind promptfoo's own costs, by least squares. Where that fails, one rate for all tokens. */
function fitPrice(replies: readonly SampledReply[]): Price | undefined {
  if (replies.some(({ cost }) => cost === null)) return undefined;
  type Figure = 'input' | 'output' | 'cost';
  const dot = (a: Figure, b: Figure): number =>
    sum(replies.map((reply) => Number(reply[a]) * Number(reply[b])));
  const [ii, io, oo] = [dot('input', 'input'), dot('input', 'output'), dot('output', 'output')];
  const [ic, oc] = [1e6 * dot('input', 'cost'), 1e6 * dot('output', 'cost')];
  const determinant = ii * oo - io ** 2;
  const price = { input: (ic * oo - oc * io) / determinant, output: (oc * ii - ic * io) / determinant };
  if (determinant > 1e-9 * ii * oo && price.input > 0 && price.output > 0) return price;
  const rate =
    (1e6 * sum(replies.map(({ cost }) => Number(cost)))) /
    sum(replies.map(({ input, output }) => input + output));
  return { input: rate, output: rate };
}

/** From one model's plays. Undefined if it finished no game, or its provider counted no output tokens. */
export function readSampleRun(plays: readonly Play[]): SampleRun | undefined {
  const replies = plays.filter(isScored).flatMap(listReplies);
  if (replies.length === 0) return undefined;
  const tokenRatio = fitTokenRatio(replies.filter(({ earlierReplies }) => earlierReplies === 0));
  const beyondNarration = ({ input, tokens }: SampledReply): number => input - tokenRatio * tokens;
  const growths = replies.flatMap((reply, index) => {
    const before = replies[index - 1];
    return reply.earlierReplies > 0 && before?.game === reply.game
      ? beyondNarration(reply) - beyondNarration(before)
      : [];
  });
  return {
    replies,
    tokenRatio,
    carriedTokens: Math.max(0, mean(growths.length > 0 ? growths : replies.map(({ output }) => output))),
    price: plays.findLast(({ price }) => price)?.price ?? fitPrice(replies),
  };
}
