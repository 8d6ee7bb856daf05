import type { Random } from '../suites/random.js';
import type { Facts } from './notes.js';

type Player = (facts: Facts, random: () => Random) => number;

export const PLAYERS = {
  tracker: (facts) => facts.believed,
  'first-slot': (facts) => facts.deposit,
  'true-slot': (facts) => facts.real,
  'ignore-age': (facts) => facts.whenLooking,
  'ignore-theory': (facts) => facts.seen,
  random: (facts, random) => random().below(facts.slots),
} satisfies Record<string, Player>;

export type PlayerName = keyof typeof PLAYERS;
