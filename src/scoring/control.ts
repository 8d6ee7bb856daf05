import type { Estimate } from '../statistics/interval.js';
import { judge } from '../statistics/paired.js';
import { at, groupBy, mean } from '../util/lists.js';
import { inRungs, LEAST_REACHED } from './climb.js';
import { displayName, type Play } from './play.js';
import { modeWeights, type Sampled, sampleGames } from './sample.js';

/** One model on the same games, told with minds and with devices. */
export interface ControlContrast {
  model: string;
  /** That of the games with minds. */
  setup: string;
  games: number;
  /** The level with minds minus that with devices, paired by game. */
  difference: Estimate;
  /** Of minds. `untested` if few climbs got as far as a question about one. */
  verdict: 'harder' | 'easier' | 'no clear difference' | 'untested';
}

const identifyGame = ({ game }: Sampled): string => `${game.id} ${game.packed}`;

function contrastWithControl(
  pairs: readonly [minds: Sampled, devices: Sampled][],
): Pick<ControlContrast, 'difference' | 'verdict'> {
  const { rounds } = at(pairs, 0)[0].game;
  const weights = modeWeights(pairs.map(([{ game }]) => game));
  const differences = pairs.map(
    ([minds, devices], index) => 100 * at(weights, index) * (mean(minds.right) - mean(devices.right)),
  );
  const difference = inRungs(judge(differences, { margin: 0, comparisons: 1 }).difference, rounds.length);
  const first = rounds.findIndex(({ belief }) => belief !== false);
  const tested = pairs.filter((pair) => first >= 0 && pair.every(({ right }) => (right[first - 1] ?? 1) > 0));
  if (tested.length < LEAST_REACHED) return { difference, verdict: 'untested' };
  if (difference.high < 0) return { difference, verdict: 'harder' };
  return { difference, verdict: difference.low > 0 ? 'easier' : 'no clear difference' };
}

/** For one model's plays. */
export function controlContrasts(plays: readonly Play[]): ControlContrast[] {
  return [...groupBy(plays, ({ game }) => game.setup.controlOf)].flatMap(([setup, controls]) => {
    if (setup === undefined) return [];
    const devices = new Map(sampleGames(controls).map((sampled) => [identifyGame(sampled), sampled]));
    const pairs = sampleGames(plays.filter(({ game }) => game.setup.label === setup)).flatMap(
      (minds): [Sampled, Sampled][] => {
        const partner = devices.get(identifyGame(minds));
        return partner ? [[minds, partner]] : [];
      },
    );
    if (pairs.length === 0) return [];
    return {
      model: displayName(at(plays, 0).model),
      setup,
      games: pairs.length,
      ...contrastWithControl(pairs),
    };
  });
}
