import type { Game } from '../../src/suites/game.js';

export function rivalScores(games: Iterable<Game>): [rule: string, score: number][];
