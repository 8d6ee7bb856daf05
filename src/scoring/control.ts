import type { Estimate } from '../statistics/interval.js';
import { judge } from '../statistics/paired.js';
import { at, groupBy, mean } from '../util/lists.js';
import { toLevel } from './climb.js';
import { displayName, type Play } from './play.js';
import { LEAST_REACHED } from './rungs.js';
import { modeWeights, type Sampled, sampleGames } from './sample.js';

/** One model on the same games, presented with minds and with devices. */
export interface ControlContrast {
  model: string;
  /** That of the games with minds. */
  setup: string;
  games: number;
  /** With minds minus with devices, paired by game: in rungs for climbs, and in points for single questions. */
  difference: Estimate;
  /** Of minds. `untested` if few games got as far as a question about one. */
  verdict: 'harder' | 'easier' | 'no clear difference' | 'untested';
}

const identifyGame = ({ game }: Sampled): string => `${game.id} ${game.packed}`;

function reachedMind({ game, right }: Sampled): boolean {
  const first = game.rounds.findIndex(({ belief }) => belief !== false);
  return first >= 0 && (right[first - 1] ?? 1) > 0;
}

function contrastWithControl(
  pairs: readonly [minds: Sampled, devices: Sampled][],
): Pick<ControlContrast, 'difference' | 'verdict'> {
  const weights = modeWeights(pairs.map(([{ game }]) => game));
  const differences = pairs.map(
    ([minds, devices], index) => 100 * at(weights, index) * (mean(minds.right) - mean(devices.right)),
  );
  const inPoints = judge(differences, { margin: 0, comparisons: 1 }).difference;
  const difference = toLevel(at(pairs, 0)[0].game, inPoints) ?? inPoints;
  const tested = pairs.filter((pair) => pair.every(reachedMind));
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
