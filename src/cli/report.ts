import { parseOptions } from '../io/option-schemas.js';
import type { Fields } from '../io/plain-data.js';
import { plural, printable } from '../io/printable.js';
import { write } from '../io/write-file.js';
import { hasPaperGames, PUBLISHED } from '../report/published.js';
import { reportBlocks } from '../report/report-blocks.js';
import { loadResults } from '../results/load-results.js';
import { buildScorecard } from '../scoring/scorecard.js';
import { chooseFormat, OUTPUT, present } from './output.js';

export async function run(flags: Fields, paths: string[]): Promise<number> {
  const options = parseOptions(OUTPUT, flags);
  const html = chooseFormat(options) === 'html';
  const plays = await loadResults(paths, options.out, { keepMessages: html });
  const card = buildScorecard(plays);
  if (html) await write((await import('../report/html/page.js')).pagePieces(card, plays), options.out);
  else
    await present(
      options,
      { ...card, setups: undefined, ...(hasPaperGames(card) && { published: PUBLISHED }) },
      reportBlocks(card),
    );
  if (options.out !== undefined && options.out !== '-') {
    const models = plural(new Set(plays.map(({ model }) => model.key)).size, 'model');
    console.error(printable(`Wrote ${options.out}: the report on ${models}, as ${chooseFormat(options)}.`));
  }
  return 0;
}
