// `plan --like` on simulated reply lengths. No model is involved.
import { forecast } from '../../src/planning/bills.js';
import { estimateCost } from '../../src/planning/plan.js';
import { readSampleRun } from '../../src/planning/sample-run.js';
import type { Play } from '../../src/scoring/play.js';
import type { Game } from '../../src/suites/game.js';
import type { Options } from '../../src/suites/options.js';
import { at, range, sum } from '../../src/util/lists.js';
import { Random } from '../../src/util/random.js';
import { gamesOf } from './games.js';
import { drawNormal, toFactor } from './reply-lengths.js';

export const PRICE = { input: 2, output: 8 };
/** The simulated provider counts by characters, adds a system prompt, and is sent this much of each earlier reply. */
const PROVIDER = { charactersInToken: 3.3, systemTokens: 150, visibleTokens: 60 };
/** The mean length of a reply to a prompt of 1,000 tokens. It grows with the root of the prompt's length. */
const REPLY_TOKENS = 2000;
const SLIPS = 0.05;

/** A game with the provider's count of each request. */
function countInputs(game: Game): { game: Game; inputs: number[] } {
  const texts = game.texts();
  game.texts = () => texts;
  let carried = 0;
  const inputs = texts.map((text, round) => {
    const opens = round === 0 || at(game.rounds, round).newConversation;
    carried =
      (opens ? PROVIDER.systemTokens : carried + PROVIDER.visibleTokens) +
      text.length / PROVIDER.charactersInToken;
    return Math.round(carried);
  });
  return { game, inputs };
}

function play({ game, inputs }: ReturnType<typeof countInputs>, sigma: number, random: Random) {
  const right: boolean[] = [];
  while (!game.isOver(right)) right.push(!random.chance(SLIPS));
  const questionInputTokens = inputs.slice(0, right.length);
  const questionOutputTokens = questionInputTokens.map((input) =>
    Math.ceil(REPLY_TOKENS * Math.sqrt(input / 1000) * toFactor(drawNormal(random), sigma)),
  );
  return { game, right, answers: right.map(Number), remarks: { questionInputTokens, questionOutputTokens } };
}

/** Percentages of runs. */
export interface Accuracy {
  /** Within 20% of the run that follows. */
  inputTokens: number;
  outputTokens: number;
  cost: number;
  /** The cost's interval holds that of the run that follows. */
  covered: number;
}

/** Plans the games of `options` from a run of `games` games of another seed, and then plays them. */
export function measurePlans(
  options: Options,
  games: number,
  sigmas: readonly number[],
  runs: number,
): Accuracy[] {
  const small = gamesOf({ ...options, games, seed: 'small' }).map(countInputs);
  const large = gamesOf(options).map(countInputs);
  const costs = estimateCost(
    large.map(({ game }) => game),
    200,
  );
  return sigmas.map((sigma) => {
    const random = new Random('plans', games, sigma);
    const outcomes = range(runs).map(() => {
      const sample = readSampleRun(small.map((one) => play(one, sigma, random) as Play));
      const planned = forecast(costs, { name: null, price: PRICE, sample });
      const played = large.map((one) => play(one, sigma, random).remarks);
      const inputTokens = sum(played.flatMap((one) => one.questionInputTokens));
      const outputTokens = sum(played.flatMap((one) => one.questionOutputTokens));
      const cost = (PRICE.input * inputTokens + PRICE.output * outputTokens) / 1e6;
      const isNear = (estimate: number | null, real: number): boolean =>
        Math.abs(Number(estimate) / real - 1) <= 0.2;
      return {
        inputTokens: isNear(planned.inputTokens, inputTokens),
        outputTokens: isNear(planned.outputTokens, outputTokens),
        cost: isNear(planned.cost, cost),
        covered: Number(planned.low?.cost) <= cost && cost <= Number(planned.high?.cost),
      };
    });
    const share = (field: keyof Accuracy): number =>
      (100 * outcomes.filter((outcome) => outcome[field]).length) / runs;
    return {
      inputTokens: share('inputTokens'),
      outputTokens: share('outputTokens'),
      cost: share('cost'),
      covered: share('covered'),
    };
  });
}
