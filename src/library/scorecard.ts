// What `report` and the library's `scorecard` share.
import { type Recommendation, recommend } from '../comparison/recommendation.js';
import { parseOptions } from '../io/option-schemas.js';
import { hasPaperGames, PUBLISHED } from '../report/published.js';
import { loadResults } from '../results/load-results.js';
import type { Source } from '../results/results-file.js';
import type { Play } from '../scoring/play.js';
import { applyPrices, checkPrices, type GivenPrice, PRICE } from '../scoring/prices.js';
import { buildScorecard, type Scorecard } from '../scoring/scorecard.js';
import { asJson } from './json.js';
import { listSources, type Results } from './results.js';

export interface ScorecardOptions {
  /** Dollars per million tokens: `'0.4/1.6'` for every model, or `'mini=0.4/1.6'` for one. */
  price?: string | readonly string[];
}

export type ScorecardJson = {
  format: 1;
  recommendations: Recommendation[];
  published?: typeof PUBLISHED;
} & Omit<Scorecard, 'setups'>;

export async function loadScorecard(
  sources: readonly Source[],
  { price, keepMessages = false }: { price?: GivenPrice[] | undefined; keepMessages?: boolean },
): Promise<{ plays: Play[]; card: Scorecard; recommendations: Recommendation[]; data: object }> {
  const loaded = await loadResults(sources, undefined, { keepMessages });
  checkPrices(
    loaded.map(({ model }) => model),
    price,
  );
  const plays = applyPrices(loaded, price);
  const card = buildScorecard(plays);
  const recommendations = recommend(plays);
  return {
    plays,
    card,
    recommendations,
    data: {
      ...card,
      setups: undefined,
      recommendations,
      ...(hasPaperGames(card) && { published: PUBLISHED }),
    },
  };
}

export async function scorecard(results: Results, options?: ScorecardOptions): Promise<ScorecardJson> {
  const { data } = await loadScorecard(await listSources(results), parseOptions(PRICE, options));
  return JSON.parse(asJson(data));
}
