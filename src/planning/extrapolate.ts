// A run's tokens, from a small run of the same model. Each sampled reply stands for the planned requests that are like it.
import type { Mode } from '../rules/modes.js';
import { type Amounts, estimateRatio } from '../statistics/ratio.js';
import { groupBy, mean, sum } from '../util/lists.js';
import type { Cost, Step } from './plan.js';
import type { SampledReply, SampleRun } from './sample-run.js';

export interface Tokens {
  requests: number;
  inputTokens: number;
  outputTokens: number;
}

export interface Extrapolation extends Tokens {
  /** The ends of a 95% interval. Null if the sample's games are too few. */
  interval: { low: Tokens; high: Tokens } | null;
  longestPrompt: number;
}

/** Those of the same topic and mode, else of the same topic, else of the topic whose prompts are nearest in length. */
function findAlike(topics: Map<string, SampledReply[]>, mode: Mode, step: Step): SampledReply[] {
  const distance = (replies: SampledReply[]): number =>
    Math.abs(mean(replies.map(({ tokens }) => tokens)) - step.tokens / step.requests);
  const alike =
    topics.get(step.topic) ?? [...topics.values()].reduce((a, b) => (distance(b) < distance(a) ? b : a));
  const inMode = alike.filter((reply) => reply.mode === mode);
  return inMode.length > 0 ? inMode : alike;
}

export function extrapolate(
  costs: readonly Cost[],
  { replies, tokenRatio, carriedTokens }: SampleRun,
): Extrapolation {
  const topics = groupBy(replies, ({ topic }) => topic);
  const weights = new Map<SampledReply, number>();
  const total = { requests: 0, inputTokens: 0, outputTokens: 0 };
  let longestPrompt = 0;
  for (const { mode, steps, least } of costs) {
    // The share of games that get this far. A rung that the sample never asked is taken as passed.
    let reach = 1;
    for (const step of steps) {
      const alike = findAlike(topics, mode, step);
      const requests = reach * step.requests;
      const countInput = (tokens: number): number =>
        mean(
          alike.map(
            (reply) =>
              reply.input +
              tokenRatio * (tokens - reply.tokens) +
              carriedTokens * (step.earlierReplies - reply.earlierReplies),
          ),
        );
      total.requests += requests;
      total.inputTokens += requests * Math.max(0, countInput(step.tokens / step.requests));
      total.outputTokens += requests * mean(alike.map(({ output }) => output));
      longestPrompt = Math.max(longestPrompt, countInput(step.mostTokens));
      for (const reply of alike) weights.set(reply, (weights.get(reply) ?? 0) + requests / alike.length);
      if (least) reach *= mean(topics.get(step.topic)?.map(({ right }) => Number(right)) ?? [1]);
    }
  }
  const endsEarly = costs.some(({ least }) => least);
  return { ...total, interval: estimateInterval(total, weights, endsEarly), longestPrompt };
}

/** Games are what is independent. Requests and input are uncertain only where games can end early. */
function estimateInterval(
  total: Tokens,
  weights: Map<SampledReply, number>,
  endsEarly: boolean,
): Extrapolation['interval'] {
  const games = [
    ...groupBy(
      [...weights].filter(([, weight]) => weight > 0),
      ([{ game }]) => game,
    ).values(),
  ];
  const estimate = (figure: (reply: SampledReply) => number) =>
    estimateRatio(
      games.map(
        (own): Amounts => [
          endsEarly ? 1 : sum(own.map(([, weight]) => weight)),
          sum(own.map(([reply, weight]) => weight * figure(reply))),
        ],
      ),
    );
  const [requests, input, output] = [
    estimate(() => 1),
    estimate(({ input }) => input),
    estimate(({ output }) => output),
  ];
  if (!requests || !input || !output) return null;
  const findEnd = (end: 'low' | 'high'): Tokens => ({
    requests: total.requests * (requests[end] / requests.value),
    inputTokens: total.inputTokens * (endsEarly ? input[end] / input.value : 1),
    outputTokens: total.outputTokens && total.outputTokens * (output[end] / output.value),
  });
  return { low: findEnd('low'), high: findEnd('high') };
}
