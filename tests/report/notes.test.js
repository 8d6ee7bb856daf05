// Scripted players. No model is involved.
import { expect, test } from 'vitest';
import { listWarnings } from '../../src/report/notes.ts';
import { describeStandings } from '../../src/report/yardsticks.ts';
import { readResults } from '../../src/results/results-file.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

const GAMES = gamesOf({ modes: 'zero', games: 100 });
/** Right on the first `right` of the five questions. */
const scoring = (right) => (round, answers) => (answers.length < right ? round.gold : (round.gold + 1) % 5);
const notesOn = (plays) => listWarnings(buildScorecard(plays));

function withProvenance(provenance, asked = 'gpt-4o') {
  const whole = { served: { 'gpt-4o-2024-08-06': 5 }, live: 5, cached: 0, resumed: 0, ...provenance };
  return notesOn(
    playsOf(GAMES, scoring(4), { remarks: { asked } }).map((play) => ({ ...play, provenance: whole })),
  );
}

test('provenance is quiet for live replies of the model asked for, and for results without it', () => {
  expect(withProvenance({})).toEqual([]);
  expect(withProvenance({ served: {} })).toEqual([]);
  expect(notesOn(playsOf(GAMES, scoring(4)))).toEqual([]);
});

test.each([
  [{ live: 3, cached: 2 }, "200 of 500 replies came from promptfoo's cache"],
  [{ live: 4, resumed: 1 }, '100 of 500 replies were kept from an earlier'],
  [{ served: { 'gpt-4o': 2, spare: 3 } }, 'a mix: spare (60%), gpt-4o (40%)'],
  [{ served: { 'gpt-4o-mini': 5 } }, 'asked for as gpt-4o, but the server answered as gpt-4o-mini (100%)'],
])('%j is said', (provenance, note) =>
  expect(withProvenance(provenance)).toEqual([expect.stringContaining(note)]),
);

test('a score of 40 in zero is above chance, but not above the bar', () => {
  const card = buildScorecard(playsOf(GAMES, scoring(2)));
  expect(describeStandings(card.overall, card)).toEqual([
    expect.stringContaining('not clearly above the bar'),
  ]);
  expect(listWarnings(card)).toEqual([]);
});

test("on the paper's games the bar is at least what first-slot scores", () => {
  const [{ bar }] = buildScorecard(playsOf(gamesOf({ suite: 'paper', modes: 'zero' }), scoring(3))).entries;
  expect(bar.score).toBeGreaterThanOrEqual(74);
});

test('the commonest unanswered reply is quoted, and a remedy is said once', () => {
  const answers = ['no slot named', 'several slots named', 'no slot named', 'no slot named', 'cut off'];
  const unansweredReplies = ['usage limit reached', '1 or 2', 'Hm', 'usage limit reached', ''];
  const notes = notesOn(
    playsOf(GAMES, (_, given) => answers[given.length], { remarks: { unansweredReplies } }),
  ).join('\n');
  expect(notes).toMatch(/300 replies named no slot.{0,12}"usage limit reached" \(200 times/);
  expect(notes).toMatch(/100 replies named several slots.{0,12}"1 or 2"/);
  expect(notes.match(/check that no provider setting/g)).toHaveLength(1);
});

test.each(['base', 'small'])('flan-t5-%s, which recites the story, is not sent for more tokens', (size) => {
  const notes = notesOn(readResults([`examples/results/flan-t5-${size}-ladder.jsonl`])).join('\n');
  expect(notes).toContain(
    'Remedy: the model loops or recites, so more tokens would only cost more: give the',
  );
  expect(notes).not.toMatch(/max tokens|set answerOnly|<slot>/);
});

test('a model that may reason can start by retelling the story, and then needs more tokens', () => {
  const plays = playsOf(gamesOf({ suite: 'ladder', modes: 'zero', games: 3 }), () => 'cut off').map(
    (play) => ({
      ...play,
      remarks: { unansweredReplies: [play.game.texts()[0].slice(0, 120)] },
    }),
  );
  expect(notesOn(plays)[0]).toContain("Remedy: raise the provider's max tokens.");
});
