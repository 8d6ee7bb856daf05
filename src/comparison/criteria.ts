import type { Mode } from '../rules/modes.js';
import type { GateMark, Play } from '../scoring/play.js';
import type { Limits } from './spending-limits.js';

export type Side = GateMark['side'];
export const SIDES = ['base', 'new'] as const;

/** The plays of one model on each side. Without a base, only floors are checked. */
export interface Match {
  base: Play[] | undefined;
  new: Play[];
}

export type Plays = Record<Side, Play[]>;

export interface Criteria extends Limits {
  margin: number;
  /** If set, the overall row decides by `margin`, and each mode by this. */
  modeMargin?: number | undefined;
  floors: Partial<Record<Mode | 'all', number>>;
  /** The percentage of a mode's games that errors may take from either side. */
  maxErrors: number;
  /** The user accepts replies from a cache. */
  cache?: boolean | undefined;
  /** Names that the user vouches for, as a server's names for that side's model. */
  served?: Partial<Record<Side, string[] | undefined>>;
}

export const floorOf = (mode: Mode, floors: Criteria['floors']): number | undefined =>
  floors[mode] ?? floors.all;
