import { expect, test } from 'vitest';
import { listPatterns } from '../../src/scoring/error-patterns.ts';
import { listFindings } from '../../src/scoring/findings.ts';
import { range } from '../../src/util/lists.ts';
import { Random } from '../../src/util/random.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

const SUITES = {
  core: gamesOf({}),
  nested: gamesOf({ suite: 'nested' }),
  paper: gamesOf({ suite: 'paper' }),
};

/** Makes the mistake on 30% of the questions, is right on 40%, and otherwise guesses. */
function planted(pattern, random) {
  return (question, answers, game) => {
    const slots = range(5).filter(
      (slot) => pattern.appliesTo(game) && pattern.leadsTo({ game, answers }, answers.length, slot),
    );
    const draw = random.fraction();
    if (draw < 0.3 && slots.length > 0) return random.pick(slots);
    return draw < 0.7 ? question.gold : random.below(5);
  };
}

const CASES = ['core', 'nested']
  .flatMap((suite) => listPatterns(SUITES[suite][0].family).map((pattern) => [pattern.name, suite, pattern]))
  .filter(([name], index, all) => all.findIndex(([other]) => other === name) === index);

test.each(CASES)('"%s" is found on %s in 9 runs of 10', (name, suite, pattern) => {
  const random = new Random('planted', name);
  const found = range(10).filter(() =>
    listFindings(playsOf(SUITES[suite], planted(pattern, random))).some((finding) => finding.name === name),
  );
  expect(found.length).toBeGreaterThanOrEqual(9);
});

test.each(Object.keys(SUITES))('a random player on %s gets a finding in at most 1 run of 20', (suite) => {
  const random = new Random('guess', suite);
  expect(
    range(120).filter(() => listFindings(playsOf(SUITES[suite], () => random.below(5))).length > 0).length,
  ).toBeLessThanOrEqual(6);
});

test('a favourite slot is one finding, and repeats of one game prove nothing', () => {
  expect(listFindings(playsOf(SUITES.core, () => 3)).map(({ sentence }) => sentence)).toEqual([
    '100% of its wrong answers are slot 3, its favourite slot. Guessing would give 25%.',
  ]);
  expect(listFindings(playsOf(Array(50).fill(SUITES.core[0]), () => 3))).toEqual([]);
});
