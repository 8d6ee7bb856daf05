/** A test case as `tests()` gives it. The fields are narrow enough for promptfoo's own types to take them. */
export type GameTest = {
  description?: string;
  vars: { game: string };
  metadata?: Record<string, unknown>;
  assert?: { type: 'javascript'; value: string; metric: string; config: { round: number } }[];
  threshold?: number;
  options?: { disableDefaultAsserts: boolean; disableVarExpansion: boolean };
  providerOutput?: string;
};
