import { InputError } from '../io/input-error.js';
import type { Price } from '../scoring/prices.js';
import { DEFAULT_MARGIN, DEFAULT_MODE_MARGIN, gamesToDecide } from '../statistics/paired.js';
import { defaultMaxGames, MOST_GAMES } from '../statistics/sequential.js';
import { at, mean } from '../util/lists.js';
import { addForecasts, type Forecast, forecast, type PlannedModel } from './bills.js';
import { adviseContext, type Context } from './context.js';
import type { Counted } from './count-games.js';
import { gateGames } from './gate-games.js';
import { type Cost, estimateSpreads, SLIPS, scaled } from './plan.js';

/** What one use of the games would spend, for all of its models together. */
export interface Budget extends Forecast {
  /** Stays the same for programs; `title` is for people. */
  name: string;
  title: string;
  models: number;
  /** In each mode. */
  games: number;
}

/** One model's run. */
export interface ModelPlan extends Forecast {
  model: string | null;
  price: Price | null;
  /** The replies of `--like` that the figures rest on. Null where they rest on `replyTokens`. */
  sample: { questions: number; outputTokens: number; cutOff: number } | null;
  context: Context;
}

export interface Plan {
  setups: string[];
  /** One run of all the models. */
  total: Forecast;
  models: ModelPlan[];
  /** One model's run by mode, with replies of `replyTokens`. */
  costs: Omit<Cost, 'steps'>[];
  replyTokens: number;
  /** The longest conversation in tokens. */
  longest: number;
  /** The games a mode at which `compare` catches a drop. Null if over a million. */
  detection: { drop: number; power: number; margin: number; spread: number; games: number | null };
  /** The mean games a mode that `gate` plays for an equal model, and the spread of differences that this takes. */
  gate: {
    games: number;
    /** The percentage of such runs that reach the bound with no verdict. */
    undecided: number;
    maxGames: number;
    spread: number;
    /** In one mode: its rungs or orders, or else 1. */
    strata: number;
    /** The models that the budgets of `gate` and `compare` are for: the two that spend most, or one for both sides. */
    models: (string | null)[];
  };
  budgets: Budget[];
}

type Setting = 'drop' | 'power' | 'margin' | 'modeMargin' | 'maxGames' | 'spread';
export interface Settings extends Partial<Record<Setting, number | undefined>> {
  replyTokens: number;
  /** No number of games was asked for, so with `drop` the run is priced at the games that it takes. */
  isOpen: boolean;
}

function planDetection(costs: readonly Cost[], settings: Settings): Plan['detection'] {
  const { drop: asked = 15, power = 80, spread = estimateSpreads(at(costs, 0)).wide } = settings;
  const margin = settings.margin ?? (asked > DEFAULT_MARGIN ? DEFAULT_MARGIN : asked / 2);
  if (settings.drop !== undefined && asked <= margin)
    throw new InputError(
      `A drop of ${asked} is within the margin of ${margin}. Raise --drop or lower --margin.`,
    );
  const drop = asked > margin ? asked : margin + 10;
  const games = gamesToDecide(-drop, spread, power / 100, { margin, comparisons: costs.length });
  return { drop, power, margin, spread, games };
}

function planModel(costs: readonly Cost[], replyTokens: number, model: PlannedModel): ModelPlan {
  const replies = model.sample?.replies;
  return {
    model: model.name,
    ...forecast(costs, model),
    price: model.price ?? null,
    sample: replies
      ? {
          questions: replies.length,
          outputTokens: mean(replies.map(({ output }) => output)),
          cutOff: replies.filter(({ isCutOff }) => isCutOff).length,
        }
      : null,
    context: adviseContext(costs, replyTokens, model),
  };
}

/** A strong model seldom ends a climb early. */
const playThrough = (costs: readonly Cost[]): Cost[] => costs.map(({ least: _, ...cost }) => cost);

/** By cost, or by output tokens where a price is missing. */
function sortDearestFirst(costs: readonly Cost[], models: readonly PlannedModel[]): PlannedModel[] {
  const field = models.every(({ price }) => price) ? 'cost' : 'outputTokens';
  return models.toSorted((a, b) => Number(forecast(costs, b)[field]) - Number(forecast(costs, a)[field]));
}

export function makePlan(
  { costs: counted, setups, strata }: Counted,
  models: readonly PlannedModel[],
  settings: Settings,
): Plan {
  const [first] = counted;
  if (!first) throw new InputError('This shard holds no game. Use fewer shards, or more games.');
  const { replyTokens } = settings;
  const resize = (games: number): Cost[] => counted.map((cost) => scaled(cost, games));
  const detection = planDetection(counted, settings);
  const { margin, drop, games: advised } = detection;
  const costs = settings.isOpen && settings.drop !== undefined && advised ? resize(advised) : counted;

  const dearest = sortDearestFirst(costs, models).slice(0, 2);
  const budget = (
    name: string,
    title: string,
    own: Cost[],
    sides = [at(dearest, 0), at(dearest, -1)],
  ): Budget => ({
    name,
    title,
    models: sides.length,
    games: mean(own.map(({ games }) => games)),
    ...addForecasts(sides.map((model) => forecast(own, model))),
  });
  const maxGames = Math.min(settings.maxGames ?? defaultMaxGames(first.requests / first.games), MOST_GAMES);
  const shape = {
    margin,
    modeMargin: settings.modeMargin ?? Math.max(margin, DEFAULT_MODE_MARGIN),
    modes: counted.length,
    strata,
    isOneQuestion: first.requests === first.games,
    maxGames,
  };
  const { likely: spread, strong } =
    settings.spread === undefined ? estimateSpreads(first) : { likely: settings.spread, strong: undefined };
  const rehearsed = (change: number, own = spread): Cost[] => resize(gateGames(change, own, shape).games);
  const equal = gateGames(0, spread, shape);
  const plans = models.map((model) => planModel(costs, replyTokens, model));
  return {
    setups,
    total: addForecasts(plans),
    models: plans,
    costs: costs.map(({ steps: _, ...cost }) => cost),
    replyTokens,
    longest: Math.max(...costs.map(({ longest }) => longest)),
    detection,
    gate: { ...equal, maxGames, spread, strata, models: dearest.map(({ name }) => name) },
    budgets: [
      budget('one model, one run', 'one model, one run', costs, dearest.slice(0, 1)),
      budget('gate, equal models', `gate, equal models${strong ? ' near 70' : ''}`, resize(equal.games)),
      ...(strong
        ? [
            budget(
              'gate, equal strong models',
              `gate, both score ${100 - 100 * SLIPS}`,
              playThrough(rehearsed(0, strong)),
            ),
          ]
        : []),
      budget('gate, new is 10 better', 'gate, 10 points better', rehearsed(10)),
      budget('gate, new is 15 worse', 'gate, 15 points worse', rehearsed(-15)),
      budget('gate, at its bound', 'gate, at --max-games', resize(maxGames)),
      ...(advised
        ? [budget(`compare, for a drop of ${drop}`, `compare, ${drop}-point drop`, resize(advised))]
        : []),
    ],
  };
}
