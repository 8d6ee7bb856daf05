import { mean, sum } from '../util/lists.js';
import type { Estimate } from './interval.js';

/**
 * Kish's design effect: the variance of a mean with the cluster as the unit, over that with the value as the unit.
 * Each group, a list of clusters of values, is held against its own mean. It is 1 where there is nothing to go by.
 */
export function measureDesignEffect(groups: readonly (readonly (readonly number[])[])[]): number {
  const clusters = groups.flatMap((group) => {
    const centre = mean(group.flat());
    return group.map((cluster) => cluster.map((value) => value - centre));
  });
  const variance = (units: readonly number[]): number =>
    (sum(units.map((unit) => unit ** 2)) * units.length) / (units.length - groups.length);
  const ofValues = variance(clusters.flat());
  return clusters.length > groups.length && ofValues > 1e-9 ? variance(clusters.map(sum)) / ofValues : 1;
}

/** An interval is never narrowed, since a small design effect may be luck (Korn and Graubard, 1998). */
export function widen(score: Estimate, designEffect: number): Estimate {
  if (designEffect <= 1) return score;
  const { value, low, high } = score;
  const factor = Math.sqrt(designEffect);
  return {
    value,
    low: Math.max(0, value - factor * (value - low)),
    high: Math.min(100, value + factor * (high - value)),
  };
}
