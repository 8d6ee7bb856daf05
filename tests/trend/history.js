import { utimesSync } from 'node:fs';
import { readHistory } from '../../src/trend/read-runs.ts';
import { keepSince } from '../../src/trend/since.ts';
import { buildTrend } from '../../src/trend/trend.ts';
import { gamesOf } from '../support/games.ts';
import { miss, writeNight } from '../support/nights.ts';

export const OPTIONS = { suite: 'ladder', climb: false, rungs: '1-4', games: 10 };
/** 40 in each mode, and 30 on each rung. */
export const GAMES = gamesOf(OPTIONS);

export const night = (number, turn, options) => writeNight(GAMES, number, turn, options);
export const nights = (numbers, turn, options) => numbers.map((number) => night(number, turn, options));

/** Misses rung 3 in finite and infinite: 20 of the 120 questions. */
export const worse = (round, game) =>
  game.stratum.value === 3 && game.mode !== 'zero' ? miss(round) : round.gold;

/** That many of the first games get `answer`. */
export const inFirst = (games, answer) => (round, _, index) => (index < games ? answer : round.gold);

/** Writes the texts as files, in that order, under names that sort the other way. */
export async function trendOf(project, texts, { since, price, maxErrors } = {}) {
  const paths = texts.map((text, index) => project.write(`nights/${99 - index}.jsonl`, text));
  for (const [index, path] of paths.entries()) utimesSync(path, 1000 + index, 1000 + index);
  const history = await readHistory(paths, price);
  return buildTrend(since ? keepSince(history, since) : history, maxErrors);
}

export const reasonsOf = ({ models }) => models[0].runs.map(({ setAside }) => setAside?.reason);
