import { fingerprint } from '../io/fingerprint.js';
import { InputError, messageOf } from '../io/input-error.js';
import { parseOptions } from '../io/option-schemas.js';
import { stopWith } from '../promptfoo/exit.js';
import { besideConfig } from '../promptfoo/paths.js';
import type { GameTest } from '../results/game-test.js';
import { type GameRecord, HOOK_MISSING } from '../results/records.js';
import type { Game } from '../suites/game.js';
import { selectGames } from '../suites/games.js';
import { type CheckedOptions, OPTIONS, type Options } from '../suites/options.js';
import { restore, store } from '../suites/stored.js';
import { at, range } from '../util/lists.js';
import { ASSERTION } from './assertion.js';
import { gateWave, probe, type Wave } from './gate-wave.js';
import { checkOutputs } from './outputs.js';

const MAX_TESTS = 20_000;

/** The first column of promptfoo's table. */
function describeTest(game: Game): string {
  const { mode, stratum, header } = game;
  if (game.isSingleQuestion) {
    const { label, question } = at(game.rounds, 0);
    return `Rung ${stratum?.value} (${label}), ${mode}, story ${header.index}: ${question}`;
  }
  return `Pick the Right Stuff, ${mode}, ${stratum ? `${stratum.facet} ${stratum.value}, ` : ''}game ${header.index}`;
}

/** The viewer widens this column for more than 14 characters, and beside a question that hides the second model. */
const nameTest = (game: Game): string =>
  game.isSingleQuestion ? `q${fingerprint(game.name, 13)}` : game.name;

function toTestCase(
  game: Game,
  { passAt = 100, maxWait = 60, failOn }: Pick<CheckedOptions, 'passAt' | 'maxWait' | 'failOn'>,
): GameTest {
  const { suite, mode } = game.header;
  const { facet, value } = game.stratum ?? {};
  const record: GameRecord = { ...store(game), maxWait, ...(failOn && { failOn }) };
  return {
    description: describeTest(game),
    vars: { game: nameTest(game) },
    metadata: { suite, mode, ...(facet && { [facet]: String(value) }), beliefHistory: record },
    assert: range(game.roundCount).map((round) => ({
      type: 'javascript',
      value: ASSERTION,
      metric: mode,
      config: { round },
    })),
    threshold: passAt / 100,
    options: { disableDefaultAsserts: true, disableVarExpansion: true },
    // The hook removes this. Without the hook it stands in for a call that would cost tokens for nothing.
    providerOutput: HOOK_MISSING,
  };
}

function tooMany(): InputError {
  return new InputError(`One entry of "tests" can hold ${MAX_TESTS} games. Lower "games", or use "shard".`);
}

export const buildWaveCases = (wave: Wave): GameTest[] =>
  wave.games
    .map((game) => toTestCase(restore(game), wave))
    .map((test) => ({ ...test, metadata: { ...test.metadata, gate: 'wave' } }));

function buildCases(config: Options | undefined): GameTest[] {
  const wave = gateWave();
  if (wave && !wave.listing) return buildWaveCases(wave);
  const options = parseOptions(OPTIONS, config);
  const { dataset, wording, shard } = options;
  const files = {
    dataset: dataset && !dataset.startsWith('{') ? besideConfig(dataset) : dataset,
    wording: typeof wording === 'string' ? besideConfig(wording) : wording,
  };
  if (probe({ options: { ...options, ...files } })) return [{ vars: { game: 'none' } }];
  const { games, size } = selectGames({ ...options, ...files });
  if (size && size.games > MAX_TESTS) throw tooMany();
  const cases: GameTest[] = [];
  for (const game of games) if (cases.push(toTestCase(game, options)) > MAX_TESTS) throw tooMany();
  if (cases.length === 0) {
    throw new InputError(`Shard ${shard?.part}/${shard?.of} holds no game. Use fewer shards, or more games.`);
  }
  checkOutputs();
  return cases;
}

/** promptfoo's test generator: one test case a game, with one assertion a retrieval. */
export function tests(config?: Options): GameTest[] {
  try {
    return buildCases(config);
  } catch (error) {
    probe({ error: messageOf(error) });
    return stopWith(error);
  }
}
