import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { auditGames } from '../../src/audit/audit.ts';
import { packScript, unpackScript } from '../../src/families/locker/packed.ts';
import { believedSlot } from '../../src/rules/oracle.ts';
import { apply, begin, listVisits, retrievalOf } from '../../src/rules/reducer.ts';
import { advance } from '../../src/rules/theory.ts';
import { generateGames } from '../../src/suites/games.ts';
import { gamesOf } from '../support/games.ts';

describe('properties', () => {
  const shared = {
    games: fc.constant(1),
    seed: fc.nat(),
    feedback: fc.boolean(),
    users: fc.oneof(fc.integer({ min: 2, max: 8 }), fc.integer({ min: 2, max: 50 })),
  };
  const knobs = {
    shuffles: fc.integer({ min: 1, max: 4 }),
    looks: fc.integer({ min: 1, max: 20 }),
    depth: fc.integer({ min: 1, max: 100 }),
  };
  const options = fc.oneof(
    fc.record({ ...shared, suite: fc.constant('paper') }),
    fc.record({ ...shared, ...knobs, suite: fc.constantFrom('core', 'hard') }),
  );
  const forAnyGame = (holds) =>
    fc.assert(
      fc.property(options, (given) => generateGames(given).forEach(holds)),
      { seed: 1, numRuns: 100 },
    );

  test('any generated game is legal, keeps to its knobs, and survives packing', () => {
    forAnyGame((game) => {
      const { world } = listVisits(unpackScript(packScript(game), game)).at(-1);
      expect(unpackScript(packScript(game), game).events).toEqual(game.events);
      expect(Math.max(...world.looks.map((looks) => looks.length))).toBeLessThanOrEqual(
        game.knobs.looks ?? Infinity,
      );
      expect(Math.max(...game.events.map((event) => event.nthToLast ?? 1))).toBeLessThanOrEqual(
        game.knobs.depth ?? Infinity,
      );
    });
  });

  test('the tracker, from the text alone, agrees with the oracle', () => {
    forAnyGame((game) =>
      expect(auditGames(gamesOf({ dataset: JSON.stringify(game) }))[0].tracker).toEqual({
        agreed: game.start.length,
      }),
    );
  });

  test('events that a user did not see never change their belief', () => {
    forAnyGame((game) => {
      let world = begin(game);
      for (const event of game.events) {
        const next = apply(world, event);
        // In infinite mode everyone sees the counter move.
        const unaware = event.cycles
          ? []
          : next.states.at(-1).locker.filter((user) => user !== null && user !== event.user);
        const changed = unaware.filter((user) => believedSlot(next, user) !== believedSlot(world, user));
        if (changed.length > 0)
          expect.fail(`${game.id}: ${JSON.stringify(event)} changed the belief of ${changed}`);
        world = next;
      }
    });
  });

  test('a retrieval frees the believed slot and keeps all other items', () => {
    forAnyGame((game) => {
      for (const { world, user } of listVisits(game)) {
        const { locker, believed } = retrievalOf(world, user);
        expect(locker[believed]).toBeNull();
        expect(locker.toSorted()).toEqual(
          world.states
            .at(-1)
            .locker.map((owner) => (owner === user ? null : owner))
            .sort(),
        );
      }
    });
  });

  test('advance equals one step a cycle', () => {
    const theories = fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 });
    const holds = (theory, from, cycles) =>
      advance(theory, from, cycles) ===
      Array(cycles)
        .fill(0)
        .reduce((slot) => theory[slot], from);
    fc.assert(fc.property(theories, fc.nat(6), fc.nat(200), holds), { seed: 1 });
  });
});
