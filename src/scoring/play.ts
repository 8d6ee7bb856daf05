import type { Reason } from '../answer/read-answer.js';
import type { Game } from '../suites/game.js';
import { sum } from '../util/lists.js';
import type { Price } from './prices.js';
import type { Provenance } from './provenance.js';
import type { Remarks } from './remarks.js';

/** The slot that the model named, or why it named none. */
export type Answer = number | Reason;

/** The text and label of the prompt that sends a game as it is. */
export const BARE_PROMPT = '{{game}}';

export interface Model {
  key: string;
  id: string;
  label: string;
  /** Set if the games were wrapped in a prompt. Each prompt is a column of its own. */
  prompt?: { label: string; id: string } | undefined;
  /** The label and the prompt's, with ids where two columns share them. */
  name: string;
  baseline: boolean;
  /** In the results of `gate`. */
  side: string | undefined;
  /** Its place in promptfoo's table. */
  column: number;
}

export interface GateMark {
  side: 'base' | 'new';
  /** `early`: the rule decided before the bound. */
  stopped: 'early' | 'at the bound' | 'unfinished';
}

/** One model playing one game once. */
export interface Play {
  model: Model;
  game: Game;
  repeat: number;
  batch: { id: string; games: number } | undefined;
  answers: Answer[];
  /** For each answer. */
  right: boolean[];
  /** Set if the provider failed. Such a play is never scored, not even its finished turns. */
  error: string | undefined;
  messages: string | undefined;
  /** The messages in a conversation's first request. */
  opening: number;
  /** For each round; empty where the model gave none. Kept only with the messages. */
  reasoning: string[] | undefined;
  tokens: number;
  /** `tokens` as they are paid for, with hidden reasoning as output. Absent if the provider did not split them. */
  billed?: { input: number; output: number } | undefined;
  requests: number;
  /** In dollars, failed tries included. Null if it is not known. */
  cost: number | null;
  /** What `cost` was worked out from. Absent if the cost is promptfoo's own. */
  price?: Price | undefined;
  remarks: Remarks;
  provenance: Provenance | undefined;
  /** promptfoo's id of the eval. */
  run: string | undefined;
  date: string | undefined;
  /** A later run that lost this game to an error, if no run has finished it since. */
  lostIn?: string | undefined;
  /** Tries of this game and repeat that errors took in other runs. They count in no score. */
  failedTries?: Play[] | undefined;
  /** Set in the results of `gate`. */
  gate: GateMark | undefined;
}

export const rightAnswers = ({ right }: Play): number => right.filter(Boolean).length;

/** When a run began, in ms, from promptfoo's id for it. NaN if that does not say. */
export const parseStart = (run: string | undefined): number =>
  Date.parse(`${/^eval-\w+-(\d{4}-.+)/.exec(run ?? '')?.[1]}Z`);

/** How many games the runs behind one model's plays were to hold, but do not. */
export function missingGames(plays: readonly Play[]): number {
  const left = new Map<string, { games: number; seen: Set<string> }>();
  for (const { batch, game } of plays) {
    if (!batch) continue;
    const entry = left.get(batch.id) ?? { games: batch.games, seen: new Set() };
    left.set(batch.id, entry);
    entry.seen.add(game.key);
  }
  return [...left.values()].reduce((total, { games, seen }) => total + Math.max(0, games - seen.size), 0);
}

export function displayName({ name, baseline }: Model): string {
  return baseline && !/baseline/i.test(name) ? `${name} (baseline)` : name;
}

/** In dollars. Null if some part used tokens at a price that is not known, since a sum of the rest would be too low. */
export function totalCost(parts: readonly Pick<Play, 'tokens' | 'cost'>[]): number | null {
  const costs = parts.flatMap(({ cost }) => cost ?? []);
  return costs.length === 0 || parts.some(({ tokens, cost }) => tokens > 0 && cost === null)
    ? null
    : sum(costs);
}
