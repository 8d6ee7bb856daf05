import { describe, expect, test } from 'vitest';
import { recommend } from '../../src/comparison/recommendation.ts';
import { costChartHtml } from '../../src/report/html/cost-chart.ts';
import { describeRecommendation } from '../../src/report/recommendation-blocks.ts';
import { priceNotes } from '../../src/report/usage-text.ts';
import { applyPrices } from '../../src/scoring/prices.ts';
import { buildScorecard } from '../../src/scoring/scorecard.ts';
import { gamesOf } from '../support/games.ts';
import { playsOf, withUsage } from '../support/plays.js';

const GAMES = gamesOf({ modes: 'zero', games: 40 });

/** Misses every question of the first `misses` games. */
function model(name, { misses = 0, price, output = 100, ms = 1000, games = GAMES, miss, ...more } = {}) {
  const answer = ({ gold }, _, game) => (game.header.index < misses ? (miss ?? (gold + 1) % 5) : gold);
  const plays = withUsage(playsOf(games, answer, { name, ...more }), () => ({ input: 100, output, ms }));
  return applyPrices(plays, price === undefined ? [] : [{ input: price, output: price }]);
}
const large = model('large', { price: 10 });
const mini = model('mini', { misses: 1, price: 2, ms: 2000 });
const flash = model('flash', { misses: 2, price: 5, ms: 250 });
const weak = model('weak', { misses: 20, price: 0.1, ms: 10 });
const among = (...models) => recommend(models.flat())[0];

describe('the recommendation', () => {
  test('does not advise a model that a rule without beliefs could match', () => {
    const found = among(model('poor', { misses: 22 }), model('poorer', { misses: 39 }));
    expect(found).toMatchObject({ best: 'poor', aboveBar: false });
    expect(describeRecommendation(found)).toMatch(/^poor scores clearly above poorer.*tracks no beliefs/);
    expect(among(large, weak).aboveBar).toBe(true);
  });

  test('is the cheapest and the fastest of those that cannot be told from the best', () => {
    const found = among(weak, flash, mini, large);
    expect(found).toMatchObject({ best: 'large', cheapest: 'mini', fastest: 'flash', worse: ['weak'] });
    expect(describeRecommendation(found)).toMatch(
      /large has the highest score.*mini is the cheapest.*large, it takes 0\.20 times the cost.*up to \d.*flash is the fastest.*large, it takes 0\.25 times.*up to \d/,
    );
  });

  test('says how much worse a model could be, by the end of the paired interval', () => {
    // One game in 40 differs by 100: a mean of 2.5, a variance of 250 + 5000/39 with the prior, and t = 2.071.
    expect(among(large, mini).tied[0].couldBeWorseBy).toBeCloseTo(2.5 + 2.071 * Math.sqrt(378.2 / 40), 1);
  });

  test('is the best alone if the others are clearly worse', () => {
    expect(describeRecommendation(among(weak, large))).toMatch(/Choose large.*above weak/);
  });

  test('goes by output tokens where a price is missing, and says so', () => {
    const found = among(large, model('local', { misses: 1, output: 50 }));
    expect(found).toMatchObject({ cheapest: null, fewestOutputTokens: 'local' });
    expect(describeRecommendation(found)).toMatch(/local writes the fewest output tokens.*--price/);
  });

  test('names no winner among models that spend alike', () => {
    const alike = model('alike', { misses: 1, price: 10 });
    expect(describeRecommendation(among(large, alike))).not.toMatch(/cheapest|fastest/);
  });

  test('finds a free model the cheapest, whether or not it is the best', () => {
    expect(among(large, model('free', { misses: 1, price: 0 })).cheapest).toBe('free');
    expect(among(model('free', { price: 0 }), mini).cheapest).toBe('free');
  });

  test('is never a baseline, and one model needs none', () => {
    const tracker = model('tracker', { baseline: true, price: 0 });
    expect(recommend([...tracker, ...mini])).toEqual([]);
    expect(among(tracker, mini, flash)).toMatchObject({ best: 'mini', cheapest: 'mini' });
  });

  const lose = (count) =>
    large.map((play, index) => (index < count ? { ...play, error: 'Overloaded' } : play));
  const stop = (games) => large.slice(0, games).map((play) => ({ ...play, batch: { id: 'b', games: 40 } }));
  const cutOff = (misses) => model('large', { misses, miss: 'no slot named' });
  test.each([
    ['errors', lose(2), lose(3)],
    ['unanswered', cutOff(4), cutOff(5)],
    ['unfinished', stop(39), stop(37)],
  ])('leaves out a model that was not measured: %s', (reason, within, beyond) => {
    expect(among(within, mini).leftOut).toEqual([]);
    expect(among(beyond, mini)).toMatchObject({
      best: 'mini',
      tied: [],
      leftOut: [{ model: 'large', reason }],
    });
  });

  test('leaves out a model that played other games', () => {
    const games = gamesOf({ modes: 'zero', games: 40, seed: 2 });
    expect(among(large, model('other', { games, misses: 1 })).leftOut).toEqual([
      { model: 'other', reason: 'other games' },
    ]);
  });

  test('is none if no model is above chance', () => {
    const found = among(model('a', { misses: 32 }), model('b', { misses: 33 }));
    expect(found.best).toBeNull();
    expect(describeRecommendation(found)).toMatch(/None.*chance/);
  });
});

describe('the chart', () => {
  function draw(...models) {
    const { overall, entries } = buildScorecard(models.flat());
    return costChartHtml(overall, entries) + priceNotes(entries);
  }

  test('sets score against cost, and keeps a name as text', () => {
    const html = draw(large, model('<b>', { price: 2 }));
    expect(html).toMatch(/against cost.*: \$0\.40<.*large: \$2\.00<.*Cost of 1,000 questions/s);
    expect(html).not.toMatch(/<b>|No price/);
  });

  test('sets it against output tokens if a price is missing, and needs two models', () => {
    expect(draw(large, model('local', { output: 50 }))).toMatch(
      /against output tokens.*local: 50<.*No price is known for local\./s,
    );
    expect(draw(large, model('tracker', { baseline: true, price: 0 }))).toBe('');
  });
});
