import { expect, test } from 'vitest';
import { makeSchedule } from '../../src/gate/schedule.ts';
import { playWaves } from '../../src/gate/waves.ts';
import { parseOptions } from '../../src/io/option-schemas.ts';
import { OPTIONS } from '../../src/suites/options.ts';
import { Random } from '../../src/util/random.ts';
import { rightOn, side, TERMS, unlessDown } from '../comparison/sides.js';
import { withUsage } from '../support/plays.js';

const entries = [parseOptions(OPTIONS, { modes: 'zero' })];
const schedule = makeSchedule(entries, 400);

/** Each player gives the options of `side` for a game's index, the number of the try and the mode. */
async function gate(players, criteria, own = schedule) {
  const match = { base: [], new: [] };
  const tries = { base: [], new: [] };
  const playOne = (name, game) => {
    const { index } = game.header;
    tries[name][index] = (tries[name][index] ?? 0) + 1;
    const { output, ...options } = players[name](index, tries[name][index], game.mode);
    const plays = side(name, { games: [game], ...options });
    return output ? withUsage(plays, () => ({ input: 10, output })) : plays;
  };
  const result = await playWaves({
    schedule: own,
    criteria: { ...TERMS, modeMargin: 15, ...criteria },
    live: ['base', 'new'],
    match,
    play: async (games, sides) => ({
      base: [],
      new: [],
      ...Object.fromEntries(sides.map((name) => [name, games.flatMap((game) => playOne(name, game))])),
    }),
    afterWave: async () => {},
  }).catch((error) => ({ error }));
  return { ...result, outcome: result.comparison?.outcome, games: match.new.length, tries };
}

const steady = (count, more) => () => ({ answer: rightOn(count), ...more });
const cut = () => ({ answer: () => 'cut off' });
const guessing = (seed) => (index) => {
  const random = new Random(seed, index);
  return { answer: () => random.below(5) };
};
const reused = { provenance: { served: {}, live: 0, cached: 0, resumed: 5 } };

test.each([{}, { floors: { all: 40 } }])(
  'two sides that are cut off are refused after one wave, with %j',
  async (criteria) => {
    const { error, games } = await gate({ base: cut, new: cut }, criteria);
    expect([error.message, games]).toEqual([expect.stringMatching(/cut off.*max tokens/), 10]);
  },
);

test('so are two that are cut off in one mode', async () => {
  const modes = makeSchedule([parseOptions(OPTIONS, { modes: 'zero,finite' })], 40);
  const partly = () => ({ answer: ({ gold }, _, { mode }) => (mode === 'finite' ? 'cut off' : gold) });
  const { error, games } = await gate({ base: partly, new: partly }, {}, modes);
  expect([error.message, games]).toEqual([expect.stringContaining('nothing in finite'), 20]);
});

test('two guessers never pass, however wide the margin, and are given up long before the bound', async () => {
  for (let seed = 0; seed < 10; seed++) {
    const { error, games } = await gate(
      { base: guessing(seed), new: guessing(-1 - seed) },
      { margin: 30, modeMargin: 30 },
    );
    expect(error?.message).toMatch(/not above chance/);
    expect(games).toBeLessThan(400);
  }
});

test('a guesser fails against a model, and a model passes against a guesser', async () => {
  expect(await gate({ base: steady(4), new: guessing(1) })).toMatchObject({ outcome: 'fail', games: 10 });
  expect(await gate({ base: guessing(1), new: steady(4) })).toMatchObject({ outcome: 'pass' });
});

test('an errored game is tried again, unless its error is lasting', async () => {
  const erring = (index, attempt) => ({
    lost: () => index === 1 || index === 2 || (index === 3 && attempt === 1),
    remarks: { lasting: index === 2 },
  });
  const { tries } = await gate({ base: steady(4), new: erring });
  expect(tries.new.slice(0, 5)).toEqual([1, 3, 1, 2, 1]);
});

test('a model whose lost games take up the margin neither passes nor fails', async () => {
  const erring = (index) => ({ answer: rightOn(5), lost: () => index % 20 === 19 });
  const { outcome, comparison } = await gate({ base: steady(5), new: erring });
  expect([outcome, comparison.overall[0].paired.heldByErrors]).toEqual(['inconclusive', true]);
});

