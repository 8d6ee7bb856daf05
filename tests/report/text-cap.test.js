import { expect, test } from 'vitest';
import { capTexts } from '../../src/report/html/text-cap.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf } from '../support/plays.js';

/** One game of five rounds, of which the first `misses` are wrong. Each has this reasoning. */
function keep(misses, text, cap) {
  const answer = ({ gold }, answers) => (answers.length < misses ? (gold + 1) % 5 : gold);
  const [play] = playsOf(gamesOf({ suite: 'paper', modes: 'zero', games: 1 }), answer);
  const { shorten, note } = capTexts([{ ...play, reasoning: Array(5).fill(text) }], cap);
  return { note, texts: [false, true].map((right) => shorten(text, right)) };
}

test.each([
  ['all fits', 1, 5000, [1000, 1000]],
  ['the miss stays whole while right answers can give way', 1, 3000, [1000, 500]],
  ['misses take four fifths', 4, 1000, [200, 200]],
  ['misses take all that no right answer needs', 5, 1000, [200, 1000]],
])('%s', (_, misses, cap, lengths) => {
  const { note, texts } = keep(misses, '#'.repeat(1000), cap);
  expect(texts.map((text) => text.split('#').length - 1)).toEqual(lengths);
  expect(note === undefined).toBe(cap === 5000);
});

test('no character is cut in half', () => {
  for (const cap of [500, 505, 515])
    expect(keep(5, '😀'.repeat(500), cap).texts[0].isWellFormed()).toBe(true);
});
