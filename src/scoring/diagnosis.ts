import type { Facet } from '../families/family.js';
import { capital } from '../io/printable.js';
import type { Estimate } from '../statistics/interval.js';
import { at } from '../util/lists.js';
import { listPatterns, listWrongAnswers, type MistakeShare, measureShare } from './error-patterns.js';
import type { Play } from './play.js';
import { estimateScore, type Sampled } from './sample.js';

/** Beside the mistakes, scores by each facet that the family has, such as `byDepth` for `depth`. */
export interface Diagnosis {
  mistakes: MistakeShare[];
  byDepth: { depth: number; score: Estimate | null }[];
  byRound: { round: number; score: Estimate | null }[];
}

export function scoresBy(diagnosis: Diagnosis, { name }: Facet): { value: number; score: Estimate | null }[] {
  const rows: Record<string, unknown>[] = Reflect.get(diagnosis, `by${capital(name)}`);
  return rows.map((row) => ({ value: Number(row[name]), score: row.score as Estimate | null }));
}

export function diagnose(plays: readonly Play[], sample: readonly Sampled[]): Diagnosis {
  const wrong = listWrongAnswers(plays);
  const { family, setup } = at(plays, 0).game;
  const scores = setup.facets.map(({ name }) => {
    const values = new Set(
      sample.flatMap(({ game }) => game.rounds.flatMap(({ facets }) => facets[name] ?? [])),
    );
    const rows = [...values]
      .sort((a, b) => Number(a) - Number(b))
      .map((value) => ({
        [name]: value,
        score: estimateScore(sample, ({ facets }) => facets[name] === value),
      }));
    return [`by${capital(name)}`, rows];
  });
  const mistakes = listPatterns(family).flatMap((pattern) => measureShare(pattern, wrong) ?? []);
  return { mistakes, byDepth: [], byRound: [], ...Object.fromEntries(scores) };
}
