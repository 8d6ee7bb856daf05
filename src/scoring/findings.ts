import jStat from 'jstat';
import { MODES } from '../rules/modes.js';
import type { Game } from '../suites/game.js';
import { sum } from '../util/lists.js';
import {
  type ErrorPattern,
  findablePatterns,
  listWrongAnswers,
  type MistakeShare,
  matchPattern,
  measureShare,
  type WrongAnswer,
} from './error-patterns.js';
import type { Play } from './play.js';

/** The chance that a player who guesses gets any finding, shared out among the mistakes. */
const FALSE_ALARMS = 0.03;

export interface Finding extends MistakeShare {
  sentence: string;
}

/**
 * How far the matches exceed guessing, in standard deviations. `strength` takes answers as independent,
 * and ranks mistakes. `surety` takes games as the unit, so that repeats and streaks prove no more than they should.
 */
function measureExcess(
  pattern: ErrorPattern,
  wrong: readonly WrongAnswer[],
): { strength: number; surety: number } {
  const byGame = new Map<Game, number>();
  let variance = 0;
  for (const one of wrong) {
    const { game } = one.play;
    if (!pattern.appliesTo(game)) continue;
    const [hit, chance] = matchPattern(pattern, one);
    byGame.set(game, (byGame.get(game) ?? 0) + hit - chance);
    variance += chance * (1 - chance);
  }
  const excess = sum([...byGame.values()]);
  const squares = sum(Array.from(byGame.values(), (own) => own * own));
  return {
    strength: excess / Math.sqrt(variance) || 0,
    surety: excess / Math.sqrt(Math.max(variance, squares)) || 0,
  };
}

/** The answers that the pattern does not explain, each with the options that it leaves. */
function beyond(pattern: ErrorPattern, wrong: readonly WrongAnswer[]): WrongAnswer[] {
  return wrong.flatMap((one) => {
    if (!pattern.appliesTo(one.play.game)) return one;
    const options = one.options.filter((slot) => !pattern.leadsTo(one.play, one.round, slot));
    return options.includes(one.answer) ? { ...one, options } : [];
  });
}

function testPattern(
  pattern: ErrorPattern,
  wrong: readonly WrongAnswer[],
  afterOthers: readonly WrongAnswer[],
): Finding[] {
  const whole = measureShare(pattern, wrong);
  // A stronger mistake can hide this one, which then shows only among the rest.
  const hidden = !whole || whole.matched < whole.blind + 1;
  const share = hidden ? measureShare(pattern, afterOthers) : whole;
  if (!share) return [];
  const listModes = (answers: readonly WrongAnswer[]): string[] =>
    MODES.filter((mode) => answers.some(({ play }) => play.game.mode === mode));
  const modes = listModes(wrong.filter(({ play }) => pattern.appliesTo(play.game)));
  const where = modes.length < listModes(wrong).length ? ` in ${modes.join(' and ')}` : '';
  const sentence = `${share.matched.toFixed(0)}% of its ${hidden ? 'other ' : ''}wrong answers${where} ${pattern.phrase}. Guessing would give ${share.blind.toFixed(0)}%.`;
  return [{ ...share, sentence }];
}

/**
 * The mistakes that are beyond chance, strongest first. Each later one must show among the answers that the
 * earlier ones leave: a player who always says 3 also repeats its last answer, but that is no second finding.
 */
export function listFindings(plays: readonly Play[], all = listWrongAnswers(plays)): Finding[] {
  const games = [...new Set(plays.map((play) => play.game))];
  if (!games[0]) return [];
  let patterns = findablePatterns(games[0]).filter((pattern) => games.some(pattern.appliesTo));
  const bar = jStat.normal.inv(1 - FALSE_ALARMS / patterns.length, 0, 1);
  const findings: Finding[] = [];
  for (let wrong = all; ; ) {
    const [best] = patterns
      .map((pattern) => ({ pattern, ...measureExcess(pattern, wrong) }))
      .filter(({ surety }) => surety > bar)
      .sort((a, b) => b.strength - a.strength);
    if (!best) return findings;
    findings.push(...testPattern(best.pattern, all, wrong));
    patterns = patterns.filter((pattern) => pattern !== best.pattern);
    wrong = beyond(best.pattern, wrong);
  }
}
