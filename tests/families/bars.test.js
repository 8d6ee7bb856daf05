import { expect, test } from 'vitest';
import { auditGames } from '../../src/audit/audit.ts';
import { withTheory } from '../../src/families/locker/learned-rule.ts';
import { fromLastName } from '../../src/families/nested/learned-rule.ts';
import { suite } from '../../src/families/nested/suite.ts';
import { auditBlocks } from '../../src/report/audit-blocks.ts';
import { range } from '../../src/util/lists.ts';
import { gamesOf } from '../support/games.ts';

const scriptsOf = (options) => gamesOf({ games: 20, ...options }).map((game) => game.spec.script);
const changed = (script, change) => ({
  ...script,
  events: script.events.map((event) => ({ ...event, ...change(event) })),
});

test.each(['paper', 'core', 'hard'])('%s has a bar in each mode, at its default knobs only', (name) => {
  for (const { bar, chance } of gamesOf({ suite: name, games: 1 })) expect(bar.score).toBeGreaterThan(chance);
  for (const { bar } of gamesOf({ suite: name, games: 1, users: 4 })) expect(bar).toBeUndefined();
});

test('nested has a bar at every order, and one between two measured orders lies between theirs', () => {
  const scoreAt = (order) => suite.bar('finite', suite.knobs, order).score;
  expect(Math.min(...range(32).map((index) => scoreAt(index + 1)))).toBeGreaterThan(20);
  expect(scoreAt(18)).toBeCloseTo(0.75 * scoreAt(16) + 0.25 * scoreAt(24));
});

test('the rule with the theory reads neither who looked nor the answer', () => {
  const scripts = scriptsOf({ modes: 'infinite' });
  const { answers } = withTheory(scripts);
  const hide = ({ type }) => (type === 'snapshot' ? { user: 0 } : { believed: 0 });
  expect(scripts.map((script) => answers(changed(script, hide)))).toEqual(scripts.map(answers));
  expect(withTheory(scriptsOf({ modes: 'finite', games: 1 }))).toBeUndefined();
});

test('the rule for nested reads neither the answer nor any name of a chain but the last', () => {
  const scripts = scriptsOf({ suite: 'nested', modes: 'zero', orders: 4 });
  const { answers } = fromLastName(scripts);
  const hide = ({ chain }) => chain && { chain: [0, 0, 0, chain[3]], believed: 0 };
  expect(scripts.map((script) => answers(changed(script, hide)))).toEqual(scripts.map(answers));
  expect(fromLastName(scriptsOf({ suite: 'nested', modes: 'zero', orders: 1, games: 1 }))).toBeUndefined();
});

test('an audit describes the learned rules that it scored, and no others', () => {
  const [audit] = auditGames(gamesOf({ modes: 'infinite', games: 1 }));
  const score = { value: 37, low: 30, high: 44 };
  const shown = (more) => JSON.stringify(auditBlocks([{ ...audit, ...more }]));
  expect(shown({ nameless: null })).not.toMatch(/learned|informed/i);
  expect(shown({ nameless: score })).toMatch(/"Learned rule scores","37.0/);
  expect(shown({ nameless: score })).not.toMatch(/informed/i);
  expect(shown({ nameless: score, informed: { rule: 'a guess', score } })).toMatch(
    /"Informed rule scores","37.0.*The informed rule is a guess/,
  );
});
