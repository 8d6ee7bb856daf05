import { expect, test } from 'vitest';
import { explain } from '../../src/families/ladder/explain.ts';
import { Oracle } from '../../src/families/ladder/oracle.ts';
import { gamesOf } from '../support/games.ts';

/** Each question's steps, with the labels of its conversation's events. */
function* listQuestions(game) {
  const rows = game.timeline();
  let [round, first] = [0, 0];
  for (const [index, row] of rows.entries()) {
    if (row.kind !== 'question') continue;
    yield { round, steps: row.steps.join(' '), labels: rows.slice(first, index).map(({ label }) => label) };
    if (game.rounds[++round]?.newConversation) first = index + 1;
  }
}

/** What a step says just before a citation, and what the cited event must then be. */
const CLAIMS = [
  [/(User \d+|\w+)'s (?:\w+ )?talk with (User \d+|\w+) \(event (\d+)\)/g, ([a, b]) => [a, b, 'talk']],
  [/by way of (\w+) \(event (\d+)\)/g, ([from]) => [from, 'talk']],
  [/(move \d+|malfunction \d+|the deposit|the start) \(events? (\d+)/g, ([state]) => [state]],
  [/(?:last looked|-to-last snapshot) \(event (\d+)\)/g, () => ['sees']],
  [/theory \(event (\d+)\)/g, () => ['theory']],
];

test.each([{ suite: 'core' }, { suite: 'nested', orders: '1,4' }, { suite: 'ladder' }])(
  'in %j every cited event is the one that the step speaks of',
  (options) => {
    let checked = 0;
    for (const game of gamesOf({ ...options, games: 3, seed: 'cited' })) {
      for (const { round, steps, labels } of listQuestions(game)) {
        expect(steps).toMatch(/\(events? \d/);
        // promptfoo's table has no numbered events.
        expect(game.explain(round).steps.join()).not.toContain('event');
        for (const [pattern, listWords] of CLAIMS) {
          for (const [, ...found] of steps.matchAll(pattern)) {
            const label = labels[found.pop() - 1];
            for (const word of listWords(found))
              expect(label, steps).toMatch(new RegExp(`\\b${word.replace('User ', '')}\\b`, 'i'));
            checked++;
          }
        }
      }
    }
    expect(checked).toBeGreaterThan(50);
  },
);

test('without numbered events, a step counts the talks of a pair that talks twice', () => {
  const talk = (...users) => ({ type: 'talk', users });
  const story = {
    people: ['Ann', 'Ben', 'Ed'],
    things: ['hat'],
    thing: 0,
    start: [0, null, null, null, null],
    events: [talk(2, 1), talk(1, 2), talk(0, 1), talk(2, 1)],
    chain: [0, 2],
  };
  expect(explain(new Oracle(story), { asks: 'belief' }).steps[0]).toBe(
    "the last that Ann knows of Ed is Ed's 2nd talk with Ben, by way of Ben",
  );
});