test('a verdict on reused turns waits for a wave of new ones', async () => {
  const criteria = { margin: 50, modeMargin: 50 };
  const resumed = (index) => ({ answer: rightOn(4), ...(index < 25 && reused) });
  expect(await gate({ base: steady(4), new: steady(4) }, criteria)).toMatchObject({
    outcome: 'pass',
    games: 20,
  });
  expect(await gate({ base: steady(4), new: resumed }, criteria)).toMatchObject({
    outcome: 'pass',
    games: 40,
  });
});

test('reused turns of better weights carry no pass', async () => {
  const swapped = (index) => (index < 150 ? { answer: rightOn(4), ...reused } : { answer: rightOn(1) });
  const { error, games } = await gate({ base: steady(4), new: swapped });
  expect([error.blames.sides, games]).toEqual([['new'], 160]);
});

test.each([
  ['one mode falls', { zero: 0, finite: 4, infinite: 4 }],
  ['one falls as far as another rises', { zero: 3, finite: 5, infinite: 4 }],
])('a gate that was stopped between two modes of its last wave notices that %s', async (_, now) => {
  const modes = makeSchedule([parseOptions(OPTIONS, {})], 400);
  const { games } = await gate({ base: steady(4), new: steady(4) }, {}, modes);
  const swapped = (index, _attempt, mode) =>
    index < games / 3 - (mode === 'zero' ? 0 : 10)
      ? { answer: rightOn(4), ...reused }
      : { answer: rightOn(now[mode]) };
  const { error } = await gate({ base: steady(4), new: swapped }, {}, modes);
  expect(error?.blames.sides).toEqual(['new']);
});

test('climbs that an interruption cut short do not make an unchanged model look changed', async () => {
  const ladder = makeSchedule([parseOptions(OPTIONS, { suite: 'ladder', modes: 'zero', rungs: '1-5' })], 100);
  // One climb in four ends at once. In the first 20 games, only those had ended when the gate was stopped.
  const climber = (index) => {
    const early = index % 4 === 0;
    const provenance = { served: {}, cached: 0, resumed: 1, live: early ? 0 : 4 };
    return { answer: rightOn(early ? 0 : 5), ...(index < 20 && { provenance }) };
  };
  const result = await gate({ base: climber, new: climber }, { margin: 10, modeMargin: 10 }, ladder);
  expect(result).toMatchObject({ outcome: 'pass' });
});

test('reused turns that were cut off are asked again only if new games differ', async () => {
  const after = (now) => (index) => (index < 10 ? { ...cut(), ...reused } : now());
  const still = await gate({ base: after(cut), new: after(cut) });
  expect([still.error.blames, still.games]).toEqual([{ sides: [], notices: true }, 20]);
  const mended = await gate({ base: after(steady(5)), new: after(steady(5)) });
  expect(mended.error.blames.sides).toEqual(['base', 'new']);
});

test('at the bound, games beyond it check the reused turns; without any there is no pass', async () => {
  const short = makeSchedule(entries, 20);
  const criteria = { margin: 50, modeMargin: 50 };
  const now = (count) => ({
    base: steady(5),
    new: (index) => (index < 20 ? { answer: rightOn(5), ...reused } : { answer: rightOn(count) }),
  });
  expect(await gate(now(5), criteria, short)).toMatchObject({ outcome: 'pass', games: 20 });
  expect((await gate(now(1), criteria, short)).error.blames.sides).toEqual(['new']);
  expect(
    (await gate(now(5), criteria, { ...short, draw: (from, to) => short.draw(from, Math.min(to, 20)) }))
      .comparison,
  ).toMatchObject({
    outcome: 'inconclusive',
    withheld: 'reused',
  });
});

test('climbs that both end at the token limit get no pass without a floor, but a lower limit fails', async () => {
  const ladder = makeSchedule([parseOptions(OPTIONS, { suite: 'ladder', modes: 'zero' })], 60);
  const climbing = (rungs, last) => () => ({
    answer: ({ gold }, answers) => (answers.length < rungs ? gold : (last ?? (gold + 1) % 5)),
  });
  const wide = { margin: 30, modeMargin: 30 };
  const capped = { base: climbing(6, 'cut off'), new: climbing(6, 'cut off') };
  const { error, games } = await gate(capped, wide, ladder);
  expect([error.message, games]).toEqual([expect.stringMatching(/token limit.*max tokens.*--min/), 10]);
  expect((await gate(capped, { ...wide, floors: { all: 45 } }, ladder)).outcome).toBe('pass');
  expect((await gate({ base: climbing(6), new: climbing(6) }, wide, ladder)).outcome).toBe('pass');
  const failing = { base: climbing(4, 'no slot named'), new: climbing(4, 'no slot named') };
  expect((await gate(failing, wide, ladder)).error.message).toMatch(
    /the base, base, left 10 of its 50 questions unanswered \(no slot named\)/,
  );
  expect((await gate({ ...capped, new: climbing(3, 'cut off') }, {}, ladder)).outcome).toBe('fail');
});

test.each(['base', 'new'])('a %s model that stops answering ends the gate, with no verdict', async (name) => {
  const failing = () => ({ answer: unlessDown((index) => index >= 10, rightOn(4)) });
  const { error, games } = await gate({ base: steady(4), new: steady(4), [name]: failing });
  expect([error.message, games]).toEqual([expect.stringMatching(/stopped answering.* 10 games/), 20]);
  expect(error.blames.sides).toEqual([name]);
});

test("the base's unanswered questions do not carry a worse model, nor hold up an equal one", async () => {
  const ladder = makeSchedule([parseOptions(OPTIONS, { suite: 'ladder', modes: 'zero', rungs: '1-4' })], 200);
  const patchy = (every) => () => ({ answer: unlessDown((index) => index % every === 4, rightOn(4)) });
  // Both score 90, but the base is perfect wherever it answers.
  const worse = (index) => ({ answer: rightOn(index % 10 === 4 ? 0 : 4) });
  const held = await gate({ base: patchy(10), new: worse }, {}, ladder);
  expect(held.error.message).toMatch(/the base, base, left .* unanswered.*might be worse/);
  expect(held.games).toBeLessThan(150);
  expect((await gate({ base: patchy(10), new: patchy(10) }, {}, ladder)).outcome).toBe('pass');
  // At 20 points unanswered, only the grace that early games get keeps the gate going.
  const { error, games } = await gate({ base: patchy(5), new: patchy(5) }, {}, ladder);
  expect([error.message, games]).toEqual([expect.stringMatching(/unanswered.*--min/), 60]);
});

test('a floor that is met only without the lost games leaves the gate undecided', async () => {
  const losing = (index) => ({ lost: () => index % 25 === 0 });
  const outcomeAt = async (all) =>
    (await gate({ base: steady(2), new: losing }, { floors: { all } }, makeSchedule(entries, 50))).outcome;
  expect([await outcomeAt(70), await outcomeAt(79)]).toEqual(['pass', 'inconclusive']);
});

test('a limit ends the gate when its miss is clear, and otherwise when all else is settled', async () => {
  const base = steady(5, { output: 100 });
  const at = (maxTokenRatio) =>
    gate({ base, new: (index) => steady(5, { output: index % 2 ? 100 : 300 })() }, { maxTokenRatio });
  const [clear, near, met] = [await at(1.1), await at(1.99), await at(2)];
  expect([clear.outcome, near.outcome, met.outcome]).toEqual(['fail', 'fail', 'pass']);
  expect([clear.games, near.games]).toEqual([10, met.games]);
  expect(met.games).toBeGreaterThan(50);
});

test('a limit that has no figure ends the gate after one wave', async () => {
  const { error, games } = await gate(
    { base: steady(5, { output: 100 }), new: steady(5) },
    { maxTokenRatio: 2 },
  );
  expect([error.message, games]).toEqual([expect.stringMatching(/--max-token-ratio cannot be checked/), 10]);
});
